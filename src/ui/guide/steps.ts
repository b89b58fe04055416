/** The steps of the guide, taken from a plan. */
import { verdictOf } from '../../plan/exposure.ts';
import type { Change, SettingPlan, SitePlan } from '../../plan/plan.ts';

/** A change to make, or without one, a setting to look at. An action on a person has no setting. */
export interface Step {
  key: string;
  change?: Change;
  entry?: SettingPlan;
  /** The rules permit it and do not ask for it. */
  optional: boolean;
}

/** The changes in the plan's safe order, then the settings that only the user can find out. */
export function stepsOf({ settings, changes }: SitePlan): Step[] {
  const entries = new Map(settings.map((entry) => [entry.key, entry]));
  const toMake = changes
    .filter(({ mode }) => mode === 'guided')
    .map((change) => ({
      key: change.key,
      change,
      entry: entries.get(change.key),
      optional: !change.ticked && change.direction !== 'unknown',
    }));
  const toLookAt = settings
    .filter(({ setting, change, excepted }) => setting.mode === 'guided' && !change && !excepted)
    .map((entry) => ({ key: entry.key, entry, optional: !needsLook(entry) }))
    // What rests on the user's word may be out of date, so they can say it again.
    .filter(({ entry, optional }) => !optional || entry.reading?.by === 'user');
  return [...toMake, ...toLookAt];
}

function needsLook(entry: SettingPlan): boolean {
  const verdict = verdictOf(entry);
  // The site may have a narrower option than any that we know.
  return verdict === 'unknown' || (verdict === 'exposed' && entry.setting.optionsKnown === false);
}

/**
 * Where a step is done. A post's or a person's address comes from a stranger, so it counts only on
 * the account's own server.
 */
export function pageFor({ entry, change }: Step, origin: string): string | undefined {
  const person = change?.action?.person.contacts.find(({ id }) => id === change.target.item);
  const given = URL.parse(entry?.item?.url ?? person?.url ?? '');
  if (given?.origin === origin) return given.href;
  const page = entry ? entry.setting.page : '/';
  return page && new URL(page, origin).href;
}
