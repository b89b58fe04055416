import { computed } from '@preact/signals';
import { useMemo, useState } from 'preact/hooks';
import { PolicyError } from '../../policy/index.ts';
import type { Default, Definition, Rule, Statement } from '../../policy/index.ts';
import { Button, Notice, Page, Tabs } from '../design/index.ts';
import { t } from '../i18n.ts';
import { route } from '../router.ts';
import { AdviceList } from './advice/advice-list.tsx';
import { adviceOn, type Advice } from './advice/advice.ts';
import { CategoryDialog } from './builder/category-dialog.tsx';
import { RuleDialog } from './builder/rule-dialog.tsx';
import { CategoryList } from './category-list.tsx';
import { ChangesCard } from './changes/changes-card.tsx';
import { Draft, type Compiled } from './draft.ts';
import { GraphView } from './graph/graph-view.tsx';
import type { Entry } from './model/outline.ts';
import { PolicyFile } from './policy-file.tsx';
import { RuleList } from './rule-list.tsx';
import { faultText, TextView } from './text/text-view.tsx';
import './rules.css';
import './builder/builder.css';
import './graph/graph.css';
import './text/text.css';

const VISUAL_VIEWS = { rules: RuleList, categories: CategoryList, graph: GraphView };
const TABS = ['rules', 'categories', 'graph', 'text'] as const;
type Tab = (typeof TABS)[number];

interface Editing {
  kind: Statement['kind'];
  entry?: Entry;
  /** An entry's line number holds for this text only. */
  compiled: Compiled;
}

function Editor({ editing, draft, onClose }: { editing: Editing; draft: Draft; onClose(): void }) {
  const { kind, entry, compiled } = editing;
  const onDone = (text: string): void => {
    onClose();
    draft.set(text);
  };
  const shared = { compiled, onDone, onClose };
  return kind === 'people' || kind === 'things' ? (
    <CategoryDialog side={kind} entry={entry as Entry<Definition> | undefined} {...shared} />
  ) : (
    <RuleDialog kind={kind} entry={entry as Entry<Rule | Default> | undefined} {...shared} />
  );
}

interface VisualProps {
  tab: keyof typeof VISUAL_VIEWS;
  draft: Draft;
  compiled: Compiled;
  advice: Advice[];
}

function Visual({ tab, ...view }: VisualProps) {
  const { draft, compiled, advice } = view;
  const [editing, setEditing] = useState<Editing>();
  const View = VISUAL_VIEWS[tab];
  return (
    <div class="stack loose rules-view" tabIndex={-1}>
      <AdviceList advice={advice.filter(({ line }) => !line)} draft={draft} />
      <View {...view} onEdit={(kind, entry) => setEditing({ kind, entry, compiled })} />
      {editing?.compiled === compiled && (
        <Editor editing={editing} draft={draft} onClose={() => setEditing(undefined)} />
      )}
    </div>
  );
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
  const [tab, setTab] = useState(
    TABS.find((each) => each === route.peek().params.get('view')) ?? 'rules',
  );
  const advice = useMemo(
    () =>
      computed(() => {
        const current = draft.checked.value;
        return current instanceof PolicyError ? [] : adviceOn(current);
      }),
    [draft],
  ).value;
  const checked = draft.checked.value;
  const compiled = checked instanceof PolicyError ? undefined : checked;

  function panel() {
    if (tab === 'text') return <TextView draft={draft} advice={advice} />;
    if (!(checked instanceof PolicyError))
      return <Visual compiled={checked} {...{ tab, draft, advice }} />;
    const actions = (
      <Button small onClick={() => setTab('text')}>
        {t('rules_open_text')}
      </Button>
    );
    return (
      <Notice tone="bad" title={t('rules_bad_draft')} actions={actions} data-testid="policy-error">
        {faultText(checked)}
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
