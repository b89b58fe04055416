/** Settings that were changed on the site, and those that the user keeps as exceptions. */
import { plainRestore } from '../../plan/exposure.ts';
import type { SettingPlan } from '../../plan/plan.ts';
import { differInEditionOnly } from '../../plan/site-state.ts';
import { Button, Notice } from '../design/index.ts';
import { useAction } from '../hooks.ts';
import { t } from '../i18n.ts';
import { entryLabel, valueLabel } from '../labels.ts';
import { openGuide } from '../open-guide.ts';
import type { Planned } from '../plans.ts';
import { ask } from '../state.ts';
import { apply } from './choices.ts';

interface Props {
  planned: Planned;
  entry: SettingPlan;
}

function useExcept({ planned: { connection, site }, entry }: Props, keep: boolean) {
  return useAction(
    () => ask('except', { connection: connection.id, keys: [entry.key], keep }),
    site.id,
  );
}

export function Drift(props: Props) {
  const {
    planned: { connection, site },
    entry,
  } = props;
  const { setting, change } = entry;
  const keep = useExcept(props, true);
  const restore = useAction(
    () => (change?.mode === 'guided' ? openGuide(connection.id) : apply(connection.id, [change!])),
    site.id,
  );
  // Any other change has more to say than this notice does, and waits in the list below.
  const plain = plainRestore(entry);
  const value = (of: SettingPlan['drift']) => valueLabel(site.id, setting.id, of);
  const isOnlyVersion = differInEditionOnly(entry.drift, entry.reading?.value);
  const actions = (
    <>
      <Button small busy={keep.busy} onClick={keep.run} data-testid="keep-drift">
        {t('review_drift_keep')}
      </Button>
      {plain && (
        <Button small busy={restore.busy} onClick={restore.run} data-testid="restore-drift">
          {t(isOnlyVersion ? 'review_drift_restore_version' : 'review_drift_restore', {
            value: value(plain.after),
          })}
        </Button>
      )}
    </>
  );
  return (
    <Notice
      tone="warn"
      icon="edit"
      title={entryLabel(site.id, entry)}
      actions={actions}
      data-testid={`drift-${setting.id}`}
    >
      {t(isOnlyVersion ? 'review_drift_version' : 'review_drift', {
        site: site.name,
        before: value(entry.drift),
        after: value(entry.reading?.value),
      })}{' '}
      {change && !plain && t('review_drift_below')}
    </Notice>
  );
}

export function Exception(props: Props) {
  const {
    planned: { site },
    entry,
  } = props;
  const end = useExcept(props, false);
  return (
    <li class="row">
      <span class="grow">
        {entryLabel(site.id, entry)}: {valueLabel(site.id, entry.setting.id, entry.reading?.value)}
      </span>
      <Button small busy={end.busy} onClick={end.run} data-testid="end-exception">
        {t('review_exception_end')}
      </Button>
    </li>
  );
}
