/** A card from anyone's RDF. A value that would not pass our own form is left out. */
import { Store } from 'n3';
import type { Quad, Term } from 'n3';
import type { Entry, Values } from './card.ts';
import { checkEntry, MAX_PART_LENGTH, tidy } from './check.ts';
import { FIELDS, MAX_ENTRIES } from './fields.ts';
import type { Field, Part, Shape } from './fields.ts';
import { KINDS } from './kinds.ts';
import { expand } from './terms.ts';
import type { Curie } from './terms.ts';

/** Somebody's file, as far as they describe it. */
export interface DescribedFile {
  /** Where its content is. Whether that may be read, only its server can say. */
  address: string;
  title?: string;
  description?: string;
  type?: string;
  size?: number;
  isPortrait?: true;
}

type Objects = (subject: Term | string, property: Curie) => Term[];

function objectsIn(quads: Quad[]): Objects {
  const graph = new Store(quads);
  return (subject, property) => graph.getObjects(subject, expand(property), null);
}

export function readValues(quads: Quad[], owner: string): Values {
  const objects = objectsIn(quads);
  const values: Values = {};
  for (const field of FIELDS) {
    const found = field.rdf
      .flatMap((shape) => textsIn(field, shape, owner, objects))
      .map((texts) => checkEntry(field, texts).entry)
      .filter((entry) => entry !== undefined);
    const distinct = [...new Map(found.map((entry) => [JSON.stringify(entry), entry])).values()];
    if (distinct.length > 0) values[field.id] = distinct.slice(0, field.many ? MAX_ENTRIES : 1);
  }
  return values;
}

function textsIn(field: Field, shape: Shape, owner: string, objects: Objects): Partial<Entry>[] {
  const { via, properties } = shape;
  const nodes = via ? objects(owner, via) : [owner];
  const [only] = field.parts;
  if (only && field.parts.length === 1) {
    // Some put the value itself where the shape has a node.
    return nodes.flatMap((node) => {
      const terms = objects(node, properties[only.id]!);
      const isValue = terms.length === 0 && typeof node !== 'string';
      return (isValue ? [node] : terms).map((term) => ({ [only.id]: textOf(term, only) }));
    });
  }
  return nodes.map((node) =>
    Object.fromEntries(
      field.parts.map((part) => [part.id, textOf(objects(node, properties[part.id]!)[0], part)]),
    ),
  );
}

function textOf(term: Term | undefined, { kind }: Part): string | undefined {
  if (!term || term.termType === 'BlankNode') return undefined;
  const { scheme } = KINDS[kind];
  if (!scheme || !term.value.toLowerCase().startsWith(scheme)) return term.value;
  try {
    return decodeURIComponent(term.value.slice(scheme.length));
  } catch {
    return undefined;
  }
}

export function readFiles(quads: Quad[], owner: string): DescribedFile[] {
  const objects = objectsIn(quads);
  const addresses = (...ties: Curie[]): string[] =>
    ties
      .flatMap((tie) => objects(owner, tie))
      .filter(({ termType, value }) => termType === 'NamedNode' && /^https?:\/\//.test(value))
      .map(({ value }) => value);
  const [portrait] = addresses('foaf:img', 'vcard:hasPhoto');
  const all = new Set([...(portrait ? [portrait] : []), ...addresses('foaf:made')]);
  return [...all].slice(0, MAX_ENTRIES).map((address) => {
    const text = (property: Curie): string | undefined => {
      const found = objects(address, property).find(({ termType }) => termType === 'Literal');
      return tidy(found?.value ?? '').slice(0, MAX_PART_LENGTH) || undefined;
    };
    const size = Number(text('dcat:byteSize'));
    return {
      address,
      title: text('dcterms:title'),
      description: text('dcterms:description'),
      type: text('dcterms:format'),
      ...(Number.isSafeInteger(size) && size >= 0 && { size }),
      ...(address === portrait && { isPortrait: true }),
    };
  });
}
