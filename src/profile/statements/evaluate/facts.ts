import { keyOf, type Key } from '../rdf/terms.ts';
import { iri, TYPE } from '../rdf/vocabulary.ts';
import type { Deadline } from './deadline.ts';
import { Links, type Mappings } from './mappings.ts';

export type Triple = [subject: Key, predicate: Key, object: Key];

/** Triples, together with all that the mappings make of them. */
export class Facts {
  readonly #mappings: Mappings;
  readonly #type: Key;
  readonly #properties = new Map<Key, { objects: Links; subjects: Links }>();

  constructor(mappings: Mappings) {
    this.#mappings = mappings;
    this.#type = mappings.key(TYPE);
  }

  /** Tells whether it is new. */
  add(triple: Triple, deadline: Deadline): boolean {
    if (this.#has(triple)) return false;
    const { superClasses, superProperties, inverses, transitive } = this.#mappings;
    const waiting = [triple];
    for (let next; (next = waiting.pop());) {
      deadline.step();
      if (this.#has(next)) continue;
      const [subject, predicate, object] = next;
      const links = this.#properties.get(predicate) ?? {
        objects: new Links(),
        subjects: new Links(),
      };
      this.#properties.set(predicate, links);
      links.objects.add(subject, object);
      links.subjects.add(object, subject);

      for (const wider of superProperties.get(predicate)) waiting.push([subject, wider, object]);
      if (object[0] === '"') continue;
      for (const inverse of inverses.get(predicate)) waiting.push([object, inverse, subject]);
      if (predicate === this.#type) {
        for (const wider of superClasses.get(object)) waiting.push([subject, predicate, wider]);
      }
      if (transitive.has(predicate)) {
        for (const end of links.objects.get(object)) waiting.push([subject, predicate, end]);
        for (const start of links.subjects.get(subject)) waiting.push([start, predicate, object]);
      }
    }
    return true;
  }

  /** A position that is undefined matches anything. */
  *match(subject?: Key, predicate?: Key, object?: Key): Generator<Triple> {
    if (predicate === SAME_AS && (subject ?? object) !== undefined) {
      // All the names of a thing have one key.
      const thing = (subject ?? object)!;
      if ((object ?? thing) === thing) yield [thing, predicate, thing];
      return;
    }
    for (const property of predicate === undefined ? this.#properties.keys() : [predicate]) {
      const links = this.#properties.get(property);
      if (!links) continue;
      if (subject !== undefined && object !== undefined) {
        if (links.objects.get(subject).has(object)) yield [subject, property, object];
      } else if (object !== undefined) {
        for (const each of links.subjects.get(object)) yield [each, property, object];
      } else {
        for (const each of subject === undefined ? links.objects.keys() : [subject]) {
          for (const value of links.objects.get(each)) yield [each, property, value];
        }
      }
    }
  }

  #has([subject, predicate, object]: Triple): boolean {
    return this.#properties.get(predicate)?.objects.get(subject).has(object) ?? false;
  }
}

const SAME_AS = keyOf(iri('owl:sameAs'));
