/** People who are in no contact list: strangers, and whoever joins a list or a group tomorrow. */
import { groupBy } from '../../../people/multimap.ts';
import { Relations } from '../../../plan/relations.ts';
import { splitRelation } from '../../../policy/facts.ts';
import type { SiteModel } from '../../../plan/setting.ts';
import { indexPeople } from '../../../policy/index.ts';
import type { PeopleIndex, PeopleSet } from '../../../policy/index.ts';
import { distinct, keyOf, type Atom } from './expression-edits.ts';
import type { Outline } from './outline.ts';
import { mixesOf, OTHER_SITE } from './specimens.ts';

export type Stranger = 'logged_out' | 'signed_in' | { joins: Atom[] };

const MAX_NEWCOMERS = 512;
const MUTUAL = ['follower', 'following'];

interface Row {
  kind: Stranger;
  facts: string[];
  trust: number;
}

export class Strangers {
  readonly index: PeopleIndex;
  /** False when the policies mention so many facts that not even every two were tried together. */
  readonly hasAllPairs: boolean;
  /** Each comes after those that are more general. */
  readonly #rows: Row[];

  /** One newcomer for each mix of the facts and trust levels that the policies mention. */
  constructor(outlines: Outline[], sites: string[], models: readonly SiteModel[]) {
    const mentioned = distinct(outlines.flatMap((outline) => outline.atoms('people'))).filter(
      (atom) => atom.kind !== 'name' && !keyOf(atom).endsWith(':signed_in'),
    );
    const everywhere = new Set([...sites, ...models.map(({ id }) => id)]);
    const signedIn = [...everywhere].map((site) => `${site}:signed_in`);
    const complete = tieCompleter(models);
    const withAccount = mixesOf(mentioned, MAX_NEWCOMERS).map((joins): Row => {
      const ties = complete(joins.flatMap((atom) => factsOf(atom, sites)));
      return {
        kind: joins.length > 0 ? { joins } : 'signed_in',
        facts: [...new Set([...signedIn, ...ties])],
        trust: Math.max(0, ...joins.map((atom) => (atom.kind === 'trust' ? atom.atLeast : 0))),
      };
    });
    withAccount.sort((a, b) => a.facts.length - b.facts.length || a.trust - b.trust);
    this.#rows = [{ kind: 'logged_out', facts: [], trust: 0 }, ...withAccount];
    this.index = indexPeople(this.#rows.map((row, position) => ({ ...row, id: String(position) })));
    this.hasAllPairs = (mentioned.length * (mentioned.length + 1)) / 2 < MAX_NEWCOMERS;
  }

  /** The most general kinds in a set: with any signed-in stranger in it, followers go unsaid. */
  describe(set: PeopleSet): Stranger[] {
    const general: Row[] = [];
    for (const row of set.positions().map((position) => this.#rows[position]!)) {
      const isImplied = general.some(
        ({ kind, facts, trust }) =>
          kind !== 'logged_out' &&
          trust <= row.trust &&
          facts.every((fact) => row.facts.includes(fact)),
      );
      if (!isImplied) general.push(row);
    }
    return general.map(({ kind }) => kind);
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
