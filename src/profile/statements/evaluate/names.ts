import type { Quad, Term } from '@rdfjs/types';
import { StatementError } from '../error.ts';
import { nameIfLoose, namedNode, POSITIONS } from '../rdf/terms.ts';
import { localName, TYPE } from '../rdf/vocabulary.ts';
import { isMapping, Links, type Mappings } from './mappings.ts';

export interface NameSources {
  statements: readonly Quad[];
  /** The data's own namespaces, which win where a name occurs in several. */
  namespaces: readonly string[];
  /** What the policy spells out, and so does not mean by the bare name. */
  spelled: ReadonlySet<string>;
  mappings: Mappings;
}

/** Finds in the owner's data what a name without a namespace stands for. */
export class Names {
  readonly #sources: NameSources;
  readonly #resolved = new Map<string, Term>();
  #addresses: Links | undefined;
  #individuals: Set<string> | undefined;

  constructor(sources: NameSources) {
    this.#sources = sources;
  }

  /** The addresses in the data that end in this name. */
  candidates(name: string): string[] {
    if (!this.#addresses) {
      const all = new Set<string>();
      for (const statement of this.#sources.statements) {
        for (const position of POSITIONS) {
          if (statement[position].termType === 'NamedNode') all.add(statement[position].value);
        }
      }
      this.#addresses = new Links();
      for (const address of all) this.#addresses.add(localName(address), address);
    }
    return [...this.#addresses.get(name)];
  }

  /** Whether something other than a class or a property has this name, in any letter case. */
  hasIndividualLike(name: string): boolean {
    if (!this.#individuals) {
      const addresses = new Set<string>();
      const vocabulary = new Set<string>();
      for (const statement of this.#sources.statements) {
        const { subject, predicate, object } = statement;
        vocabulary.add(predicate.value);
        if (predicate.equals(TYPE)) vocabulary.add(object.value);
        if (isMapping(statement)) continue;
        for (const { termType, value } of [subject, object])
          if (termType === 'NamedNode') addresses.add(value);
      }
      const others = [...addresses].filter((address) => !vocabulary.has(address));
      this.#individuals = new Set(others.map((address) => localName(address).toLowerCase()));
    }
    return this.#individuals.has(name.toLowerCase());
  }

  /** A name that the data lacks stays as it is, and so is equal only to itself. */
  resolve(term: Term): Term {
    const name = nameIfLoose(term);
    if (name === undefined) return term;
    const found = this.#resolved.get(name) ?? this.#find(name);
    if (found) this.#resolved.set(name, found);
    return found ?? term;
  }

  #find(name: string): Term | undefined {
    const { namespaces, spelled, mappings } = this.#sources;
    const all = this.candidates(name);
    const own = all.filter((address) => namespaces.some((each) => each + name === address));
    const unspelled = all.filter((address) => !spelled.has(address));
    const [first, ...others] = ([own, unspelled].find((list) => list.length > 0) ?? all).map(
      (address) => namedNode(address),
    );
    const rival = others.find((other) => !mappings.areEquivalent(first!, other));
    if (!rival) return first;
    throw new StatementError('statements_ambiguous_name', {
      name,
      first: first!.value,
      second: rival.value,
    });
  }
}
