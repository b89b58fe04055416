import { useState } from 'preact/hooks';
import { tally, VERDICTS } from '../../plan/exposure.ts';
import {
  Button,
  Card,
  Empty,
  Icon,
  LinkButton,
  Notice,
  Page,
  VERDICT_LOOKS,
  download,
} from '../design/index.ts';
import { useAction } from '../hooks.ts';
import { formatList, formatNumber, t } from '../i18n.ts';
import { connectionLabel } from '../labels.ts';
import { plans, type Planned } from '../plans.ts';
import { NoRules } from '../review/no-rules.tsx';
import { href } from '../router.ts';
import { jobOf, ProblemNotice } from '../sites/activity.tsx';
import { NewAccounts } from '../sites/new-accounts.tsx';
import { isSample, preferences } from '../state.ts';
import { WelcomePage } from '../welcome/welcome-page.tsx';
import { sumOf } from './findings.ts';
import { Grid } from './grid.tsx';
import { Priorities } from './priorities.tsx';
import { StrangerCheck } from './stranger.tsx';
import { Trend } from './trend.tsx';
import { headline, timedText } from './wording.ts';
import './exposure.css';

function Summary({ all }: { all: Planned[] }) {
  const total = sumOf(all.map(({ plan }) => tally(plan)));
  const present = VERDICTS.filter((verdict) => total[verdict] > 0);
  const working = all.filter(({ connection }) => jobOf(connection.id));
  const count = present.reduce((sum, verdict) => sum + total[verdict], 0);
  return (
    <section class="card summary" data-testid="summary">
      <div class="stack">
        <div class="stack tight">
          <h2 data-testid="headline">{headline(total)}</h2>
          <p class="muted">{t('exposure_counted', { count })}</p>
        </div>
        <div class="verdict-bar">
          {present.map((verdict) => (
            <span
              key={verdict}
              class={`tone-${VERDICT_LOOKS[verdict].tone}`}
              style={{ flex: total[verdict] }}
            />
          ))}
        </div>
        <ul class="row plain-list small verdict-counts">
          {present.map((verdict) => (
            <li
              key={verdict}
              class={`tone-${VERDICT_LOOKS[verdict].tone}`}
              data-testid={`count-${verdict}`}
              data-count={total[verdict]}
            >
              <Icon name={VERDICT_LOOKS[verdict].icon} />
              <strong>{formatNumber(total[verdict])}</strong> {t(`verdict_${verdict}`)}
            </li>
          ))}
        </ul>
        {(total.fixable > 0 || working.length > 0) && (
          <div class="row summary-action">
            {total.fixable > 0 && (
              <LinkButton variant="primary" href={href('review')} data-testid="review-all">
                {t('review_count', { count: total.fixable })}
                <Icon name="arrow" />
              </LinkButton>
            )}
            {working.length > 0 && (
              <span class="row tight small muted" role="status">
                <span class="spinner" />
                {t('exposure_working', { sites: formatList(working.map(({ site }) => site.name)) })}
              </span>
            )}
          </div>
        )}
      </div>
      <Trend today={total} />
    </section>
  );
}

/** What makes one account's picture less sure than it looks. */
function Cautions(planned: Planned) {
  const { connection, site, plan } = planned;
  const { drifted } = tally(plan);
  const timed = new Set(
    plan.settings
      .filter(({ caveats, setting }) => caveats.includes('timed') && setting.mode !== 'fixed')
      .map((entry) => timedText(planned, entry)),
  );
  const review = (
    <LinkButton small href={href('review', { connection: connection.id })}>
      {t('nav_review')}
    </LinkButton>
  );
  return (
    <>
      {connection.problem && !jobOf(connection.id) && (
        <ProblemNotice connection={connection} problem={connection.problem} />
      )}
      {drifted > 0 && (
        <Notice tone="warn" icon="edit" actions={review} data-testid="drift-notice">
          {t('exposure_drifted', { count: drifted, site: connectionLabel(connection) })}
        </Notice>
      )}
      {!plan.allItems && (
        <Notice icon="question">{t('exposure_posts_unread', { site: site.name })}</Notice>
      )}
      {[...timed].map((text) => (
        <Notice key={text} icon="clock" data-testid="timed-notice">
          {text}
        </Notice>
      ))}
    </>
  );
}

function SaveButtons({ all }: { all: Planned[] }) {
  const save = useAction(async (format: 'html' | 'csv') => {
    const { reportCsv, reportHtml } = await import('./report.tsx');
    const name = `hedgerow-${isSample.value ? 'sample' : 'exposure'}-${new Date().toISOString().slice(0, 10)}.${format}`;
    download(name, format === 'html' ? reportHtml(all) : reportCsv(all), `text/${format}`);
  });
  return (
    <>
      <Button small icon="download" onClick={() => save.run('html')} data-testid="save-report">
        {t('exposure_save_report')}
      </Button>
      <Button small icon="download" onClick={() => save.run('csv')} data-testid="save-csv">
        {t('exposure_save_csv')}
      </Button>
    </>
  );
}

export function ExposurePage() {
  const all = plans.value;
  // Decided once, so that the first run is not cut short when its site is turned on.
  const [isFirstRun] = useState(all.length === 0 && !preferences.value.onboarded);
  if (isFirstRun) return <WelcomePage />;
  if (all.length === 0) {
    return (
      <Page title={t('nav_exposure')} data-testid="exposure-page">
        <Card>
          <Empty
            icon="shield"
            title={t('exposure_empty')}
            actions={
              <LinkButton variant="primary" href={href('sites')}>
                {t('sites_add_first')}
              </LinkButton>
            }
          >
            {t('exposure_empty_text')}
          </Empty>
        </Card>
      </Page>
    );
  }
  return (
    <Page title={t('nav_exposure')} actions={<SaveButtons all={all} />} data-testid="exposure-page">
      <div class="stack cautions">
        <NewAccounts />
        <NoRules />
        {all.map((planned) => (
          <Cautions key={planned.connection.id} {...planned} />
        ))}
      </div>
      <Summary all={all} />
      <Priorities plans={all} />
      <Grid plans={all} />
      <StrangerCheck plans={all} />
    </Page>
  );
}
