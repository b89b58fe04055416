/** What a step asks the user to do. */
import type { Change, SettingPlan } from '../../plan/plan.ts';
import { Avatar, Notice, VirtualList } from '../design/index.ts';
import { formatList, t } from '../i18n.ts';
import { optionLabel, relationLabel, settingText, strangerLabel, valueLabel } from '../labels.ts';
import { CrowdText } from '../people-dialog.tsx';
import type { Planned } from '../plans.ts';
import { namedContact } from '../review/consent.tsx';
import type { Step } from './steps.ts';

export function Instructions({ planned: { site }, step }: { planned: Planned; step: Step }) {
  const { change, entry } = step;
  if (change?.action) {
    const { kind } = change.action;
    return (
      <>
        <p>{t(`guide_${kind}_step`)}</p>
        <People title={t('guide_this_account')} site={site.id} ids={[change.target.item!]} />
        <Notice tone="warn" title={t('review_irreversible')}>
          {t(`review_action_${kind}_effect`, { site: site.name })}
        </Notice>
      </>
    );
  }
  if (!entry) return null;
  const text = (kind: 'step' | 'note' | 'undo') => settingText(site.id, entry.setting.id, kind);
  return (
    <>
      {entry.item && <blockquote class="guide-post">{entry.item.label}</blockquote>}
      {text('step') && <p>{text('step')}</p>}
      {change ? <Pick site={site.id} change={change} entry={entry} /> : <p>{t('guide_look')}</p>}
      {change && <ListChanges site={site.id} change={change} />}
      {(!change || entry.setting.optionsKnown === false) && <Goal entry={entry} />}
      {change && !change.gains.isEmpty && (
        <Notice tone="warn" icon="eye" title={t('review_widens')}>
          <CrowdText crowd={change.gains} title={t('review_gains')} />
        </Notice>
      )}
      {change?.irreversible && (
        <Notice tone="warn" title={t('review_irreversible')}>
          {text('undo')}
        </Notice>
      )}
      {text('note') && <p class="small muted">{text('note')}</p>}
    </>
  );
}

function Pick({ site, change, entry }: { site: string; change: Change; entry: SettingPlan }) {
  const { before, after } = change;
  const { id, options } = entry.setting;
  const isStrictest = options.some(
    (each) => each.id === after.option && each.admits === 'nobody' && !each.list,
  );
  return (
    <div class="guide-pick stack tight">
      <span class="small">{t('guide_set_to')}</span>
      <strong data-testid="guide-pick">{optionLabel(site, id, after.option)}</strong>
      {before && (
        <span class="small muted">{t('guide_now', { value: valueLabel(site, id, before) })}</span>
      )}
      {change.direction === 'unknown' && !isStrictest && (
        <span class="small muted">{t('guide_unless_stricter')}</span>
      )}
    </div>
  );
}

function Goal({ entry: { intended, setting } }: { entry: SettingPlan }) {
  if (!intended) return null;
  // The site's options name whole groups, so it does not matter whom of them Hedgerow knows.
  const groups = intended.strangers.map((stranger) => {
    const ties = stranger.relations.filter((relation) => relation !== 'signed_in');
    return ties.length > 0 ? formatList(ties.map(relationLabel)) : strangerLabel(stranger);
  });
  const known = { ...intended, strangers: [] };
  return (
    <Notice icon="shield" title={t('guide_goal')} data-testid="guide-goal">
      <ul class="guide-goal">
        {groups.map((group) => (
          <li key={group}>{group}</li>
        ))}
        {(known.count > 0 || groups.length === 0) && (
          <li>
            <CrowdText crowd={known} title={t('guide_goal')} />
          </li>
        )}
      </ul>
      {setting.optionsKnown === false && <p class="small">{t('guide_options_unknown')}</p>}
    </Notice>
  );
}

/** Removals come first, as they matter most if the user stops halfway. */
function ListChanges({ site, change }: { site: string; change: Change }) {
  const { members, before, after } = change;
  if (!members) return null;
  const isKnown = before?.option === after.option && before.members !== undefined;
  const { add, remove } = members;
  return (
    <>
      <People
        title={t('guide_remove', { count: remove.length })}
        site={site}
        ids={remove}
        id="remove"
      />
      <People title={t('guide_add', { count: add.length })} site={site} ids={add} id="add" />
      {!isKnown && <p>{t(add.length > 0 ? 'guide_nobody_else' : 'guide_empty_list')}</p>}
    </>
  );
}

/** Names can be copied, so the account stands beside each. */
function People({
  title,
  site,
  ids,
  id,
}: {
  title: string;
  site: string;
  ids: string[];
  id?: string;
}) {
  if (ids.length === 0) return null;
  return (
    <section class="stack tight" data-testid={id && `guide-${id}`}>
      <h2 class="guide-list-title">{title}</h2>
      <VirtualList
        label={title}
        items={ids}
        itemKey={(each) => each}
        rowHeight={48}
        maxHeight="14rem"
      >
        {(each) => {
          const { name, handle } = namedContact(site, each);
          return (
            <div class="row list-row">
              <Avatar name={name} />
              <div class="grow">
                <div class="truncate">{name}</div>
                <div class="truncate small muted">{handle}</div>
              </div>
            </div>
          );
        }}
      </VirtualList>
    </section>
  );
}
