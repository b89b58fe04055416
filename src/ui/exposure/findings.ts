/** Plans, arranged as the audit shows them. Every verdict comes from plan/exposure.ts. */
import {
  VERDICTS,
  verdictOf,
  verdictOn,
  worstOf,
  type Tally,
  type Verdict,
} from '../../plan/exposure.ts';
import type { Change, Crowd, SettingPlan } from '../../plan/plan.ts';
import { THING_GROUPS, THING_NAMES } from '../../policy/vocabulary.ts';
import type { Planned } from '../plans.ts';

/** One setting of one account. A per-post setting has an entry for each post. */
export interface Finding {
  planned: Planned;
  /** Worst first. */
  entries: [SettingPlan, ...SettingPlan[]];
  verdict: Verdict;
}

/** One thing on one account. With no finding it has no verdict: Hedgerow knows no setting for it. */
export interface Cell {
  planned: Planned;
  thing: string;
  findings: Finding[];
  verdict: Verdict | undefined;
}

export interface GridGroup {
  group: string;
  rows: { thing: string; cells: Cell[] }[];
}

/** The row of settings that guard no built-in thing. */
const OTHER = 'other';

/** What does most harm in the wrong hands, most first. All other things come after. */
const MOST_PERSONAL = [
  'address',
  'location',
  'phone',
  'email',
  'find_by_phone',
  'find_by_email',
  'age',
  'relationship',
  'picture',
  'video',
  'story',
  'post',
  'message',
  'contacts',
  'ai_training',
  'tagging',
  'reply',
];

function rank(verdict: Verdict): number {
  return VERDICTS.indexOf(verdict);
}

export function thingsOf({ things }: SettingPlan): string[] {
  const facts = new Set(things.flatMap((thing) => thing.facts));
  const names = THING_NAMES.filter((name) => facts.has(name));
  return names.length > 0 ? names : [OTHER];
}

/** Worst first. With a thing, the verdicts are on that thing alone. */
export function findingsOf(
  planned: Planned,
  settings = planned.plan.settings,
  thing?: string,
): Finding[] {
  const judge = (entry: SettingPlan): Verdict =>
    thing ? verdictOn(thing, entry) : verdictOf(entry);
  return [...new Set(settings.map(({ setting }) => setting.id))]
    .map((id): Finding => {
      const entries = settings
        .filter(({ setting }) => setting.id === id)
        .sort((a, b) => rank(judge(a)) - rank(judge(b))) as Finding['entries'];
      const unread: Verdict[] = entries[0].item && !planned.plan.allItems ? ['unknown'] : [];
      return { planned, entries, verdict: worstOf([judge(entries[0]), ...unread])! };
    })
    .sort((a, b) => rank(a.verdict) - rank(b.verdict));
}

/** Posts that were not read have no entry in the plan, and may be open all the same. */
function hasUnreadPosts({ site, plan }: Planned, thing: string): boolean {
  return (
    !plan.allItems &&
    site.settings.some(({ perItem, guards }) => perItem && guards.flat().includes(thing))
  );
}

/** Things by accounts. A thing for which no account has a setting is left out. */
export function gridOf(plans: Planned[]): GridGroup[] {
  const things = new Map(
    plans.flatMap(({ plan }) => plan.settings.map((entry) => [entry, thingsOf(entry)] as const)),
  );
  function cellOf(planned: Planned, thing: string): Cell {
    const findings = findingsOf(
      planned,
      planned.plan.settings.filter((entry) => things.get(entry)!.includes(thing)),
      thing,
    );
    const verdicts = findings.map(({ verdict }) => verdict);
    if (verdicts.length > 0 && hasUnreadPosts(planned, thing)) verdicts.push('unknown');
    return { planned, thing, findings, verdict: worstOf(verdicts) };
  }
  return Object.entries({ ...THING_GROUPS, [OTHER]: [OTHER] })
    .map(([group, names]) => ({
      group,
      rows: names
        .map((thing) => ({ thing, cells: plans.map((planned) => cellOf(planned, thing)) }))
        .filter(({ cells }) => cells.some(({ verdict }) => verdict)),
    }))
    .filter(({ rows }) => rows.length > 0);
}

/** The ticked change that would help, if there is one. */
export function fixOf({ entries }: Finding): Change | undefined {
  return entries.find(({ change }) => change?.ticked)?.change;
}

function breadthOf({ strangers }: Crowd): number {
  return Math.min(3, ...strangers.map(({ relations }) => relations.length));
}

function urgencyOf(finding: Finding): number[] {
  const [entry] = finding.entries;
  const things = thingsOf(entry);
  const place = MOST_PERSONAL.findIndex((thing) => things.includes(thing));
  return [fixOf(finding) ? 0 : 1, place < 0 ? MOST_PERSONAL.length : place, breadthOf(entry.leak)];
}

/** What is exposed: first what can be fixed, then the most personal, then the widest open. */
export function prioritiesOf(plans: Planned[]): Finding[] {
  return plans
    .flatMap((planned) => findingsOf(planned))
    .filter(({ verdict }) => verdict === 'exposed')
    .map((finding) => ({ finding, urgency: urgencyOf(finding) }))
    .sort((a, b) => a.urgency.map((part, at) => part - b.urgency[at]!).find(Boolean) ?? 0)
    .map(({ finding }) => finding);
}

export function sumOf(tallies: Tally[]): Tally {
  const keys = [...VERDICTS, 'fixable', 'drifted'] as const;
  return Object.fromEntries(
    keys.map((key) => [key, tallies.reduce((sum, each) => sum + each[key], 0)]),
  ) as Tally;
}
