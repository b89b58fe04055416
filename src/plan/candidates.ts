/** The values that a setting could be given, each with whom it would admit. */
import type { PeopleSet } from '../policy/index.ts';
import { audienceOf, baseAudience, lessBlocked, optionOf, withList } from './audience.ts';
import type { Locks } from './audience.ts';
import type { PlanInput } from './input.ts';
import type { Population } from './population.ts';
import type { Option } from './setting.ts';
import { sameValue } from './site-state.ts';
import type { Value } from './site-state.ts';
import type { Case } from './slots.ts';

export interface Candidate {
  /** Undefined only for leaving an unread setting alone. */
  value: Value | undefined;
  admitted: PeopleSet | undefined;
  isPresent: boolean;
  /** The rows of its list's members. */
  listed?: PeopleSet;
}

export function candidatesFor(
  input: PlanInput,
  population: Population,
  question: Case,
  locks: Locks,
): Candidate[] {
  const { setting, present, isHeld } = question;
  const asItIs = {
    value: present,
    admitted: audienceOf(population, setting, present, locks),
    isPresent: true,
  };
  if (isHeld) return [asItIs];

  const others = setting.options
    .filter((option) => option.offered !== false && !(input.unattended && option.irreversible))
    .flatMap((option): Candidate[] => {
      if (option.list) return listCandidate(input, population, question, option, locks);
      const admitted = lessBlocked(population, setting, baseAudience(population, option, locks));
      return [{ value: { option: option.id }, admitted, isPresent: false }];
    });
  return [asItIs, ...others.filter(({ value }) => !sameValue(value, present))];
}

/** The option with its list filled to match the policy, where that can be done. */
function listCandidate(
  input: PlanInput,
  population: Population,
  question: Case,
  option: Option,
  locks: Locks,
): Candidate[] {
  const { setting, permitted } = question;
  const { effect, among = 'everyone', max = Infinity } = option.list!;
  const { useLists } = input.state;
  const isInUse = optionOf(setting, question.present) === option;
  if (!isInUse && (useLists === false || (input.unattended && !useLists))) return [];

  const base = baseAudience(population, option, locks);
  const refused = population.today.minus(permitted);
  const wanted =
    effect === 'add'
      ? population.known.minus(base).minus(population.wholeCohorts(refused))
      : base.and(refused).minus(population.strangers);
  let listed = population.wholeCohorts(wanted.and(population.admittedBy(among)));
  if (input.unattended) listed = listed.and(listableUnasked(population, question, option));
  if (useLists === false) listed = listed.and(population.onList(question.present?.members ?? []));
  if (population.headcount(listed) > max) return [];

  const members = population
    .cohortsOf(listed)
    .flatMap((cohort) => cohort.members.flatMap(({ account }) => account?.id ?? []))
    .toSorted();
  const admitted = lessBlocked(population, setting, withList(population, base, effect, listed));
  return [{ value: { option: option.id, members }, admitted, isPresent: false, listed }];
}

/** Who may be put on a list with no click: naming somebody to a site cannot be taken back. */
function listableUnasked(population: Population, question: Case, option: Option): PeopleSet {
  const { present, admitted, agreed, permission } = question;
  const onIt = present?.members ? population.onList(present.members) : population.index.none;
  if (agreed.includes(option.id)) {
    return onIt.or(
      population.where(
        ({ cohort }) => !!cohort && (cohort.named || !cohort.foreign.some(permission.isGrantedBy)),
      ),
    );
  }
  const named = population.where(({ cohort }) => !!cohort?.named);
  return onIt.or(
    named.and(population.wholeCohorts(population.known.and(admitted ?? population.index.none))),
  );
}
