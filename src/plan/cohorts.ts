/**
 * Sorts the known people into cohorts that neither the policy nor the site can tell apart.
 * Fifty thousand contacts come to a few dozen cohorts, and the planner works on those.
 */
import { isHandleOnly } from '../people/account.ts';
import type { SourcedContact } from '../people/contact.ts';
import type { Person } from '../people/directory.ts';
import { normalize } from '../policy/index.ts';
import type { PlanInput } from './input.ts';
import { cached } from './cached.ts';
import { lookalikesIn } from './lookalikes.ts';
import { factMatcher, peopleMentions } from './mentions.ts';
import type { Relations } from './relations.ts';
import { targetKey, type SiteState } from './site-state.ts';

export interface Member {
  /** Absent for somebody on a site's list whom no source knows. */
  person?: Person;
  /** Their account on the site. Absent when they have no known one. */
  account?: Pick<SourcedContact, 'id' | 'localId'>;
}

/** What the members of a cohort share. */
interface Traits {
  onSite: boolean;
  /** The person's facts that the policy asks about, other than this site's relations. */
  facts: string[];
  trust: number;
  /** Those of `facts` that come from another source than this account. */
  foreign: string[];
  /** The policy judges the person, by all their accounts here… */
  personRelations: string[];
  /** …and the site judges the account. */
  relations: string[];
  blocked: boolean;
  requested: boolean;
  /** The user has agreed to name them on a list here. */
  named: boolean;
  /** Which of the site's present lists they are on. */
  lists: number[];
}

export type Cohort = Traits & Roll;

/** `lists` holds the members of each list that a setting now has. */
export function findCohorts(
  input: PlanInput,
  relations: Relations,
  lists: Set<string>[],
): Cohort[] {
  const { directory, policy, site, state } = input;
  const mentioned = peopleMentions(policy);
  const isAskedAbout = factMatcher(mentioned, site.id);
  const ties = new Ties(input, relations);
  const named = new Set(state.named);
  const unseen = new Set(lists.flatMap((list) => [...list]));
  const cohorts = new Map<string, Cohort>();

  const normalized = new Map<string, string | undefined>();
  const relevant = (facts: string[]): string[] =>
    facts.flatMap(
      (fact) =>
        cached(normalized, fact, () => {
          const normal = normalize(fact);
          return isAskedAbout(normal) && !ties.relationIn(normal) ? normal : undefined;
        }) ?? [],
    );

  function cohortFor(
    id: string | undefined,
    traits: Omit<Traits, 'onSite' | 'named' | 'lists'>,
  ): Cohort {
    const all: Traits = {
      ...traits,
      onSite: id !== undefined,
      named: id !== undefined && named.has(id),
      lists: lists.flatMap((list, position) => (id !== undefined && list.has(id) ? position : [])),
    };
    if (id !== undefined) unseen.delete(id);
    return cached(cohorts, JSON.stringify(all), () => Object.assign(new Roll(), all));
  }

  for (const alike of setApart(lookalikesIn(directory), site.id, [
    ...named,
    ...unseen,
    ...writtenTo(state),
  ])) {
    const person = alike[0]!;
    const accounts = ties.accountsOf(person);
    const elsewhere = person.contacts.filter(({ source }) => source !== input.connection);
    const shared = {
      facts: relevant(person.facts).toSorted(),
      trust: mentioned.includes('trust') ? person.trust : 0,
      foreign: relevant(elsewhere.flatMap((each) => each.facts.concat(each.attributes ?? []))),
      personRelations: accounts.flatMap((account) => account.relations).toSorted(),
    };
    if (accounts.length === 0) {
      cohortFor(undefined, { ...shared, ...NO_TIES }).enrol(alike.length, () =>
        alike.map((each) => ({ person: each })),
      );
    }
    for (const { account, ...own } of accounts) {
      const position = person.contacts.indexOf(account);
      cohortFor(account.id, { ...shared, ...own }).enrol(alike.length, () =>
        alike.map((each) => ({ person: each, account: each.contacts[position] })),
      );
    }
  }
  for (const id of Array.from(unseen)) {
    const unknown = { facts: [], trust: 0, foreign: [], personRelations: [], ...NO_TIES };
    cohortFor(id, unknown).enrol(1, () => [{ account: { id } }]);
  }
  return [...cohorts.values()];
}

/** A plan counts most cohorts and names few, so members are made when they are asked for. */
class Roll {
  size = 0;
  readonly #makers: (() => Member[])[] = [];
  #members: Member[] | undefined;

