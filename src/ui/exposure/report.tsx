/** The audit as files to keep: one page that needs nothing else, and a table. */
import { render } from 'preact';
import { toCsv } from '../../people/csv.ts';
import { tally, VERDICTS } from '../../plan/exposure.ts';
import tokens from '../design/tokens.css?inline';
import { VerdictMark } from '../design/index.ts';
import { formatDateTime, language, t } from '../i18n.ts';
import { connectionLabel, crowdLabel, settingLabel, thingLabel, valueLabel } from '../labels.ts';
import type { Planned } from '../plans.ts';
import { isSample } from '../state.ts';
import { findingsOf, gridOf, sumOf, type Finding } from './findings.ts';
import styles from './report.css?inline';
import {
  adviceText,
  audienceText,
  caveatsText,
  headline,
  postsText,
  readingText,
  rulesText,
} from './wording.ts';

/** A finding's answers, by the key of each question. */
const COLUMNS: Record<string, (finding: Finding, entry: Finding['entries'][0]) => string> = {
  value: ({ planned }, { setting, reading }) =>
    valueLabel(planned.site.id, setting.id, reading?.value),
  now: (_, { now }) => audienceText(now, 'ui_value_unknown'),
  intended: (_, { intended }) => audienceText(intended, 'exposure_no_rule', crowdLabel),
  leak: (_, { leak }) => (leak.isEmpty ? '' : audienceText(leak, '')),
  rule: (_, entry) => rulesText(entry).join(' '),
  limits: (finding) => caveatsText(finding).join(' '),
  advice: (finding) => adviceText(finding) ?? '',
  evidence: ({ planned }, entry) =>
    `${readingText(planned, entry, formatDateTime)} ${t(`sites_evidence_${planned.site.evidence}`)}`,
};

function answersOf(finding: Finding): [question: string, answer: string][] {
  return Object.entries(COLUMNS).map(([key, answer]) => [
    t(`exposure_${key}`),
    answer(finding, finding.entries[0]),
  ]);
}

function nameOf({ planned, entries: [entry] }: Finding): string {
  return settingLabel(planned.site.id, entry.setting.id);
}

/** A row for each setting, and for each post that has settings of its own. */
export function reportCsv(plans: Planned[]): string {
  const head = ['site', 'account', 'setting', 'post', 'verdict', ...Object.keys(COLUMNS)];
  const rows = plans.flatMap((planned) =>
    planned.plan.settings
      .flatMap((entry) => findingsOf(planned, [entry]))
      .map((finding) => [
        planned.site.name,
        planned.connection.account.handle,
        nameOf(finding),
        finding.entries[0].item?.label,
        t(`verdict_${finding.verdict}`),
        ...answersOf(finding).map(([, answer]) => answer),
      ]),
  );
  return toCsv([head.map((key) => t(`exposure_${key}`)), ...rows]);
}

/** So many fit on a printed page. */
const ACCOUNTS_TO_A_TABLE = 4;

function Table({ plans }: { plans: Planned[] }) {
  return (
    <div class="scroller">
      <table>
        <thead>
          <tr>
            <th>{t('exposure_thing')}</th>
            {plans.map(({ connection, site }) => (
              <th key={connection.id}>
                {site.name}
                <div class="muted">{connection.account.handle}</div>
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {gridOf(plans)
            .flatMap(({ rows }) => rows)
            .map(({ thing, cells }) => (
              <tr key={thing}>
                <th scope="row">{thingLabel(thing)}</th>
                {cells.map(({ verdict, planned }) => (
                  <td key={planned.connection.id}>
                    {verdict ? (
                      <VerdictMark verdict={verdict} />
                    ) : (
                      <span class="muted">{t('exposure_no_setting')}</span>
                    )}
                  </td>
                ))}
              </tr>
            ))}
        </tbody>
      </table>
    </div>
  );
}

function Report({ plans }: { plans: Planned[] }) {
  const total = sumOf(plans.map(({ plan }) => tally(plan)));
  return (
    <main>
      <h1>{t('exposure_report_title')}</h1>
      <p class="muted">
        {formatDateTime(Date.now())} ·{' '}
        {t(isSample.value ? 'ui_sample_title' : 'exposure_report_private')}
      </p>
      <h2>{headline(total)}</h2>
      <dl>
        {VERDICTS.map((verdict) => (
          <div key={verdict}>
            <dt>
              <VerdictMark verdict={verdict} /> {total[verdict]}
            </dt>
            <dd>{t(`exposure_means_${verdict}`)}</dd>
          </div>
        ))}
      </dl>
      {Array.from({ length: Math.ceil(plans.length / ACCOUNTS_TO_A_TABLE) }, (_, at) => (
        <Table
          key={at}
          plans={plans.slice(at * ACCOUNTS_TO_A_TABLE, (at + 1) * ACCOUNTS_TO_A_TABLE)}
        />
      ))}
      {plans.map((planned) => (
        <section key={planned.connection.id}>
          <h2>{connectionLabel(planned.connection)}</h2>
          {findingsOf(planned).map((finding) => (
            <article key={finding.entries[0].key}>
              <h3>
                {nameOf(finding)} <VerdictMark verdict={finding.verdict} />{' '}
                <small class="muted">{postsText(finding)}</small>
              </h3>
              <dl>
                {answersOf(finding).map(
                  ([question, answer]) =>
                    answer && (
                      <div key={question}>
                        <dt class="muted">{question}</dt>
                        <dd>{answer}</dd>
                      </div>
                    ),
                )}
              </dl>
            </article>
          ))}
        </section>
      ))}
      <p class="muted">{t('sites_evidence_note')}</p>
    </main>
  );
}

/** Built as a document and then written out, so that no name can turn into markup. */
export function reportHtml(plans: Planned[]): string {
  const page = document.implementation.createHTMLDocument();
  page.documentElement.lang = language;
  render(
    <>
      <meta charset="utf-8" />
      <meta
        http-equiv="Content-Security-Policy"
        content="default-src 'none'; style-src 'unsafe-inline'"
      />
      <meta name="viewport" content="width=device-width, initial-scale=1" />
      <title>{t('exposure_report_title')}</title>
      <style>{tokens + styles}</style>
    </>,
    page.head,
  );
  render(<Report plans={plans} />, page.body);
  const html = `<!doctype html>\n${page.documentElement.outerHTML}\n`;
  // Left standing, it would go on following the signals.
  render(null, page.body);
  return html;
}
