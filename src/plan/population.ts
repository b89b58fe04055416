/**
 * Everybody who could come to one account on one site, as the rows of an index: the cohorts of
 * known people, and strangers of every kind. A row stands for people in one situation, so a
 * contact who could start following at any moment has two.
 */
import { indexPeople, parseExpr, select } from '../policy/index.ts';
import type { PeopleIndex, PeopleSet } from '../policy/index.ts';
import { findCohorts, isReadWhole } from './cohorts.ts';
import type { Cohort } from './cohorts.ts';
import type { PlanInput } from './input.ts';
import { cached } from './cached.ts';
import { Relations } from './relations.ts';

export interface Row {
  /** Absent for strangers. */
  cohort?: Cohort;
  /** None when logged out. */
  relations: string[];
  /**
   * - `present`: so it is today.
   * - `possible`: so it may be, unknown to us or at their will. It counts as a leak all the same.
   * - `later`: only if the user adds or accepts them.
   * - `elsewhere`: a known person with no known account here.
   */
  when: 'present' | 'possible' | 'later' | 'elsewhere';
}

/** Options judge the account, not the person, so its relations go under a site name of their own. */
const ACCOUNT = 'this_account';

export class Population {
  readonly rows: Row[];
  readonly index: PeopleIndex;
  readonly relations: Relations;
  /** Rows of people who can come here, now or later. */
  readonly visitors: PeopleSet;
  /** Those of them who can today. */
  readonly today: PeopleSet;
  readonly strangers: PeopleSet;
  /** Known accounts, as they stand. */
  readonly known: PeopleSet;
  readonly loggedOut: PeopleSet;
  readonly #lists = new Map<string, PeopleSet>();
  readonly #admitted = new Map<string, PeopleSet>();

  constructor(input: PlanInput) {
    const { site, state, directory } = input;
    const values = [
      ...Object.values(state.readings).map(({ value }) => value),
      ...Object.values(state.standing).map(({ original }) => original),
    ];
    const lists = new Map(
      values.flatMap((value) =>
        value?.members ? [[listKey(value.members), new Set(value.members)]] : [],
      ),
    );
    this.relations = new Relations(site);
    const cohorts = findCohorts(input, this.relations, [...lists.values()]);
    this.rows = listRows(input, this.relations, cohorts);

    const workedOut = new Set([...this.relations.names].map((name) => `${site.id}:${name}`));
    this.index = indexPeople(
      this.rows.map((row, position) => ({
        id: String(position),
        facts: this.#factsOf(row, site.id),
        trust: row.cohort?.trust,
      })),
      {
        unread: (fact) =>
          !fact.startsWith(`${ACCOUNT}:`) && !workedOut.has(fact) && directory.isUnread(fact),
      },
    );
    this.visitors = this.where(({ when }) => when !== 'elsewhere');
    this.today = this.where(({ when }) => when === 'present' || when === 'possible');
    this.strangers = this.where(({ cohort }) => !cohort);
    this.known = this.where(({ cohort, when }) => !!cohort && when === 'present');
    this.loggedOut = this.where(({ relations }) => relations.length === 0);
    [...lists.keys()].forEach((key, position) => {
      this.#lists.set(
        key,
        this.where(({ cohort }) => !!cohort?.lists.includes(position)),
      );
    });
  }

  where(test: (row: Row) => boolean): PeopleSet {
    return this.index.where((position) => test(this.rows[position]!));
  }

  rowsOf(set: PeopleSet): Row[] {
    return set.positions().map((position) => this.rows[position]!);
  }

  cohortsOf(set: PeopleSet): Cohort[] {
    return [...new Set(this.rowsOf(set).flatMap(({ cohort }) => cohort ?? []))];
  }

  /** Every row of the cohorts that have one in this set. */
  wholeCohorts(set: PeopleSet): PeopleSet {
    const cohorts = new Set(this.cohortsOf(set));
    return this.where(({ cohort }) => !!cohort && cohorts.has(cohort));
  }

  /** The number of accounts behind the rows of known people. */
  headcount(set: PeopleSet): number {
    return this.cohortsOf(set).reduce((sum, { size }) => sum + size, 0);
  }

  /** Whom an option's `admits` lets in. */
  admittedBy(expression: string): PeopleSet {
    return cached(this.#admitted, expression, () =>
      select(parseExpr(expression), this.index, { site: ACCOUNT }).maybe.and(this.visitors),
    );
  }

  /** The rows of a list that a setting has now, or had before a time rule closed it. */
  onList(members: string[]): PeopleSet {
    return this.#lists.get(listKey(members)) ?? this.index.none;
  }

  #factsOf({ cohort, relations }: Row, site: string): string[] {
    const personal = cohort
      ? this.relations.closure([...cohort.personRelations, ...relations])
      : relations;
    return [
      ...(cohort?.facts ?? []),
      ...personal.map((name) => `${site}:${name}`),
      ...relations.map((name) => `${ACCOUNT}:${name}`),
    ];
  }
}

function listKey(members: string[]): string {
  return members.toSorted().join('\n');
}

function listRows(input: PlanInput, relations: Relations, cohorts: Cohort[]): Row[] {
  const all = input.site.relations.map(({ name }) => name);
  const uncertain = input.site.relations
    .filter(({ name, entry }) => entry !== 'chosen' || !isReadWhole(input, name))
    .map(({ name }) => name);

  const possible = new Set(relations.variants([], uncertain).map(String));
  const strangers = relations.variants([], all).map((each, position): Row => {
    if (position === 0) return { relations: each, when: 'present' };
    return { relations: each, when: possible.has(String(each)) ? 'possible' : 'later' };
  });

  const known = cohorts.flatMap((cohort): Row[] => {
    if (!cohort.onSite) return [{ cohort, relations: ['signed_in'], when: 'elsewhere' }];
    const rows = relations.variants(cohort.relations, uncertain).map((each, position): Row => ({
      cohort,
      relations: each,
      when: position === 0 ? 'present' : 'possible',
    }));
    if (!cohort.requested) return rows;
    const approved = relations.closure([...cohort.relations, 'follower']);
    return [...rows, { cohort, relations: approved, when: 'later' }];
  });
  return [{ relations: [], when: 'present' }, ...strangers, ...known];
}
