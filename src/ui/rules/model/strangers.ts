/** People who are in no contact list: strangers, and whoever joins a list or a group tomorrow. */
import { groupBy } from '../../../people/multimap.ts';
import { Relations } from '../../../plan/relations.ts';
import { splitRelation } from '../../../policy/facts.ts';
import type { SiteModel } from '../../../plan/setting.ts';
import { indexPeople } from '../../../policy/index.ts';
import type { PeopleIndex, PeopleSet, Person } from '../../../policy/index.ts';
import { distinct, keyOf, type Atom } from './expression-edits.ts';
import type { Outline } from './outline.ts';
import { mixesOf, OTHER_SITE } from './specimens.ts';

export type Stranger = 'logged_out' | 'signed_in' | { joins: Atom[] };

const MAX_NEWCOMERS = 512;
const MUTUAL = ['follower', 'following'];

export class Strangers {
  readonly index: PeopleIndex;
  readonly #kinds: Stranger[];
  readonly #people: Person[];

  /** One newcomer for each mix of the facts and trust levels that the policies mention. */
  constructor(outlines: Outline[], sites: string[], models: readonly SiteModel[]) {
    const mentioned = distinct(outlines.flatMap((outline) => outline.atoms('people'))).filter(
      (atom) => atom.kind !== 'name' && !keyOf(atom).endsWith(':signed_in'),
    );
    const mixes = mixesOf(mentioned, MAX_NEWCOMERS);
    const everywhere = new Set([...sites, ...models.map(({ id }) => id)]);
    const signedIn = [...everywhere].map((site) => `${site}:signed_in`);
    const complete = tieCompleter(models);
    this.#kinds = [
      'logged_out',
      ...mixes.map((joins): Stranger => (joins.length > 0 ? { joins } : 'signed_in')),
    ];
    this.#people = [
      { id: 'logged out', facts: [] },
      ...mixes.map((mix, position) => ({
        id: String(position),
        facts: [...signedIn, ...complete(mix.flatMap((atom) => factsOf(atom, sites)))],
        trust: Math.max(0, ...mix.map((atom) => (atom.kind === 'trust' ? atom.atLeast : 0))),
      })),
    ];
    this.index = indexPeople(this.#people);
  }

  /** The most general kinds in a set: with any signed-in stranger in it, followers go unsaid. */
  describe(set: PeopleSet): Stranger[] {
    const general: number[] = [];
    for (const position of set.positions()) {
      const { facts, trust = 0 } = this.#people[position]!;
      const isImplied = general.some((other) => {
        const wider = this.#people[other]!;
        const isWider = wider.facts.every((fact) => facts.includes(fact));
        return this.#kinds[other] !== 'logged_out' && isWider && (wider.trust ?? 0) <= trust;
      });
      if (!isImplied) general.push(position);
    }
    return general.map((position) => this.#kinds[position]!);
  }
}

function factsOf(atom: Atom, sites: string[]): string[] {
  if (atom.kind !== 'fact') return [];
  const relation = /^(?:here|any):(.*)/.exec(keyOf(atom))?.[1];
  return relation ? sites.map((site) => `${site}:${relation}`) : [keyOf(atom)];
}

/** Adds the ties that follow from others: a friend counts among friends of friends. */
export function tieCompleter(models: readonly SiteModel[]): (facts: string[]) => string[] {
  const relations = new Map(models.map((model) => [model.id, new Relations(model)]));
  const plain = new Relations({ id: OTHER_SITE, relations: [], settings: [] });
  return (facts) => {
    const ties = facts.flatMap((fact) => splitRelation(fact) ?? []);
    const implied = [...groupBy(ties, ({ site }) => site)].flatMap(([site, own]) => {
      const names = own.flatMap(({ relation }) => (relation === 'mutual' ? MUTUAL : relation));
      return (relations.get(site) ?? plain).closure(names).map((name) => `${site}:${name}`);
    });
    return [...facts, ...implied];
  };
}
