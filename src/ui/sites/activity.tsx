/** What is going on with one account: work under way, and what stopped it. */
import { siteById } from '../../sites/index.ts';
import { updateConnection } from '../../store/connections.ts';
import type { Connection, Job, Problem } from '../../store/records.ts';
import { hasOrders, lacksLogin } from '../../sync/jobs.ts';
import { Button, LinkButton, Notice, Progress } from '../design/index.ts';
import { useAction } from '../hooks.ts';
import { t } from '../i18n.ts';
import { problemText, siteName } from '../labels.ts';
import { ask, jobs, store } from '../state.ts';
import { signInTo } from './sign-in.ts';
import { allowHosts } from './turn-on.ts';

/** Problems that the user mends on the site itself. */
const MENDED_ON_SITE: Problem['kind'][] = [
  'signed_out',
  'login_expired',
  'account_switched',
  'no_tab',
  'challenge',
];

export function isUnderWay({ state }: Job): boolean {
  return state === 'queued' || state === 'running';
}

/** The job that is running for an account, else the next in line. */
export function jobOf(connection: string): Job | undefined {
  const open = jobs.value.filter((job) => job.connection === connection);
  return open.find(({ state }) => state === 'running') ?? open.find(isUnderWay);
}

/** Whether the plan is about to be out of date: its first read or its changes are under way. */
export function isPlanMoving({ id, readAt }: Connection): boolean {
  return jobs.value.some(
    (job) => job.connection === id && isUnderWay(job) && (!readAt || hasOrders(job)),
  );
}

export function CancelButton({ job }: { job: Job }) {
  const cancel = useAction(() => ask('cancel', { job: job.id }));
  return (
    <Button small variant="quiet" busy={cancel.busy} onClick={cancel.run} data-testid="cancel-job">
      {t('ui_cancel')}
    </Button>
  );
}

export function JobProgress({ job }: { job: Job }) {
  const { phase, done, total } = job.progress;
  const label = t(job.state === 'queued' ? 'sites_job_queued' : `sites_job_${phase}`);
  const count = t(total ? 'sites_job_done_of' : 'sites_job_done', {
    count: done,
    total: total ?? 0,
  });
  return (
    <div class="row" data-testid="job-progress">
      <div class="grow">
        <Progress label={done > 0 ? `${label} ${count}` : label} done={done} total={total} />
      </div>
      <CancelButton job={job} />
    </div>
  );
}

export function OpenSiteButton({ site, origin }: Pick<Connection, 'site' | 'origin'>) {
  return (
    <LinkButton small icon="external" href={origin} data-testid="open-site">
      {t('sites_open', { site: siteName(site) })}
    </LinkButton>
  );
}

export function ProblemNotice({
  connection,
  problem,
}: {
  connection: Connection;
  problem: Problem;
}) {
  const { id, site, origin } = connection;
  const { kind } = problem;
  const retry = useAction(async () => {
    if (kind === 'no_permission') await allowHosts(siteById(site), origin);
    await ask('sync', { connection: id });
  }, site);
  const trust = useAction(() => ask('sync', { connection: id, trustRead: true }), site);
  const signIn = useAction(() => signInTo(siteById(site), { again: connection }), site);
  const actions =
    siteById(site).signIn && lacksLogin(problem) ? (
      <Button
        small
        variant="primary"
        busy={signIn.busy}
        onClick={signIn.run}
        data-testid="sign-in-again"
      >
        {t('sites_sign_in_again')}
      </Button>
    ) : (
      <>
        {MENDED_ON_SITE.includes(kind) && <OpenSiteButton site={site} origin={origin} />}
        {kind === 'suspicious_read' && (
          <Button small busy={trust.busy} onClick={trust.run} data-testid="trust-read">
            {t('sites_trust_read')}
          </Button>
        )}
        <Button small busy={retry.busy} onClick={retry.run} data-testid="retry">
          {t(kind === 'no_permission' ? 'sites_allow_again' : 'sites_check_again')}
        </Button>
      </>
    );
  return (
    <Notice
      tone="warn"
      role="status"
      actions={kind !== 'rate_limited' && actions}
      data-testid="problem"
    >
      {problemText(problem, site)}
    </Notice>
  );
}

/** Any page can pose as a server, so its contacts wait for this yes. */
function Vouch({ connection: { id, site, origin } }: { connection: Connection }) {
  const vouch = useAction(async () => {
    await updateConnection(store, id, (edited) => delete edited.isUnvouched);
    await ask('sync', { connection: id });
  }, site);
  const yes = (
    <Button small busy={vouch.busy} onClick={vouch.run} data-testid="vouch">
      {t('sites_vouch_yes')}
    </Button>
  );
  return (
    <Notice icon="question" actions={yes}>
      {t('sites_vouch', { host: new URL(origin).host })}
    </Notice>
  );
}

export function Activity({ connection }: { connection: Connection }) {
  const job = jobOf(connection.id);
  if (job) return <JobProgress job={job} />;
  return (
    <>
      {connection.isUnvouched && <Vouch connection={connection} />}
      {connection.problem && <ProblemNotice connection={connection} problem={connection.problem} />}
    </>
  );
}
