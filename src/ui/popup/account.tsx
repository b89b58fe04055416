import browser from 'webextension-polyfill';
import { VERDICTS, type Tally } from '../../plan/exposure.ts';
import type { Connection, Job, Summary } from '../../store/records.ts';
import { send, type Recognised } from '../../sync/commands.ts';
import { Badge, VERDICT_LOOKS } from '../design/badge.tsx';
import { Notice } from '../design/card.tsx';
import { Progress } from '../design/progress.tsx';
import { formatAgo, formatNumber, t } from '../i18n.ts';
import { problemAt, settingLabel, valueLabel } from '../light-labels.ts';
import { href } from '../router.ts';
import { Action, openDashboard } from './actions.tsx';
import { doneUnasked, situationOf, worstIn, type Situation } from './situation.ts';

/** Call it before any `await`: Firefox takes the request only as the first thing in a click. */
export async function allowHosts({ hosts, name }: Recognised): Promise<void> {
  const granted = await browser.permissions.request({ origins: hosts });
  if (!granted) throw new Error(t('sites_permission_refused', { site: name }));
}

function Standing({ tally }: { tally: Tally | undefined }) {
  const worst = worstIn(tally);
  const count = tally?.[worst] ?? 0;
  return (
    <>
      <p class="popup-headline" data-testid="headline">
        {t(count > 0 ? `exposure_head_${worst}` : 'exposure_head_nothing', { count })}
      </p>
      <div class="row tight">
        {VERDICTS.filter((verdict) => tally?.[verdict]).map((verdict) => (
          <Badge key={verdict} {...VERDICT_LOOKS[verdict]}>
            {formatNumber(tally![verdict])} {t(`verdict_${verdict}`)}
          </Badge>
        ))}
      </div>
    </>
  );
}

interface Props {
  here: Recognised;
  connection: Connection;
}

function NextStep({ here, connection: { id }, situation }: Props & { situation: Situation }) {
  const { site, name } = here;
  const review = () => openDashboard(href('review', { connection: id }));
  switch (situation.kind) {
    case 'working': {
      const { phase, done, total } = situation.job.progress;
      return <Progress label={t(`sites_job_${phase}`)} done={done} total={total} />;
    }
    case 'problem': {
      const retry = () => allowHosts(here).then(() => send('sync', { connection: id }));
      return (
        <>
          <Notice tone="warn" data-testid="problem">
            {problemAt(situation.problem, name)}
          </Notice>
          <Action work={retry} site={name}>
            {t('sites_check_again')}
          </Action>
        </>
      );
    }
    case 'restore': {
      const { target, ...approval } = situation.restores[0]!;
      const value = valueLabel(site, target.setting, approval.after);
      return (
        <>
          <Notice
            tone="warn"
            icon="edit"
            title={settingLabel(site, target.setting)}
            data-testid="drift"
          >
            {t('popup_drift', {
              site: name,
              value: valueLabel(site, target.setting, approval.before),
            })}
          </Notice>
          <Action work={() => send('sync', { connection: id, approvals: [approval] })} site={name}>
            {t('review_drift_restore', { value })}
          </Action>
        </>
      );
    }
    case 'drifted':
      return (
        <>
          <Notice tone="warn" icon="edit" data-testid="drift">
            {t('exposure_drifted', { count: situation.count, site: name })}
          </Notice>
          <Action work={review}>{t('nav_review')}</Action>
        </>
      );
    case 'fixable':
      return <Action work={review}>{t('review_count', { count: situation.count })}</Action>;
    case 'new':
      return <Action work={review}>{t('sites_new_plan')}</Action>;
    case 'settled':
      return <Action work={() => openDashboard(href(''))}>{t('review_see_exposure')}</Action>;
  }
}

export function Account({
  here,
  connection,
  summary,
  jobs,
}: Props & { summary: Summary; jobs: Job[] }) {
  const { id, account, readAt } = connection;
  const situation = situationOf(connection, summary, jobs);
  const done = doneUnasked(id, jobs);
  return (
    <section class="stack" data-testid="popup-account" data-situation={situation.kind}>
      <div>
        <h2>{here.name}</h2>
        <p class="small muted">
          {account.handle}
          <br />
          {readAt ? t('sites_read_when', { when: formatAgo(readAt) }) : t('sites_never_read')}
        </p>
      </div>
      <Standing tally={summary.tallies[id]} />
      {done && (
        <Notice icon="sync" data-testid="done-unasked">
          {t('popup_done', { count: done.count, when: formatAgo(done.at) })}{' '}
          <button type="button" class="link" onClick={() => openDashboard(href('history'))}>
            {t('review_history')}
          </button>
        </Notice>
      )}
      <NextStep key={situation.kind} here={here} connection={connection} situation={situation} />
    </section>
  );
}