  get members(): Member[] {
    return (this.#members ??= this.#makers.flatMap((make) => make()));
  }

  enrol(count: number, make: () => Member[]): void {
    this.size += count;
    this.#makers.push(make);
  }
}

/** The accounts that have been blocked, approved or removed, or at least looked at for that. */
function writtenTo({ readings }: SiteState): string[] {
  return Object.keys(readings).flatMap((key) => /^(?:follower|block)\/(.*)/s.exec(key)?.[1] ?? []);
}

/** Those with one of these accounts are no longer like the others, and get a group each. */
function setApart(groups: Person[][], site: string, accounts: string[]): Person[][] {
  const ids = new Set(accounts);
  const isHere = (contact: SourcedContact): boolean => contact.site === site;
  const isSingledOut = ({ contacts }: Person): boolean =>
    contacts.some((contact) => isHere(contact) && ids.has(contact.id));
  return groups.flatMap((group) => {
    if (ids.size === 0 || !group[0]!.contacts.some(isHere)) return [group];
    const rest = group.filter((person) => !isSingledOut(person));
    if (rest.length === group.length) return [group];
    return [
      ...group.filter(isSingledOut).map((person) => [person]),
      ...(rest.length > 0 ? [rest] : []),
    ];
  });
}

type AccountTies = Pick<Traits, 'relations' | 'blocked' | 'requested'>;

const NO_TIES: AccountTies = { relations: [], blocked: false, requested: false };

/** Whether the account's own source has read this relation whole. */
export function isReadWhole({ directory, site, connection }: PlanInput, relation: string): boolean {
  const source = directory.sources.find(({ id }) => id === connection);
  return source?.coverage[`${site.id}:${relation}`] === 'whole';
}

/** Works out how each account stands to the one account of the user's that is being planned. */
export class Ties {
  readonly #input: PlanInput;
  readonly #relationOf: Map<string, string>;
  readonly #files: Set<string>;
  readonly #whole: Set<string>;
  readonly #readAt: number;
  readonly #hasOwnIds: boolean;

  constructor(input: PlanInput, relations: Relations) {
    const { directory, site, connection } = input;
    this.#input = input;
    this.#relationOf = new Map([...relations.names].map((name) => [`${site.id}:${name}`, name]));
    this.#files = new Set(directory.sources.filter((s) => s.kind === 'file').map((s) => s.id));
    this.#whole = new Set([...relations.names].filter((name) => isReadWhole(input, name)));
    this.#readAt = directory.sources.find(({ id }) => id === connection)?.readAt ?? 0;
    this.#hasOwnIds = lookalikesIn(directory).some(([first]) =>
      first!.contacts.some((contact) => contact.source === connection && !isHandleOnly(contact)),
    );
  }

  relationIn(fact: string): string | undefined {
    return this.#relationOf.get(fact);
  }

  accountsOf(person: Person): (AccountTies & { account: SourcedContact })[] {
    const contacts = person.contacts.filter((contact) => this.#isAccountHere(contact));
    return [...new Set(contacts.map(({ id }) => id))].map((id) => {
      const sightings = contacts.filter((contact) => contact.id === id);
      const own = sightings.find(({ source }) => source === this.#input.connection);
      return { account: own ?? sightings[0]!, ...this.#tiesOf(id, sightings, own) };
    });
  }

  /**
   * A file's bare handle cannot be written to an API, and may be any of the accounts that the site
   * has shown us by id. So it counts only where the user works by hand and we know no such account.
   */
  #isAccountHere({ site, id, source }: SourcedContact): boolean {
    const { site: model, connection } = this.#input;
    if (site !== model.id) return false;
    if (source === connection || !id.startsWith('handle:')) return true;
    return !this.#hasOwnIds && model.settings.every(({ mode }) => mode !== 'automatic');
  }

  #tiesOf(id: string, sightings: SourcedContact[], own?: SourcedContact): AccountTies {
    const relations = new Set<string>();
    for (const sighting of sightings) {
      for (const fact of sighting.facts) {
        const name = this.relationIn(fact);
        if (name === undefined) continue;
        // An export fills in for a list that we could not read. Another login's lists do not.
        const fillsIn = this.#files.has(sighting.source) && !this.#whole.has(name);
        if (sighting === own || fillsIn) relations.add(name);
      }
    }
    const has = (name: string): boolean => !!own?.facts.includes(`${this.#input.site.id}:${name}`);
    const [follower, block] = [this.#writtenSince('follower', id), this.#writtenSince('block', id)];
    if (follower === 'yes') relations.add('follower');
    else if (follower) ['follower', 'mutual'].forEach((name) => relations.delete(name));
    return {
      relations: [...relations].toSorted(),
      blocked: block ? block === 'yes' : has('blocked'),
      requested: follower ? follower === 'requested' : has('requested'),
    };
  }

  /** A block or a removal that is newer than the contact lists. */
  #writtenSince(setting: string, item: string): string | undefined {
    const reading = this.#input.state.readings[targetKey({ setting, item })];
    // Only the whole list of blocks can show that one has come or gone since.
    const stands = setting === 'block' && !isReadWhole(this.#input, 'blocked');
    return reading && (stands || reading.at >= this.#readAt) ? reading.value.option : undefined;
  }
}
