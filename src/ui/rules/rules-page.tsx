import { useComputed } from '@preact/signals';
import { useState } from 'preact/hooks';
import { PolicyError } from '../../policy/index.ts';
import { Button, Notice, Page, Tabs } from '../design/index.ts';
import { t } from '../i18n.ts';
import { card } from '../state.ts';
import { adviceOn } from './advice/advice.ts';
import type { Advice } from './advice/types.ts';
import { connectedSites } from './audience.ts';
import { CategoryList } from './category-list.tsx';
import { ChangesCard } from './changes/changes-card.tsx';
import { Draft, type Compiled } from './draft.ts';
import { GraphView } from './graph/graph-view.tsx';
import { reachOf } from './model/reach.ts';
import { PolicyFile } from './policy-file.tsx';
import type { ViewProps } from './row.tsx';
import { RuleList } from './rule-list.tsx';
import { faultText, TextView } from './text/text-view.tsx';
import { Visual } from './visual.tsx';
import './rules.css';
import './builder/builder.css';
import './graph/graph.css';
import './text/text.css';

const VISUAL_VIEWS = { rules: RuleList, categories: CategoryList, graph: GraphView };
const TABS = ['rules', 'categories', 'graph', 'text'] as const;
type Tab = (typeof TABS)[number];

/** Everything that follows from a draft that compiles. */
function analyse(draft: Draft): Omit<ViewProps, 'draft' | 'onEdit'> | PolicyError {
  const compiled = draft.checked.value;
  if (compiled instanceof PolicyError) return compiled;
  const connected = connectedSites.value.map(({ id }) => id);
  const reach = reachOf(compiled.policy, compiled.outline, connected, card.value.files);
  return { compiled, reach, advice: adviceOn(compiled, reach) };
}

function TabLabel({ tab, advice, compiled }: { tab: Tab; advice: Advice[]; compiled?: Compiled }) {
  const lines = new Set(compiled?.outline.categories.map(({ line }) => line));
  const count = advice.filter(
    ({ line = 0, tone }) => tone === 'warn' && tab === (lines.has(line) ? 'categories' : 'rules'),
  ).length;
  return (
    <span data-testid={`rules-${tab}-tab`}>
      {t(`rules_tab_${tab}`)}
      {count > 0 && (
        <span class="badge tone-warn rules-tab-count">
          <span aria-hidden="true">{count}</span>
          <span class="visually-hidden">{t('rules_warnings', { count })}</span>
        </span>
      )}
    </span>
  );
}

export function RulesPage() {
  const [draft] = useState(() => new Draft());
  const [tab, setTab] = useState<Tab>('rules');
  const analysis = useComputed(() => analyse(draft)).value;
  const { advice = [], compiled } = analysis instanceof PolicyError ? {} : analysis;

  function panel() {
    if (tab === 'text') return <TextView draft={draft} advice={advice} />;
    if (!(analysis instanceof PolicyError))
      return <Visual View={VISUAL_VIEWS[tab]} draft={draft} {...analysis} />;
    const actions = (
      <Button small onClick={() => setTab('text')}>
        {t('rules_open_text')}
      </Button>
    );
    return (
      <Notice tone="bad" title={t('rules_bad_draft')} actions={actions} data-testid="policy-error">
        {faultText(analysis)}
      </Notice>
    );
  }

  return (
    <Page
      title={t('nav_rules')}
      lead={t('rules_lead')}
      actions={<PolicyFile draft={draft} />}
      data-testid="rules-page"
    >
      <Tabs
        label={t('rules_views')}
        tabs={TABS.map((id) => ({ id, label: <TabLabel tab={id} {...{ advice, compiled }} /> }))}
        selected={tab}
        onSelect={(id: Tab) => setTab(id)}
      >
        <div class={`rules-layout ${tab === 'graph' ? 'wide' : ''}`}>
          {panel()}
          <ChangesCard draft={draft} isTextView={tab === 'text'} />
        </div>
      </Tabs>
    </Page>
  );
}
