import type { DataFactory as Factory, NamedNode, Quad, Term } from '@rdfjs/types';
import { DataFactory } from 'n3';
import { StatementError } from '../error.ts';
import { PREFIXES } from './vocabulary.ts';

// Typed as RDF/JS, so that the package's declarations need no types for n3.
export const { blankNode, defaultGraph, literal, namedNode, quad, variable } =
  DataFactory as Required<Factory>;

export const POSITIONS = ['subject', 'predicate', 'object', 'graph'] as const;
export type Position = (typeof POSITIONS)[number];

const LOOSE = 'urn:x-hedgerow:name:';

/** A name without a namespace, such as `hasFriend` or `#alice`. The owner's data gives it one. */
export function looseName(name: string): NamedNode {
  return namedNode(LOOSE + name);
}

export function nameIfLoose(term: Term): string | undefined {
  const isLoose = term.termType === 'NamedNode' && term.value.startsWith(LOOSE);
  return isLoose ? term.value.slice(LOOSE.length) : undefined;
}

/** A term as a string, whose first character tells its type. */
export type Key = string;

export function keyOf(term: Term): Key {
  switch (term.termType) {
    case 'NamedNode':
      return `<${term.value}`;
    case 'BlankNode':
      return `_${term.value}`;
    case 'Variable':
      return `?${term.value}`;
    case 'DefaultGraph':
      return '';
    case 'Literal':
      return `"${term.language ? `@${term.language.toLowerCase()}` : term.datatype.value}\0${term.value}`;
    default:
      // A statement quoted inside another would slip past every rule about it.
      throw new StatementError('statements_quoted_triple');
  }
}

export function termOf(key: Key): Term {
  if (key === '') return defaultGraph();
  if (key[0] === '<') return namedNode(key.slice(1));
  if (key[0] === '_') return blankNode(key.slice(1));
  const end = key.indexOf('\0');
  const type = key.slice(1, end);
  return literal(key.slice(end + 1), type[0] === '@' ? type.slice(1) : namedNode(type));
}

export function statementOf(...[subject, predicate, object, graph]: Term[]): Quad {
  return quad(
    subject as NamedNode,
    predicate as NamedNode,
    object as NamedNode,
    graph as NamedNode,
  );
}

export function inDefaultGraph({ subject, predicate, object }: Quad): Quad {
  return statementOf(subject, predicate, object);
}

/** A term as a message shows it. */
export function show(term: Term): string {
  if (term.termType === 'Literal') return JSON.stringify(term.value);
  if (term.termType === 'Variable') return `?${term.value}`;
  if (term.termType === 'BlankNode') return '[ ]';
  const known = Object.entries(PREFIXES).find(
    ([prefix, namespace]) => prefix !== 'ex' && term.value.startsWith(namespace),
  );
  if (known) return `${known[0]}:${term.value.slice(known[1].length)}`;
  return nameIfLoose(term) ?? `<${term.value}>`;
}
