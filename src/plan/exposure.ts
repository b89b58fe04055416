/** The plain answer that a plan gives to "am I safe?". Every view takes it from here. */
import type { Change, SettingPlan, SitePlan } from './plan.ts';

/** Worst first. `qualified` fits the policy, with a caveat that the user should know. */
export const VERDICTS = ['exposed', 'unknown', 'not_covered', 'qualified', 'safe'] as const;
export type Verdict = (typeof VERDICTS)[number];

/** About today: a setting that will change is exposed until it has changed. */
export function verdictOf(plan: SettingPlan): Verdict {
  if (!plan.leak.isEmpty) return 'exposed';
  if (plan.status === 'unknown' || plan.status === 'not_covered') return plan.status;
  return plan.caveats.length > 0 ? 'qualified' : 'safe';
}

/** One setting can guard a thing that leaks, one that is meant to be public and one with no rule. */
export function verdictOn(thing: string, plan: SettingPlan): Verdict {
  const own = plan.standings.filter((_, at) => plan.things[at]?.facts.includes(thing));
  if (own.length === 0 || own.length === plan.standings.length) return verdictOf(plan);
  if (own.includes('leaks')) return 'exposed';
  if (own.includes('not_covered')) return 'not_covered';
  if (plan.status === 'unknown') return 'unknown';
  return own.includes('holds') && plan.caveats.length > 0 ? 'qualified' : 'safe';
}

export function worstOf(verdicts: Verdict[]): Verdict | undefined {
  return VERDICTS.find((verdict) => verdicts.includes(verdict));
}

/** The change that answers drift, if it only narrows and needs no warning, consent or other change. */
export function plainRestore({ drift, change }: SettingPlan): Change | undefined {
  if (!drift || change?.direction !== 'narrow') return undefined;
  return change.consent || change.irreversible || change.requires.length > 0 ? undefined : change;
}

/** Settings by verdict. A per-post setting counts once, by its worst post. */
export type Tally = Record<Verdict, number> & {
  /** Changes that are ticked and waiting. */
  fixable: number;
  drifted: number;
};

export function tally(plan: SitePlan): Tally {
  const verdicts = new Map<string, Verdict[]>();
  for (const entry of plan.settings) {
    const { id, perItem } = entry.setting;
    if (!verdicts.has(id)) verdicts.set(id, perItem && !plan.allItems ? ['unknown'] : []);
    verdicts.get(id)?.push(verdictOf(entry));
  }
  const worst = [...verdicts.values()].map(worstOf);
  // With no post read at all, there is no entry to carry the doubt.
  if (!plan.allItems && !plan.settings.some(({ item }) => item)) worst.push('unknown');
  const count = (verdict: Verdict): number => worst.filter((each) => each === verdict).length;
  return {
    exposed: count('exposed'),
    unknown: count('unknown'),
    not_covered: count('not_covered'),
    qualified: count('qualified'),
    safe: count('safe'),
    fixable: plan.changes.filter((change) => change.ticked).length,
    drifted: plan.settings.filter((entry) => entry.drift).length,
  };
}
