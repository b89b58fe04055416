/** A finding in words, for the page and for the reports alike. */
import { verdictOf, type Tally } from '../../plan/exposure.ts';
import type { Caveat, Crowd, SettingPlan } from '../../plan/plan.ts';
import { capitalize, formatAgo, t } from '../i18n.ts';
import { isPost, namesLabel, reachLabel, settingText, valueLabel } from '../labels.ts';
import type { Planned } from '../plans.ts';
import { Outline } from '../rules/model/outline.ts';
import { statementText } from '../rules/wording/sentence.ts';
import { policy, preferences } from '../state.ts';
import { fixOf, type Finding } from './findings.ts';

/** What the reasoning says of the thing itself, whoever is asking. */
const ABOUT_THE_THING = /^policy_(governs|gives_way|not_covered)/;

export function headline({ exposed, unknown, not_covered, qualified, safe }: Tally): string {
  if (exposed > 0) return t('exposure_head_exposed', { count: exposed });
  if (unknown > 0) return t('exposure_head_unknown', { count: unknown });
  if (not_covered > 0) return t('exposure_head_not_covered', { count: not_covered });
  if (qualified > 0) return t('exposure_head_qualified');
  return t(safe > 0 ? 'exposure_head_safe' : 'exposure_head_nothing');
}

export function audienceText(
  crowd: Crowd | undefined,
  otherwise: string,
  label = reachLabel,
): string {
  return crowd ? capitalize(label(crowd)) : t(otherwise);
}

export function sentenceAt(line: number): string {
  const { lines } = policy.value;
  return statementText(lines.find(({ number }) => number === line)!.statement!, new Outline(lines));
}

export function rulesText({ lines }: SettingPlan): string[] {
  return lines.map(sentenceAt);
}

/** Why these rules decide and not others, with each rule as a sentence. */
export function reasoningText({ things }: SettingPlan): string[] {
  const reasons = things.flatMap(
    (thing) => policy.value.decide(thing, { id: '', facts: [] }).reasons,
  );
  const sentences = reasons
    .filter(({ code }) => ABOUT_THE_THING.test(code))
    .map(({ code, line }) =>
      t(code.replace('policy_', 'exposure_why_'), {
        rule: line ? sentenceAt(line).replace(/\.$/, '') : '',
      }),
    );
  return [...new Set(sentences)];
}

/** How fresh the value is, and who vouches for it. */
export function readingText(
  { site }: Planned,
  { setting, reading }: SettingPlan,
  when = formatAgo,
): string {
  if (setting.mode === 'fixed' && setting.options.length === 1)
    return t('exposure_by_design', { site: site.name });
  if (!reading) return t('exposure_by_nobody');
  return t(`exposure_by_${reading.by}`, { site: site.name, when: when(reading.at) });
}

/** What it takes for a setting to follow a rule whose time starts or ends. */
export function timedText({ site }: Planned, { setting }: SettingPlan): string {
  const names = { site: site.name };
  if (setting.mode === 'fixed') return t('exposure_timed_fixed', names);
  if (setting.mode !== 'automatic') return t('exposure_timed_by_hand', names);
  const when = t(
    site.tokenPage || site.signIn ? 'exposure_timed_browser' : 'exposure_timed_open',
    names,
  );
  return preferences.value.keepInStep ? when : `${when} ${t('exposure_timed_click')}`;
}

export function caveatsText({ planned, entries }: Finding): string[] {
  const { site, plan } = planned;
  const [entry] = entries;
  const say = (caveat: Caveat): string => {
    if (caveat === 'timed') return timedText(planned, entry);
    const people = entries.find(({ unaccounted }) => unaccounted.length > 0)?.unaccounted ?? [];
    return t(`exposure_caveat_${caveat}`, {
      site: site.name,
      names: namesLabel(people.map(({ name }) => name)),
    });
  };
  return [
    ...[...new Set(entries.flatMap(({ caveats }) => caveats))].map(say),
    ...((entry.setting.perItem ?? entry.setting.varies) && !plan.allItems
      ? [t('exposure_posts_unread', { site: site.name })]
      : []),
    ...(entry.item?.gone ? [t(`review_gone_${entry.item.gone}`)] : []),
    ...(entry.excepted ? [t('exposure_excepted')] : []),
  ];
}

/** What the user can do about a finding, where there is anything to do. */
export function adviceText(finding: Finding): string | undefined {
  const {
    planned: { site },
    entries: [entry],
    verdict,
  } = finding;
  const { id, strength } = entry.setting;
  const fix = fixOf(finding);
  if (fix) {
    if (entry.leak.isEmpty && entry.caveats.includes('outdated')) return t('review_new_version');
    const key = `exposure_fix_${entry.remainingLeak.isEmpty ? strength : 'partly'}`;
    return t(key, { value: valueLabel(site.id, id, fix.after) });
  }
  if (verdict !== 'exposed') return undefined;
  if (entry.excepted) return t('exposure_excepted');
  return settingText(site.id, id, 'advice') ?? t('exposure_no_fix', { site: site.name });
}

/** "3 of 40 posts", for a setting that each post has. */
export function postsText({ entries }: Finding): string | undefined {
  if (!isPost(entries[0].item)) return undefined;
  const alike = entries.filter((entry) => verdictOf(entry) === verdictOf(entries[0])).length;
  return t('exposure_posts', { count: entries.length, alike });
}
