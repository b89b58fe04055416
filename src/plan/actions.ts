/** Blocks, removals of followers and approvals. They are only ever offered, and never ticked. */
import type { PeopleSet } from '../policy/index.ts';
import type { Candidate } from './candidates.ts';
import type { Cohort } from './cohorts.ts';
import { crowdOf } from './crowd.ts';
import type { PlanInput } from './input.ts';
import { cached } from './cached.ts';
import type { Change, Crowd } from './plan.ts';
import type { Population } from './population.ts';
import type { PersonAction } from './setting.ts';
import { targetKey } from './site-state.ts';
import type { Case, Slot } from './slots.ts';

/** Beyond this many people, the way to fit a setting is not one by one. */
const MOST_OFFERED = 500;

const WRITES = {
  block: { setting: 'block', before: 'no', after: 'yes' },
  remove_follower: { setting: 'follower', before: 'yes', after: 'no' },
  approve_follower: { setting: 'follower', before: 'requested', after: 'yes' },
} satisfies Record<PersonAction, object>;

export function offerActions(
  input: PlanInput,
  population: Population,
  slots: Slot[],
  choices: Map<Case, Candidate>,
): Change[] {
  const governed = [...choices].filter(([{ isGoverned }]) => isGoverned);
  const { none } = population.index;
  const admissible = admissibleRequests(population, governed);
  const finders: Record<PersonAction, (question: Case, choice: Candidate) => PeopleSet> = {
    block: (question) => worthBlocking(population, question),
    remove_follower: (question, choice) => refusedFollowers(input, population, question, choice),
    approve_follower: (question, choice) =>
      isGated(population, question, choice) ? admissible : none,
  };
  return (Object.keys(finders) as PersonAction[]).flatMap((kind) => {
    if (!input.site.actions?.[kind]) return [];
    const helped = new Map<Cohort, string[]>();
    for (const [question, choice] of governed) {
      const rows = finders[kind](question, choice);
      if (rows.isEmpty || population.headcount(rows) > MOST_OFFERED) continue;
      const keys = slots.filter((slot) => slot.case === question).map(({ key }) => key);
      for (const cohort of population.cohortsOf(rows))
        cached(helped, cohort, () => []).push(...keys);
    }
    return [...helped].flatMap(([cohort, helps]) =>
      describe(input, population, kind, cohort, helps),
    );
  });
}

/** People whom a deny names, where blocking them lets the setting stay as open as it is. */
function worthBlocking(population: Population, question: Case): PeopleSet {
  const { setting, admitted, permitted, permission, agreed } = question;
  const { none } = population.index;
  if (!setting.blockable || !admitted || population.loggedOut.isSubsetOf(admitted)) return none;
  const barred = permission.barred.and(population.known);
  const open = population.where(({ cohort }) => !cohort?.blocked);
  // Once it has been narrowed for their sake, a block still lets it open up again.
  const wasNarrowed = agreed.length > 0 && !permitted.and(population.today).isSubsetOf(admitted);
  return barred.and(wasNarrowed ? open : admitted);
}

/** Followers who keep a followers-only setting from fitting. */
function refusedFollowers(
  { site }: PlanInput,
  population: Population,
  { setting, permitted }: Case,
  { admitted }: Candidate,
): PeopleSet {
  const { none } = population.index;
  const canComeBack = site.relations.some((r) => r.name === 'follower' && r.entry === 'open');
  if (canComeBack || !admitted) return none;
  const refused = population.admittedBy('here:follower').and(population.known).minus(permitted);
  const wouldServe =
    setting.options.some(({ needs }) => needs) &&
    !permitted.and(population.known).isSubsetOf(admitted);
  if (wouldServe) return refused;
  return admitsAnyAccount(population, admitted) ? none : refused.and(admitted);
}

function admitsAnyAccount(population: Population, admitted: PeopleSet): boolean {
  return population
    .where(({ cohort, relations }) => !cohort && relations.length === 1)
    .isSubsetOf(admitted);
}

/** Whether becoming a follower is what gets somebody in. */
function isGated(population: Population, { setting }: Case, { admitted }: Candidate): boolean {
  if (setting.guards.some((guard) => guard.includes('follow'))) return true;
  const followers = population.admittedBy('here:follower').and(population.strangers);
  return !!admitted && followers.isSubsetOf(admitted) && !admitsAnyAccount(population, admitted);
}

/**
 * Requests from people whom the policy admits for who they are. "My followers" alone would admit
 * every stranger the moment they were approved.
 */
function admissibleRequests(population: Population, governed: [Case, Candidate][]): PeopleSet {
  const waiting = population.where(({ cohort }) => !!cohort?.requested);
  const approved = waiting.minus(population.today);
  let [welcome, refused] = [population.index.none, population.index.none];
  for (const [question, choice] of governed) {
    if (!isGated(population, question, choice)) continue;
    welcome = welcome.or(waiting.and(population.known).and(question.permitted));
    refused = refused.or(population.wholeCohorts(approved.minus(question.permitted)));
  }
  return welcome.minus(refused);
}

function describe(
  { site }: PlanInput,
  population: Population,
  kind: PersonAction,
  cohort: Cohort,
  helps: string[],
): Change[] {
  const { setting, before, after } = WRITES[kind];
  const nobody = crowdOf(population, population.index.none);
  const opens = kind === 'approve_follower';
  const tellsSite = kind === 'block' && (site.publicBlocks || cohort.foreign.length > 0);
  return cohort.members.flatMap(({ person, account }) => {
    if (!person || !account) return [];
    const target = { setting, item: account.id, localId: account.localId };
    const them: Crowd = { ...nobody, isEmpty: false, count: 1, people: () => [person] };
    return {
      key: targetKey(target),
      target,
      before: { option: before },
      after: { option: after },
      mode: site.actions![kind]!,
      direction: opens ? 'widen' : 'narrow',
      ticked: false,
      // A block cuts ties, a removed follower must ask again, and an approved one has seen it all.
      irreversible: true,
      gains: opens ? them : nobody,
      loses: opens ? nobody : them,
      requires: [],
      consent: tellsSite ? { public: !!site.publicBlocks, contacts: [account.id] } : undefined,
      action: { kind, person, helps },
    };
  });
}
