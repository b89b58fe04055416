import type { NamedNode, Quad, Term } from '@rdfjs/types';
import { StatementError } from '../error.ts';
import { numberIn } from '../evaluate/values.ts';
import { keyOf, show, type Key } from '../rdf/terms.ts';
import { iri, PREFIXES, TYPE, type Curie } from '../rdf/vocabulary.ts';

/** Other spellings in the paper, by what they stand for. */
const SPELLINGS: Partial<Record<Curie, Curie>> = {
  'ppo:hasProperty': 'ppo:property',
  'ppmo:hasDefaultConflictAccess': 'ppmo:hasDefaultConflictAcces',
  'wo:weight_value': 'wo:weight',
};

/** Classes that say only what the place of a node says already. */
const PLAIN_CLASSES = (
  [
    'ppo:Condition',
    'ppo:ConditionOperator',
    'ppo:AccessSpace',
    'ppmo:Administration',
    'ppmo:AdminSpace',
    'wo:Weight',
    'wo:Scale',
  ] as const
).map(iri);

/** Words for people, which change no decision. */
const REMARK =
  /^(rdfs:(label|comment|seeAlso)|dct?:(title|description|creator|created|modified|date)|foaf:name)$/;

/** A document that notes which statements were read, so that none is dropped in silence. */
export class Nodes {
  readonly #subjects = new Map<Key, Quad[]>();
  readonly #unread: Set<Quad>;
  readonly #visited = new Set<Key>();

  constructor(statements: Quad[]) {
    this.#unread = new Set(statements);
    for (const statement of statements) {
      const key = keyOf(statement.subject);
      if (!this.#subjects.has(key)) this.#subjects.set(key, []);
      this.#subjects.get(key)!.push(statement);
    }
  }

  /** The nodes that have this class, or one of the properties that only its members have. */
  ofClass(type: Curie, properties: readonly Curie[]): Term[] {
    const [member, telling] = [iri(type), properties.map(iri)];
    const found = new Map<Key, Term>();
    for (const statement of this.#unread) {
      const { subject, predicate, object } = statement;
      const isTyped = predicate.equals(TYPE) && object.equals(member);
      if (isTyped) this.#unread.delete(statement);
      if (isTyped || telling.some((each) => each.equals(predicate)))
        found.set(keyOf(subject), subject);
    }
    return [...found.values()];
  }

  all(node: Term, property: Curie): Term[] {
    const spellings = [property, SPELLINGS[property] ?? property].map(iri);
    const objects = new Map<Key, Term>();
    this.#visited.add(keyOf(node));
    for (const statement of this.#subjects.get(keyOf(node)) ?? []) {
      if (!spellings.some((each) => each.equals(statement.predicate))) continue;
      this.#unread.delete(statement);
      objects.set(keyOf(statement.object), statement.object);
    }
    return [...objects.values()];
  }

  optional(node: Term, property: Curie): Term | undefined {
    const [first, second] = this.all(node, property);
    if (second) throw new StatementError('statements_ppo_repeated', { property });
    return first;
  }

  required(node: Term, property: Curie): Term {
    return this.optional(node, property) ?? this.missing(node, property);
  }

  addresses(node: Term, property: Curie): NamedNode[] {
    return this.all(node, property).map((term) =>
      term.termType === 'NamedNode' ? term : badValue(property, term),
    );
  }

  /** A misspelling is the likely cause, so that is named first. */
  missing(node: Term, property: string): never {
    for (const statement of this.#subjects.get(keyOf(node)) ?? []) this.#check(statement);
    throw new StatementError('statements_ppo_missing', { property, node: show(node) });
  }

  checkAllRead(): void {
    for (const statement of this.#unread) this.#check(statement);
  }

  #check(statement: Quad): void {
    const { subject, predicate, object } = statement;
    if (!this.#unread.has(statement) || REMARK.test(show(predicate))) return;
    if (!predicate.equals(TYPE))
      throw new StatementError('statements_unknown_term', { term: show(predicate) });
    if (object.equals(iri('rdf:Statement')) || PLAIN_CLASSES.some((each) => each.equals(object)))
      return;
    // An agent or a dataset may have any class. A part of the policy may not.
    const isOurs = [PREFIXES.ppo, PREFIXES.ppmo, PREFIXES.acl].some((each) =>
      object.value.startsWith(each),
    );
    if (isOurs || this.#visited.has(keyOf(subject)))
      throw new StatementError('statements_unknown_term', { term: show(object) });
  }
}

export function badValue(property: string, value: Term): never {
  throw new StatementError('statements_ppo_value', { property, value: show(value) });
}

export function numberFor(property: string, value: Term): number {
  return Number.isFinite(numberIn(value)) ? numberIn(value) : badValue(property, value);
}
