import { useEffect, useRef } from 'preact/hooks';
import type { Change, Crowd, SettingPlan } from '../../plan/plan.ts';
import { differInEditionOnly } from '../../plan/site-state.ts';
import type { Site } from '../../sites/site.ts';
import { Badge, Checkbox, Disclosure, Icon, Notice, VirtualList } from '../design/index.ts';
import { formatList, t } from '../i18n.ts';
import {
  entryLabel,
  isPost,
  namesLabel,
  settingLabel,
  settingText,
  valueLabel,
} from '../labels.ts';
import { CrowdText } from '../people-dialog.tsx';
import type { Planned } from '../plans.ts';
import { route } from '../router.ts';
import { tick, ticks } from './choices.ts';
import { Consent, namedContact } from './consent.tsx';
import { changeId, isTicked, type Row } from './rows.ts';

export interface RowProps {
  planned: Planned;
  row: Row;
  /** The keys of the changes that Apply would write. */
  chosen: Set<string>;
}

/** A tick for some changes at once. A guided change has none, as the user makes it. */
export function Tick({
  planned: { plan },
  changes,
  label,
  hint,
}: {
  planned: Planned;
  changes: Change[];
  label: string;
  hint?: string;
}) {
  if (changes[0]?.mode === 'guided')
    return (
      <p class="change-guided">
        {label} {hint && <span class="small muted">{hint}</span>}
      </p>
    );
  const count = changes.filter((change) => isTicked(plan, change, ticks.value)).length;
  return (
    <Checkbox
      label={label}
      hint={hint}
      checked={count === changes.length}
      indeterminate={count > 0 && count < changes.length}
      onChange={(on) =>
        tick(
          changes.map((change) => changeId(plan, change)),
          on,
        )
      }
      data-testid="tick"
    />
  );
}

/** Says which other changes these are waiting for. */
export function Requirements({ planned: { site, plan }, row, chosen }: RowProps) {
  const missing = new Set(
    row.changes.flatMap(({ requires }) => requires).filter((key) => !chosen.has(key)),
  );
  const names = plan.changes
    .filter(({ key }) => missing.has(key))
    .map(({ target }) => `“${settingLabel(site.id, target.setting)}”`);
  if (names.length === 0) return null;
  return (
    <Notice tone="neutral" icon="link" data-testid="requires">
      {t('review_requires', { names: formatList([...new Set(names)]) })}
    </Notice>
  );
}

export function BeforeAfter({ before, after }: { before: string; after: string }) {
  return (
    <p class="before-after">
      <span class="before">
        <span class="visually-hidden">{t('review_from')} </span>
        {before}
      </span>
      <Icon name="arrow" />
      <span class="after">
        <span class="visually-hidden">{t('review_to')} </span>
        {after}
      </span>
    </p>
  );
}

function CrowdFact({ term, crowd }: { term: string; crowd?: Crowd }) {
  if (!crowd || crowd.isEmpty) return null;
  return (
    <>
      <dt>{t(term)}</dt>
      <dd data-testid={term}>
        <CrowdText crowd={crowd} title={t(term)} getsIn={term === 'review_remains'} />
      </dd>
    </>
  );
}

function Members({ term, site, ids = [] }: { term: string; site: Site; ids?: string[] }) {
  if (ids.length === 0) return null;
  // Whoever has a WebID picks their own name, so only the address says who gets in.
  const labelOf = (id: string): string => (site.profileItems ? id : namedContact(site.id, id).name);
  return (
    <>
      <dt>{t(term)}</dt>
      <dd class="members">{namesLabel(ids.map(labelOf), 8)}</dd>
    </>
  );
}

function Posts({ planned, row }: RowProps) {
  const labels = new Map(planned.plan.settings.map(({ key, item }) => [key, item?.label]));
  return (
    <Disclosure summary={t('review_show_posts', { count: row.changes.length })}>
      <VirtualList
        label={t('review_posts', { count: row.changes.length })}
        items={row.changes}
        itemKey={({ key }) => key}
        rowHeight={30}
        maxHeight="16rem"
      >
        {(change) => (
          <div class="list-row">
            <Tick
              planned={planned}
              changes={[change]}
              label={labels.get(change.key) || t('review_post_without_text')}
            />
          </div>
        )}
      </VirtualList>
    </Disclosure>
  );
}

/** Why a part of the profile changes, where that is not, or not only, its audience. */
function versionText(
  { before, after }: Change,
  entry: SettingPlan | undefined,
): string | undefined {
  if (entry?.item?.gone) return t(`review_gone_${entry.item.gone}`);
  const isReplaced = before?.edition && after.edition && before.edition !== after.edition;
  return isReplaced ? t('review_new_version') : undefined;
}

export function ChangeRow(props: RowProps) {
  const { planned, row } = props;
  const { site, plan } = planned;
  const [change] = row.changes;
  const { setting } = change.target;
  const entry = plan.settings.find(({ key }) => key === change.key);
  const hasPosts = isPost(entry?.item);
  const label = entry && !hasPosts ? entryLabel(site.id, entry) : settingLabel(site.id, setting);
  const version = versionText(change, entry);
  const isOnlyVersion = differInEditionOnly(change.before, change.after);
  const widens = change.direction === 'widen' || change.direction === 'mixed';
  const note = settingText(site.id, setting, 'note');
  const element = useRef<HTMLLIElement>(null);
  const isSought = route.value.params.get('setting') === setting;
  useEffect(() => {
    if (!isSought) return;
    element.current?.closest('details')?.setAttribute('open', '');
    element.current?.scrollIntoView({ block: 'center' });
  }, [isSought]);
  return (
    <li
      ref={element}
      class="change stack tight"
      aria-current={isSought || undefined}
      data-testid={`change-${setting}`}
    >
      <div class="row tight change-title">
        <Tick planned={planned} changes={row.changes} label={label} />
        {hasPosts && <Badge>{t('review_posts', { count: row.changes.length })}</Badge>}
        {widens && (
          <Badge tone="warn" icon="eye">
            {t('review_widens')}
          </Badge>
        )}
        {entry?.setting.strength === 'advisory' && <Badge>{t('review_advisory')}</Badge>}
      </div>
      <div class="change-body stack">
        <BeforeAfter
          before={
            isOnlyVersion ? t('ui_version_before') : valueLabel(site.id, setting, change.before)
          }
          after={isOnlyVersion ? t('ui_version_after') : valueLabel(site.id, setting, change.after)}
        />
        {version && (
          <p class="small muted" data-testid="version">
            {version}
          </p>
        )}
        <dl class="facts small">
          <CrowdFact term="review_gains" crowd={change.gains} />
          <CrowdFact term="review_loses" crowd={change.loses} />
          <Members term="review_list_add" site={site} ids={change.members?.add} />
          <Members term="review_list_remove" site={site} ids={change.members?.remove} />
          <CrowdFact term="review_remains" crowd={entry?.remainingLeak} />
          {change.ticked && <CrowdFact term="review_shut_out" crowd={entry?.shutOut} />}
          {note && (
            <>
              <dt>{t('review_note')}</dt>
              <dd>{note}</dd>
            </>
          )}
        </dl>
        {change.direction === 'unknown' && <p class="small muted">{t('review_unknown_before')}</p>}
        {change.irreversible && (
          <Notice tone="warn" title={t('review_irreversible')} data-testid="irreversible">
            {settingText(site.id, setting, 'undo')}
          </Notice>
        )}
        <Requirements {...props} />
        {change.mode !== 'guided' && <Consent planned={planned} change={change} />}
        {hasPosts && <Posts {...props} />}
      </div>
    </li>
  );
}
