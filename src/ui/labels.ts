/** The user's words for things, settings, options, facts, crowds and problems. */
import type { Crowd, SettingPlan, Stranger } from '../plan/plan.ts';
import { isFromProfile, type Item } from '../plan/site-state.ts';
import { sites } from '../sites/index.ts';
import type { Connection, Problem } from '../store/records.ts';
import { CommandError } from '../sync/commands.ts';
import { capitalize, formatList, has, t } from './i18n.ts';
import { labelOf, problemAt, settingLabel } from './light-labels.ts';

export { optionLabel, settingLabel, valueLabel } from './light-labels.ts';

/** More people than this are counted, not named. */
export const NAMES_SHOWN = 3;

export function siteName(id: string): string {
  return sites.find((site) => site.id === id)?.name ?? capitalize(id);
}

/** "Bluesky (alice.example)". */
export function connectionLabel({ site, account }: Connection): string {
  return `${siteName(site)} (${account.handle})`;
}

/** A built-in thing, as a heading: "Email address". */
export function thingLabel(name: string): string {
  return labelOf(name, `thing_${name}`);
}

export function thingGroupLabel(group: string): string {
  return t(`thing_group_${group}`);
}

/** A setting, and the post where it belongs to one. */
export function entryLabel(site: string, { setting, item }: SettingPlan): string {
  const name = settingLabel(site, setting.id);
  return item?.label ? t('ui_of_post', { setting: name, post: item.label }) : name;
}

/** Posts are counted and folded away. A part of the profile is shown by its name. */
export function isPost(item: Item | undefined): boolean {
  return !!item && !isFromProfile(item);
}

/** What a site says about one of its settings, if anything. */
export function settingText(
  site: string,
  setting: string,
  kind: 'note' | 'advice' | 'step' | 'undo',
): string | undefined {
  const key = [`${site}_${setting}_${kind}`, `${site}_every_${kind}`].find(has);
  return key && t(key);
}

/** "your followers". */
export function relationLabel(name: string): string {
  return labelOf(name, `relation_${name}`);
}

/** An unquoted fact or built-in name as a phrase: "your followers on Bluesky". */
export function factLabel(fact: string): string {
  const [head = '', ...rest] = fact.split(':');
  const name = rest.join(':');
  if (!name) return labelOf(head, `thing_${head}`, `ui_people_${head}`);
  if (head === 'on') return t('ui_fact_on', { name: siteName(name) });
  if (head === 'under') return t('ui_fact_under', { name: factLabel(name) });
  if (has(`ui_fact_${head}`)) return t(`ui_fact_${head}`, { name });
  const [kind = '', ...title] = rest;
  if (title.length > 0 && !has(`ui_tie_${kind}`)) return fact;
  const who =
    title.length > 0 ? t(`ui_tie_${kind}`, { name: title.join(':') }) : relationLabel(kind);
  if (head === 'here') return who;
  return head === 'any'
    ? t('ui_tie_anywhere', { who })
    : t('ui_tie_on', { who, site: siteName(head) });
}

export function strangerLabel({ relations }: Stranger): string {
  const ties = relations.filter((relation) => relation !== 'signed_in');
  if (ties.length > 0) return t('ui_stranger_among', { who: formatList(ties.map(relationLabel)) });
  return t(relations.length > 0 ? 'ui_stranger_signed_in' : 'ui_stranger_anyone');
}

/** The first few names, then how many more. */
export function namesLabel(names: string[], shown = NAMES_SHOWN): string {
  if (names.length <= shown + 1) return formatList(names);
  return formatList([...names.slice(0, shown), t('ui_others', { count: names.length - shown })]);
}

/** "strangers with an account and 12 people you know". A few people are named. */
export function crowdLabel(crowd: Crowd): string {
  if (crowd.isEmpty) return t('ui_people_nobody');
  const parts = crowd.strangers.map(strangerLabel);
  if (crowd.count > NAMES_SHOWN) parts.push(t('ui_crowd_known', { count: crowd.count }));
  else parts.push(...crowd.people().map((person) => person.name));
  return parts.length > 0
    ? formatList(parts)
    : t('ui_crowd_possibly', { count: crowd.possibly().length });
}

/** Who gets in. Anybody can log out, so where that is enough there is nobody to single out. */
export function reachLabel(crowd: Crowd): string {
  return isOpenToAll(crowd) ? t('ui_crowd_anyone') : crowdLabel(crowd);
}

export function isOpenToAll({ strangers }: Crowd): boolean {
  return strangers.some(({ relations }) => relations.length === 0);
}

export function problemText(problem: Problem, site?: string): string {
  return problemAt(problem, site ? siteName(site) : undefined, site);
}

/** Plain words for anything thrown. */
export function errorText(error: unknown, site?: string): string {
  if (error instanceof CommandError) return problemText(error.problem, site);
  if (!(error instanceof Error)) return String(error);
  if (error.name === 'QuotaExceededError') return t('problem_storage_full');
  const { code, params } = error as { code?: unknown; params?: Record<string, string | number> };
  return typeof code === 'string' && has(code) ? t(code, params) : error.message;
}
