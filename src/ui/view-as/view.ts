/** What one viewer can reach on one account, beside what the policy says of them. */
import type { Person } from '../../people/directory.ts';
import { Ties } from '../../plan/cohorts.ts';
import type { Verdict } from '../../plan/exposure.ts';
import type { PlanInput } from '../../plan/input.ts';
import { onSite, peopleMentions } from '../../plan/mentions.ts';
import type { Caveat, SettingPlan, SitePlan, Stranger } from '../../plan/plan.ts';
import { Relations } from '../../plan/relations.ts';
import { normalize, type Person as Subject, type Reason } from '../../policy/index.ts';

export type Viewer = Person | Stranger;

/** `asked` and `new_only`: kept out, but only on request, or only from new posts. */
export type Today = 'yes' | 'maybe' | 'unknown' | 'asked' | 'new_only' | 'no';
export type Intent = 'allowed' | 'refused' | 'no_rule';

/** One setting, or those of its posts for which the answer is the same. */
export interface Sight {
  entries: [SettingPlan, ...SettingPlan[]];
  today: Today;
  intent: Intent;
  verdict: Verdict;
  reasons: Reason[];
}

export interface View {
  /** The viewer's ties to this account. Absent for a person with no known account on the site. */
  relations: string[] | undefined;
  sights: Sight[];
}

/** What makes "kept out" less than certain. */
const DOUBTS = new Set<Caveat>(['unverified', 'stale', 'varies', 'blocks_unread']);

export function isStranger(viewer: Viewer): viewer is Stranger {
  return 'relations' in viewer;
}

function relationsOf(input: PlanInput, known: Relations, viewer: Viewer): string[] | undefined {
  if (isStranger(viewer)) {
    const here = viewer.relations.filter((name) => known.names.has(name));
    return viewer.relations.length > 0 ? known.closure(here) : [];
  }
  const accounts = new Ties(input, known).accountsOf(viewer);
  return accounts.length > 0
    ? known.closure(accounts.flatMap((each) => each.relations))
    : undefined;
}

/** As in the planner, `here:` means ties to this account, not to another one on the same site. */
function subjectOf(
  input: PlanInput,
  known: Relations,
  viewer: Viewer,
  relations: string[],
): Subject {
  const { site, policy, directory } = input;
  const workedOut = new Set([...known.names].map((name) => `${site.id}:${name}`));
  const person = isStranger(viewer) ? undefined : viewer;
  const facts = [
    ...(person?.facts ?? []).map(normalize).filter((fact) => !workedOut.has(fact)),
    ...relations.map((name) => `${site.id}:${name}`),
  ];
  const unknown = peopleMentions(policy)
    .map((fact) => onSite(fact, site.id))
    .filter((fact) => fact.includes(':') && !workedOut.has(fact) && !facts.includes(fact))
    .filter((fact) => directory.isUnread(fact));
  return { id: person?.id ?? '', facts, trust: person?.trust, unknown };
}

function todayOf(entry: SettingPlan, viewer: Viewer): Today {
  if (!entry.now) return 'unknown';
  const reach = entry.reach(viewer);
  if (reach !== 'no') return reach;
  // A stranger with an account may be, or make themselves, one of the strangers who get in.
  const hasAccount = isStranger(viewer) && viewer.relations.length > 0;
  if (hasAccount && entry.now.strangers.length > 0) return 'maybe';
  return ({ enforced: 'no', advisory: 'asked', default: 'new_only' } as const)[
    entry.setting.strength
  ];
}

/** A setting that guards several things must obey the strictest of their rules. */
function intentOf(
  { policy, at }: PlanInput,
  { things, setting, item }: SettingPlan,
  subject: Subject,
): Pick<Sight, 'intent' | 'reasons'> {
  if (item?.gone) return { intent: 'refused', reasons: [] };
  const decisions = things.map((thing) => policy.decide(thing, subject, { at }));
  const refusals = decisions.filter(({ covered, access, reasons }) =>
    covered
      ? access !== 'full' && access !== setting.level
      : reasons.some(({ code }) => code.startsWith('policy_denied')),
  );
  if (refusals.length > 0) {
    return { intent: 'refused', reasons: refusals.flatMap(({ reasons }) => reasons) };
  }
  const intent = decisions.every(({ covered }) => covered) ? 'allowed' : 'no_rule';
  return { intent, reasons: decisions.flatMap(({ reasons }) => reasons) };
}

function verdictFor(today: Today, intent: Intent, { caveats }: SettingPlan): Verdict {
  if (today === 'unknown') return 'unknown';
  if (intent === 'no_rule') return 'not_covered';
  if (intent === 'allowed') return today === 'yes' || today === 'maybe' ? 'safe' : 'qualified';
  if (today === 'yes') return 'exposed';
  if (today === 'maybe') return 'unknown';
  return today === 'no' && !caveats.some((caveat) => DOUBTS.has(caveat)) ? 'safe' : 'qualified';
}

export function viewOf(input: PlanInput, plan: SitePlan, viewer: Viewer): View {
  const known = new Relations(input.site);
  const relations = relationsOf(input, known, viewer);
  const subject = subjectOf(input, known, viewer, relations ?? ['signed_in']);
  const visitor = isStranger(viewer) ? { relations: relations! } : viewer;
  // Posts with the same audience share one `reach`, which is slow among many people.
  const todays = new Map<SettingPlan['reach'], Today>();
  const sights = new Map<string, Sight>();
  for (const entry of plan.settings) {
    const today = todays.get(entry.reach) ?? todayOf(entry, visitor);
    todays.set(entry.reach, today);
    const { intent, reasons } = intentOf(input, entry, subject);
    const verdict = verdictFor(today, intent, entry);
    const key = [entry.setting.id, entry.reading?.value.option, entry.basis, today, verdict].join();
    const alike = sights.get(key);
    if (alike) alike.entries.push(entry);
    else sights.set(key, { entries: [entry], today, intent, verdict, reasons });
  }
  return { relations, sights: [...sights.values()] };
}
