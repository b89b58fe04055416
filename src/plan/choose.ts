/**
 * Chooses a value for every setting. A few settings are locks, on which others depend, so each
 * combination of the locks is tried; given those, every setting chooses for itself.
 */
import type { PeopleSet } from '../policy/index.ts';
import type { Locks } from './audience.ts';
import { candidatesFor } from './candidates.ts';
import type { Candidate } from './candidates.ts';
import type { PlanInput } from './input.ts';
import type { Population } from './population.ts';
import { presentLocks } from './slots.ts';
import type { Case } from './slots.ts';

/** Compared from the left, and lower is better. See `costOf`. */
type Cost = number[];

export function choose(
  input: PlanInput,
  population: Population,
  cases: Case[],
): Map<Case, Candidate> {
  const before = presentLocks(input);
  let best: { choices: Map<Case, Candidate>; cost: Cost } | undefined;
  for (const locks of combinations(input, before)) {
    const choices = new Map<Case, Candidate>();
    let total: Cost = [];
    for (const question of cases) {
      const { id } = question.setting;
      const [first] = candidatesFor(input, population, question, locks)
        .filter(({ value }) => !locks.has(id) || locks.get(id) === value?.option)
        .filter((each) => isAllowed(input, population, question, each, before, locks))
        .map((candidate) => ({ candidate, cost: costOf(population, question, candidate) }))
        .toSorted((a, b) => compare(a.cost, b.cost));
      if (!first) break;
      choices.set(question, first.candidate);
      total = first.cost.map((part, position) => part + (total[position] ?? 0));
    }
    if (choices.size < cases.length) continue;
    if (!best || compare(total, best.cost) < 0) best = { choices, cost: total };
  }
  // Leaving everything as it is, the first combination, is always allowed.
  return best!.choices;
}

function combinations({ site, state }: PlanInput, present: Locks): Locks[] {
  // Posts that we could not read may lean on a lock, so that one stays as it is.
  const leanedOn = site.settings
    .filter(({ perItem }) => perItem && !state.allItems)
    .flatMap(({ options }) => options.flatMap(({ needs }) => needs ?? []))
    .filter(({ setting, option }) => present.get(setting) === option);
  let all: Locks[] = [present];
  for (const { id, options } of site.settings.filter((each) => present.has(each.id))) {
    if (leanedOn.some(({ setting }) => setting === id)) continue;
    const values = [...new Set([present.get(id), ...options.map((option) => option.id)])];
    all = all.flatMap((locks) => values.map((value) => new Map([...locks, [id, value]])));
  }
  return all;
}

function isAllowed(
  { unattended }: PlanInput,
  population: Population,
  question: Case,
  candidate: Candidate,
  locksBefore: Locks,
  locks: Locks,
): boolean {
  const { setting, admitted: before, permitted, agreed } = question;
  const { admitted: after, value } = candidate;
  if (!before || !after) {
    // With no audience to compare, a lock that it may depend on must not open.
    const opens = setting.options.some(
      ({ needs }) =>
        needs &&
        locksBefore.get(needs.setting) === needs.option &&
        locks.get(needs.setting) !== needs.option,
    );
    return !opens && (candidate.isPresent || !unattended);
  }
  // Promise 1: nobody whom the policy refuses gets in who was not in before.
  const gained = after.minus(before);
  if (!gained.and(population.today).isSubsetOf(permitted)) return false;
  // What no rule covers is not widened for tomorrow's contacts either.
  if (question.permission.coverage !== 'all' && !gained.isSubsetOf(permitted)) return false;
  // Promise 2.
  return !unattended || gained.isEmpty || (!candidate.isPresent && agreed.includes(value!.option));
}

function costOf(population: Population, question: Case, candidate: Candidate): Cost {
  const { today, strangers, known, visitors } = population;
  const { permitted, isGoverned, present } = question;
  const admitted = candidate.admitted ?? visitors;
  const leak = admitted.minus(permitted);
  const served = isGoverned ? admitted.and(permitted) : population.index.none;
  const kinds = (set: PeopleSet): number => set.and(strangers).and(today).size;
  const changes = Number(!candidate.isPresent);
  return [
    // First of all, admit nobody whom the policy refuses.
    kinds(leak),
    population.headcount(leak.and(today)),
    leak.and(today).size,
    // Touch what no rule covers only for the sake of that.
    isGoverned ? 0 : changes,
    // Then be as wide as the policy allows.
    -population.headcount(served.and(known)),
    -kinds(served),
    -served.minus(today).size,
    // A list needs upkeep and names people, so a built-in option that does as well wins.
    Number(!!candidate.value?.members && !present?.members),
    leak.minus(today).size,
    changes,
  ];
}

function compare(a: Cost, b: Cost): number {
  const position = a.findIndex((part, at) => part !== b[at]);
  return position < 0 ? 0 : a[position]! - b[position]!;
}
