import type { Quad, Term } from '@rdfjs/types';
import { keyOf, type Key } from '../rdf/terms.ts';
import { iri, TYPE } from '../rdf/vocabulary.ts';

const SAME_AS = iri('owl:sameAs');
const SUB_CLASS = iri('rdfs:subClassOf');
const SAME_CLASS = iri('owl:equivalentClass');
const SUB_PROPERTY = iri('rdfs:subPropertyOf');
const SAME_PROPERTY = iri('owl:equivalentProperty');
const INVERSE = iri('owl:inverseOf');
// The trust paper prints the first of these in lower case.
const SYMMETRIC = [iri('owl:symmetricProperty'), iri('owl:SymmetricProperty')];
const TRANSITIVE = iri('owl:TransitiveProperty');

export const MAPPING_PROPERTIES = [
  SAME_AS,
  SUB_CLASS,
  SAME_CLASS,
  SUB_PROPERTY,
  SAME_PROPERTY,
  INVERSE,
];
export const MAPPING_CLASSES = [...SYMMETRIC, TRANSITIVE];

export function isMapping({ predicate, object }: Pick<Quad, 'predicate' | 'object'>): boolean {
  return predicate.equals(TYPE)
    ? MAPPING_CLASSES.some((each) => each.equals(object))
    : MAPPING_PROPERTIES.some((each) => each.equals(predicate));
}

/** Links from key to key. */
export class Links {
  readonly #next = new Map<Key, Set<Key>>();

  add(from: Key, to: Key): void {
    this.#next.set(from, (this.#next.get(from) ?? new Set<Key>()).add(to));
  }

  get(from: Key): ReadonlySet<Key> {
    return this.#next.get(from) ?? NONE;
  }

  keys(): Iterable<Key> {
    return this.#next.keys();
  }

  /** The start, and everything that can be reached from it. */
  reach(start: Key): Set<Key> {
    const reached = new Set([start]);
    for (const key of reached) for (const next of this.get(key)) reached.add(next);
    return reached;
  }
}

const NONE: ReadonlySet<Key> = new Set();

/** What the owner's data says of its own terms: which are the same, and which include which. */
export class Mappings {
  readonly superClasses = new Links();
  readonly superProperties = new Links();
  readonly subProperties = new Links();
  readonly inverses = new Links();
  readonly transitive = new Set<Key>();
  readonly #aliases = new Links();
  readonly #chosen = new Map<Key, Key>();

  constructor(statements: readonly Quad[]) {
    const mappings = statements.filter(
      (each) => isMapping(each) && each.object.termType !== 'Literal',
    );
    for (const { subject, predicate, object } of mappings) {
      if (!predicate.equals(SAME_AS)) continue;
      this.#aliases.add(keyOf(subject), keyOf(object));
      this.#aliases.add(keyOf(object), keyOf(subject));
    }
    for (const key of this.#aliases.keys()) {
      if (!this.#chosen.has(key))
        for (const alias of this.aliases(key)) this.#chosen.set(alias, key);
    }
    for (const mapping of mappings) this.#note(mapping);
  }

  /** One key for all the names of a thing. */
  key(term: Term): Key {
    const key = keyOf(term);
    return this.#chosen.get(key) ?? key;
  }

  aliases(key: Key): Set<Key> {
    return this.#aliases.reach(key);
  }

  /** Whether a rule means the same with either term. */
  areEquivalent(first: Term, second: Term): boolean {
    const [one, other] = [this.key(first), this.key(second)];
    return [this.superClasses, this.superProperties].some(
      (links) => links.reach(one).has(other) && links.reach(other).has(one),
    );
  }

  #note({ subject, predicate, object }: Quad): void {
    const [from, to] = [this.key(subject), this.key(object)];
    const is = (...terms: Term[]): boolean => terms.some((term) => term.equals(predicate));
    if (is(SUB_CLASS, SAME_CLASS)) this.superClasses.add(from, to);
    if (is(SAME_CLASS)) this.superClasses.add(to, from);
    if (is(SUB_PROPERTY, SAME_PROPERTY)) this.#include(from, to);
    if (is(SAME_PROPERTY)) this.#include(to, from);
    if (is(INVERSE)) {
      this.inverses.add(from, to);
      this.inverses.add(to, from);
    }
    if (is(TYPE) && object.equals(TRANSITIVE)) this.transitive.add(from);
    else if (is(TYPE)) this.inverses.add(from, from);
  }

  #include(narrow: Key, wide: Key): void {
    this.superProperties.add(narrow, wide);
    this.subProperties.add(wide, narrow);
  }
}
