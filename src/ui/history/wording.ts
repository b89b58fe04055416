/** A journal entry in words, for the page and the CSV file alike. */
import { computed } from '@preact/signals';
import { differInEditionOnly, type Value } from '../../plan/site-state.ts';
import type { JournalEntry } from '../../store/records.ts';
import { sentenceAt } from '../exposure/wording.ts';
import { t } from '../i18n.ts';
import { settingLabel, valueLabel } from '../labels.ts';
import { connections, policyText } from '../state.ts';
import { siteOf } from './syncs.ts';

const PERSON_TARGETS = ['block', 'follower'];

export function accountOf(entry: JournalEntry): string {
  const connection = connections.value.find(({ id }) => id === entry.connection);
  return connection?.account.handle ?? t('history_account_off');
}

export function subjectOf(entry: JournalEntry): string {
  const { target, label } = entry;
  const setting = settingLabel(siteOf(entry), target.setting);
  // A field of the profile is the only item of its setting.
  if (target.item === undefined || target.item === target.setting) return setting;
  return PERSON_TARGETS.includes(target.setting)
    ? `${setting}: ${label || target.item}`
    : t('ui_of_post', { setting, post: label || t('review_post_without_text') });
}

export function valueOf(entry: JournalEntry, value: Value | undefined): string {
  if (differInEditionOnly(entry.before, entry.after)) {
    return t(value === entry.before ? 'ui_version_before' : 'ui_version_after');
  }
  return valueLabel(siteOf(entry), entry.target.setting, value);
}

const presentLines = computed(() =>
  policyText.value.split(/\r\n|\r|\n/).map((line) => line.trim()),
);

/** A rule that still stands reads as a sentence. An earlier one is quoted as it was written. */
export function ruleText(rule: string): string {
  const line = rule ? presentLines.value.indexOf(rule) + 1 : 0;
  return line > 0 ? sentenceAt(line) : t('history_earlier_rule', { rule });
}
