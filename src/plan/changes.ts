/** Describes the chosen values as changes, and puts them in a safe order. */
import type { PeopleSet } from '../policy/index.ts';
import { optionOf } from './audience.ts';
import type { Candidate } from './candidates.ts';
import { crowdOf } from './crowd.ts';
import type { Change } from './plan.ts';
import type { Population } from './population.ts';
import type { Mode } from './setting.ts';
import type { Case, Slot } from './slots.ts';

type Choices = Map<Case, Candidate>;

/** All of a change that is the same for every post of a case. */
export type ChangeOutline = Omit<Change, 'key' | 'target' | 'before' | 'requires'>;

export function outlineChange(
  population: Population,
  question: Case,
  choices: Choices,
): ChangeOutline | undefined {
  const { value: after, isPresent } = choices.get(question)!;
  if (isPresent || !after) return undefined;
  const { setting, present, admitted } = question;
  const { none } = population.index;

  // A lock also moves the audience of the settings that depend on it.
  const moved = [...choices].filter(
    ([other, choice]) =>
      other === question || (choice.isPresent && needs(other, choice)?.setting === setting.id),
  );
  let [gains, loses] = [none, none];
  for (const [other, choice] of moved) {
    if (!other.admitted || !choice.admitted) continue;
    gains = gains.or(choice.admitted.minus(other.admitted));
    loses = loses.or(other.admitted.minus(choice.admitted));
  }
  const served = [...choices].filter(([other, choice]) => {
    const needed = needs(other, choice);
    return other === question || (needed?.setting === setting.id && needed.option === after.option);
  });
  const certain = population.known.or(population.strangers);
  return {
    after,
    mode: optionOf(setting, after)?.guided ? 'guided' : (setting.mode as Mode),
    direction: admitted ? directionOf(gains, loses) : 'unknown',
    ticked: served.some(([other, choice]) => closesLeak(population, other, choice)),
    irreversible: !!optionOf(setting, after)?.irreversible,
    gains: crowdOf(population, gains.and(certain)),
    loses: crowdOf(population, loses.and(certain)),
    members: after.members && {
      add: without(after.members, present?.option === after.option ? present.members : []),
      remove: without(present?.option === after.option ? present.members : [], after.members),
    },
    consent: consentFor(population, question, choices.get(question)!),
  };
}

function needs({ setting }: Case, { value }: Candidate) {
  return optionOf(setting, value)?.needs;
}

function directionOf(gains: PeopleSet, loses: PeopleSet): Change['direction'] {
  if (gains.isEmpty) return 'narrow';
  return loses.isEmpty ? 'widen' : 'mixed';
}

function closesLeak(population: Population, question: Case, choice: Candidate): boolean {
  const { admitted = population.visitors, permitted, isGoverned } = question;
  return isGoverned && !!choice.admitted && !admitted.minus(permitted).isSubsetOf(choice.admitted);
}

function without(ids: string[] = [], others: string[] = []): string[] {
  const left = new Set(others);
  return ids.filter((id) => !left.has(id));
}

/** A public list needs a yes for everyone new on it; any list, for those known from elsewhere. */
function consentFor(population: Population, question: Case, choice: Candidate): Change['consent'] {
  const list = optionOf(question.setting, choice.value)?.list;
  if (!list || !choice.listed) return undefined;
  const { present, permission } = question;
  const onIt = present?.members ? population.onList(present.members) : population.index.none;
  const isForeign = (fact: string): boolean =>
    list.effect === 'remove' || permission.isGrantedBy(fact);
  const contacts = population
    .cohortsOf(choice.listed.minus(onIt))
    .filter(({ named, foreign }) => !named && (list.public || foreign.some(isForeign)))
    .flatMap(({ members }) => members.flatMap(({ account }) => account?.id ?? []));
  return contacts.length > 0 ? { public: !!list.public, contacts } : undefined;
}

/** A lock closes before anything leans on it, and opens only when nothing leans on it any more. */
export function prerequisites(slot: Slot, slots: Slot[], choices: Choices): string[] {
  const { setting, present } = slot.case;
  const choice = choices.get(slot.case)!;
  const needed = needs(slot.case, choice);
  return slots
    .filter((other) => {
      const theirs = choices.get(other.case)!;
      if (other === slot || theirs.isPresent) return false;
      if (other.key === needed?.setting) return theirs.value?.option === needed.option;
      const leansOn = optionOf(other.case.setting, other.case.present)?.needs;
      return leansOn?.setting === setting.id && leansOn.option === present?.option;
    })
    .map(({ key }) => key);
}

const ORDER: Change['direction'][] = ['narrow', 'unknown', 'mixed', 'widen'];

/** Narrow first and widen last, each change after those that it requires. */
export function inSafeOrder(changes: Change[]): Change[] {
  const byKey = new Map(changes.map((change) => [change.key, change]));
  const ordered: Change[] = [];
  const place = (change: Change | undefined): void => {
    if (!change || !byKey.delete(change.key)) return;
    for (const key of change.requires) place(byKey.get(key));
    ordered.push(change);
  };
  const rank = (change: Change): number => ORDER.indexOf(change.direction);
  changes.toSorted((a, b) => rank(a) - rank(b)).forEach(place);
  return ordered;
}
