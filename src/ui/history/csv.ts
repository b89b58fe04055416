import { toCsv } from '../../people/csv.ts';
import type { JournalEntry } from '../../store/records.ts';
import { t } from '../i18n.ts';
import { siteName } from '../labels.ts';
import { isUnasked, siteOf, standingOf } from './syncs.ts';
import { accountOf, subjectOf, valueOf } from './wording.ts';

const COLUMNS: Record<string, (entry: JournalEntry) => string> = {
  history_when: ({ at }) => new Date(at).toISOString(),
  exposure_site: (entry) => siteName(siteOf(entry)),
  exposure_account: accountOf,
  exposure_setting: subjectOf,
  history_before: (entry) => valueOf(entry, entry.before),
  history_after: (entry) => valueOf(entry, entry.after),
  exposure_verdict: (entry) => t(`history_${standingOf(entry)}`),
  history_why: ({ why }) => t(`history_why_${why}`),
  history_unasked: (entry) => t(isUnasked(entry) ? 'option_yes' : 'option_no'),
  nav_rules: ({ rules }) => rules.join('\n'),
};

export function historyCsv(journal: JournalEntry[]): string {
  const cells = Object.values(COLUMNS);
  return toCsv([
    Object.keys(COLUMNS).map((key) => t(key)),
    ...journal.map((entry) => cells.map((cell) => cell(entry))),
  ]);
}
