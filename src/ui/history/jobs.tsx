import type { Job, JournalEntry } from '../../store/records.ts';
import { hasEnded } from '../../sync/jobs.ts';
import { Card, Notice } from '../design/index.ts';
import { t } from '../i18n.ts';
import { connectionLabel, problemText, siteName } from '../labels.ts';
import { CancelButton, JobProgress } from '../sites/activity.tsx';
import { connections, jobs } from '../state.ts';
import { siteOf, undoResult } from './syncs.ts';

function purposeOf({ undo, approvals }: Job): string {
  if (undo.length > 0) return t('history_job_undo', { count: undo.length });
  if (approvals.length > 0) return t('history_job_apply', { count: approvals.length });
  return t('history_job_check');
}

function OpenJob({ job }: { job: Job }) {
  const connection = connections.value.find(({ id }) => id === job.connection);
  return (
    <li class="stack tight" data-testid="open-job">
      <p>
        <strong>{connection ? connectionLabel(connection) : siteName(siteOf(job))}</strong> ·{' '}
        {purposeOf(job)}
      </p>
      {job.state === 'waiting' ? (
        <Notice tone="neutral" icon="clock" actions={<CancelButton job={job} />}>
          {t('history_job_waiting')} {job.problem && problemText(job.problem, siteOf(job))}
        </Notice>
      ) : (
        <JobProgress job={job} />
      )}
    </li>
  );
}

export function OpenJobs() {
  const open = jobs.value.filter((job) => !hasEnded(job));
  if (open.length === 0) return null;
  return (
    <Card title={t('history_jobs')}>
      <ul class="divided">
        {open.map((job) => (
          <OpenJob key={job.id} job={job} />
        ))}
      </ul>
    </Card>
  );
}

/** Only what was read back counts as undone. */
export function UndoOutcome({ job, journal }: { job: Job; journal: JournalEntry[] }) {
  const result = undoResult(job.undo, journal);
  const sentences = Object.entries(result)
    .filter(([, count]) => count > 0)
    .map(([kind, count]) => t(`history_result_${kind}`, { count }));
  if (job.problem) sentences.push(problemText(job.problem, siteOf(job)));
  return (
    <Notice tone={result.undone === job.undo.length ? 'good' : 'warn'} data-testid="undo-outcome">
      {sentences.join(' ')}
    </Notice>
  );
}
