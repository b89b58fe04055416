/** UserRDF: statements about the user, with who made them, how sure they are and for how long. */
import type { Term } from '@rdfjs/types';
import { DataFactory, type Literal, type NamedNode, type Quad } from 'n3';
import * as v from 'valibot';
import { RDF, RDFS, XSD } from '../../policy/rdf/terms.ts';
import { readGraph, type Described } from './graph.ts';
import type { StoredStatement, Value } from './records.ts';
import { INSTANT, IRI, PERCENT, VALUE } from './schemas.ts';
import { AppError } from './wire.ts';

const { literal, namedNode, quad } = DataFactory;

const OWL = 'http://www.w3.org/2002/07/owl#';
export const UMS = 'http://usermodelservice.org/#';
export const MOST_OFFERED = 50;

/** With these an app could change what the user's rules mean, or forge metadata. */
const RESERVED = [
  ...['subPropertyOf', 'subClassOf', 'domain', 'range'].map((name) => RDFS + name),
  OWL,
  'urn:hedgerow:',
  UMS,
];

const OFFER = v.pipe(
  v.strictObject({
    subject: IRI,
    predicate: v.pipe(
      IRI,
      v.check((iri) => !RESERVED.some((start) => iri.startsWith(start)), 'This one is reserved'),
    ),
    object: VALUE,
    ambit: v.optional(IRI),
    scope: v.optional(IRI),
    confidence: v.optional(PERCENT),
    validFrom: v.optional(INSTANT),
    validUntil: v.optional(INSTANT),
    replaces: v.optional(IRI),
  }),
  v.check(
    ({ validFrom = -Infinity, validUntil = Infinity }) => validFrom < validUntil,
    'validUntil must be later than validFrom',
  ),
  v.check(
    ({ predicate, object }) =>
      !(predicate === `${RDF}type` && 'iri' in object && object.iri.startsWith(OWL)),
    'The classes of OWL are reserved',
  ),
  v.check(
    ({ object }) => !('datatype' in object && object.datatype?.endsWith('angString')),
    'Give a language in place of this datatype',
  ),
);

export const OFFERS = v.pipe(v.array(OFFER), v.minLength(1), v.maxLength(MOST_OFFERED));
export type Offer = v.InferOutput<typeof OFFER>;

/** Neither replaced nor retracted, and valid at that time. */
export function holds(statement: StoredStatement, at: number): boolean {
  return statement.deletedAt === undefined && isValid(statement, at);
}

export function isValid({ validFrom, validUntil }: StoredStatement, at: number): boolean {
  return at >= (validFrom ?? -Infinity) && at < (validUntil ?? Infinity);
}

export function termOf(value: Value): NamedNode | Literal {
  if ('iri' in value) return namedNode(value.iri);
  return literal(value.value, value.language ?? namedNode(value.datatype ?? `${XSD}string`));
}

export function valueOf(term: Term): Value {
  if (term.termType !== 'Literal') return { iri: term.value };
  const { value, language, datatype } = term;
  if (language) return { value, language };
  return datatype.value === `${XSD}string` ? { value } : { value, datatype: datatype.value };
}

export function tripleOf({ subject, predicate, object }: Offer): Quad {
  return quad(namedNode(subject), namedNode(predicate), termOf(object));
}

/** The statement as a resource of its own, so that SPARQL can ask by its metadata. */
export function reify(statement: StoredStatement, owner: string): Quad[] {
  const iri = (value?: string) => (value === undefined ? undefined : namedNode(value));
  const typed = (value: unknown, type: string) =>
    value === undefined ? undefined : literal(String(value), namedNode(XSD + type));
  const { createdAt, validFrom, validUntil, deleted } = present(statement);
  const properties = {
    subject: iri(statement.subject),
    predicate: iri(statement.predicate),
    object: termOf(statement.object),
    ambit: iri(statement.ambit),
    scope: iri(statement.scope),
    owner: iri(owner),
    creator: iri(statement.creator),
    createdAt: typed(createdAt, 'dateTime'),
    confidence: typed(statement.confidence, 'integer'),
    trust: typed(statement.trust, 'integer'),
    validFrom: typed(validFrom, 'dateTime'),
    validUntil: typed(validUntil, 'dateTime'),
    replaces: iri(statement.replaces),
    deleted: typed(deleted, 'boolean'),
  };
  const node = namedNode(statement.id);
  return [
    quad(node, namedNode(`${RDF}type`), namedNode(`${UMS}Statement`)),
    ...Object.entries(properties).flatMap(([name, object]) =>
      object ? quad(node, namedNode(UMS + name), object) : [],
    ),
  ];
}

/** As an app gets it. */
export function present({ deletedAt, ...statement }: StoredStatement) {
  const instant = (at?: number) => (at === undefined ? undefined : new Date(at).toISOString());
  return {
    ...statement,
    createdAt: instant(statement.createdAt),
    validFrom: instant(statement.validFrom),
    validUntil: instant(statement.validUntil),
    deleted: deletedAt !== undefined,
  };
}

/** The JSON form of offers in RDF. A triple that is not reified is an offer with no metadata. */
export async function readUserRdf(text: string, origin: string): Promise<object[]> {
  return [...(await readGraph(text, origin)).values()].flatMap((node) => {
    if ([...node.properties.keys()].some((property) => property.startsWith(UMS))) {
      // Hedgerow knows these two better than the app does.
      const { owner: _owner, creator: _creator, ...members } = membersOf(node);
      return [members];
    }
    return [...node.properties].flatMap(([predicate, objects]) =>
      objects.map((object) => ({ subject: node.term.value, predicate, object: valueOf(object) })),
    );
  });
}

const NUMBERS = ['confidence', 'minConfidence', 'minTrust', 'limitResult'];

/** The `ums:` properties of a statement or a query, as the members of its JSON form. */
export function membersOf({ properties }: Described): Record<string, unknown> {
  const members = [...properties].filter(([property]) => property !== `${RDF}type`);
  return Object.fromEntries(
    members.map(([property, [term, second]]) => {
      if (second) throw new AppError('bad_request', `${property} is given twice.`);
      const name = property.replace(UMS, '');
      const text = term!.value.trim();
      if (name === 'object') return [name, valueOf(term!)];
      if (NUMBERS.includes(name)) return [name, text ? Number(text) : text];
      if (name === 'includeDeleted') return [name, { true: true, false: false }[text] ?? text];
      return [name, ['orderBy', 'useStrategy'].includes(name) ? text.replace(UMS, '') : text];
    }),
  );
}
