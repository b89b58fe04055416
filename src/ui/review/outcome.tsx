import type { Connection } from '../../store/records.ts';
import { LinkButton, Notice } from '../design/index.ts';
import { t } from '../i18n.ts';
import { siteName } from '../labels.ts';
import { href } from '../router.ts';
import { CancelButton, isUnderWay } from '../sites/activity.tsx';
import { jobs } from '../state.ts';
import { sent } from './choices.ts';

/** What came of the changes last sent. Only what was read back from the site counts as made. */
export function Outcome({ connection }: { connection: Connection }) {
  const last = sent.value[connection.id];
  const job = jobs.value.find(({ id }) => id === last?.job);
  if (!last || !job || isUnderWay(job)) return null;
  const site = siteName(connection.site);
  const waits = job.state === 'waiting';
  const ranThrough = job.state === 'done' && !job.problem;
  const missing = ranThrough ? job.skipped : last.count - job.applied;
  const whyMissing = ranThrough ? 'review_skipped' : waits ? 'review_waiting' : 'review_not_made';
  const actions = (
    <>
      {waits && <CancelButton job={job} />}
      {job.applied > 0 && (
        <LinkButton small variant="quiet" href={href('history')}>
          {t('review_history')}
        </LinkButton>
      )}
    </>
  );
  return (
    <Notice
      tone={missing <= 0 ? 'good' : 'warn'}
      actions={actions}
      data-testid="outcome"
      data-state={job.state}
      data-applied={job.applied}
    >
      {job.applied > 0 && <strong>{t('review_applied', { count: job.applied, site })} </strong>}
      {missing > 0 && t(whyMissing, { count: missing })}
      {missing === 0 && job.applied === 0 && t('review_already', { site })}
    </Notice>
  );
}
