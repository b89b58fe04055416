/** Turns sets of rows back into people and kinds of strangers, for the user to read. */
import type { Person } from '../people/directory.ts';
import type { PeopleSet } from '../policy/index.ts';
import type { Crowd, SettingPlan, Stranger } from './plan.ts';
import type { Population, Row } from './population.ts';

export function peopleOf(rows: Row[]): Person[] {
  const cohorts = new Set(rows.flatMap(({ cohort }) => cohort ?? []));
  const people = [...cohorts].flatMap(({ members }) =>
    members.flatMap((each) => each.person ?? []),
  );
  return [...new Set(people)];
}

function includesAll(whole: string[], part: string[]): boolean {
  return part.every((name) => whole.includes(name));
}

export function crowdOf(population: Population, set: PeopleSet): Crowd {
  const rows = population.rowsOf(set.and(population.today));
  const kinds = rows.filter(({ cohort }) => !cohort).map(({ relations }) => relations);
  const strangers = kinds
    .filter((kind) => !kinds.some((other) => other !== kind && includesAll(kind, other)))
    .map((relations) => ({ relations }));
  let present: Person[] | undefined;
  const people = (): Person[] =>
    (present ??= peopleOf(rows.filter(({ when }) => when === 'present')));
  return {
    isEmpty: rows.length === 0,
    strangers,
    people,
    get count() {
      return people().length;
    },
    possibly() {
      // Where any stranger could do the same, naming every contact would say nothing.
      const particular = rows.filter(
        (row) => !strangers.some(({ relations }) => includesAll(row.relations, relations)),
      );
      const certain = new Set(people());
      return peopleOf(particular).filter((person) => !certain.has(person));
    },
  };
}

/** Whether somebody is among those admitted, which may be unknown. */
export function reachOf(population: Population, admitted?: PeopleSet): SettingPlan['reach'] {
  return (viewer: Person | Stranger) => {
    if (!admitted) return 'maybe';
    const rows = population.rowsOf(admitted);
    const admitsStranger = (relations: string[]): boolean =>
      rows.some((row) => !row.cohort && String(row.relations) === String(relations));
    // Anybody can log out.
    if (admitsStranger([])) return 'yes';
    if ('relations' in viewer) {
      const { relations } = viewer;
      const admits =
        relations.length > 0 && admitsStranger(population.relations.closure(relations));
      return admits ? 'yes' : 'no';
    }
    const isTheirs = ({ cohort }: Row): boolean =>
      !!cohort?.onSite && cohort.members.some(({ person }) => person?.id === viewer.id);
    if (population.rowsOf(population.known).some(isTheirs)) {
      const theirs = rows.filter((row) => row.when !== 'later' && isTheirs(row));
      if (theirs.length === 0) return 'no';
      return theirs.some(({ when }) => when === 'present') ? 'yes' : 'maybe';
    }
    if (admitsStranger(['signed_in'])) return 'yes';
    // Any account that we have not linked to them might be theirs.
    return rows.some(({ when }) => when !== 'later') ? 'maybe' : 'no';
  };
}
