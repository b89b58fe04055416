import type { Change } from '../../plan/plan.ts';
import { Notice, VirtualList } from '../design/index.ts';
import { formatList, t } from '../i18n.ts';
import { settingLabel, settingText } from '../labels.ts';
import { Requirements, Tick, type RowProps } from './change-row.tsx';
import { ticks } from './choices.ts';
import { Consent, namedContact } from './consent.tsx';
import { isTicked } from './rows.ts';

/** Something done to people: blocking them, removing them, or letting them follow. */
export function ActionRow(props: RowProps) {
  const { planned, row } = props;
  const { site, plan } = planned;
  const { changes } = row;
  const { kind } = changes[0].action!;
  const params = { count: changes.length, site: site.name };
  const title = t(`review_action_${kind}`, params);
  const helped = new Set(changes.flatMap(({ action }) => action?.helps ?? []));
  const settings = new Set(
    plan.settings
      .filter(({ key }) => helped.has(key))
      .map(({ setting }) => settingLabel(site.id, setting.id)),
  );

  function personRow(change: Change) {
    const { name, handle } = namedContact(site.id, change.target.item!);
    return (
      <div class="list-row stack tight" data-testid="action-person">
        <Tick planned={planned} changes={[change]} label={handle ? `${name} (${handle})` : name} />
        {isTicked(plan, change, ticks.value) && <Consent planned={planned} change={change} />}
      </div>
    );
  }

  return (
    <li class="change stack tight" data-testid={`action-${kind}`}>
      <div class="change-title">
        <Tick planned={planned} changes={changes} label={title} />
      </div>
      <div class="change-body stack">
        <p class="small muted">
          {t(`review_action_${kind}_effect`, params)}{' '}
          {settingText(site.id, changes[0].target.setting, 'note')}{' '}
          {settings.size > 0 && t('review_action_helps', { names: formatList([...settings]) })}{' '}
          {changes[0].mode === 'guided' && t('review_action_by_hand', params)}
        </p>
        {changes.some(({ irreversible }) => irreversible) && (
          <Notice tone="warn" title={t('review_irreversible')} data-testid="irreversible">
            {settingText(site.id, changes[0].target.setting, 'undo')}
          </Notice>
        )}
        <Requirements {...props} />
        <VirtualList
          label={title}
          items={changes}
          itemKey={({ key }) => key}
          rowHeight={32}
          maxHeight="18rem"
        >
          {personRow}
        </VirtualList>
      </div>
    </li>
  );
}
