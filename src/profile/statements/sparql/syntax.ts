/** SPARQL text to a syntax tree in which every address is absolute, and back. */
import { Generator } from '@traqula/generator-sparql-1-1';
import { Parser } from '@traqula/parser-sparql-1-1';
import type { Query, SparqlQuery, TermIri } from '@traqula/rules-sparql-1-1';
import { StatementError } from '../error.ts';
import { knownPrefixes, NO_BASE, resolve, type Prefixes } from '../rdf/vocabulary.ts';
import { iriNode, transform } from './tree.ts';

export type { Query };

export interface QueryOptions {
  /** Prefixes that need no declaration, beside the common ones. */
  prefixes?: Prefixes;
  /** Those of the document that the query stands in, which go before the common ones. */
  declared?: Prefixes;
  base?: string;
}

/** Parsing happens outside the time limit, so these bound it. */
const MAX_LENGTH = 50_000;
const MAX_DEPTH = 200;

let parser: Parser | undefined;
let generator: Generator | undefined;

/** Refuses what changes data or names a source other than the data at hand. */
export function parseQuery(text: string, options: QueryOptions = {}): Query {
  const known = { ...knownPrefixes(options.prefixes), ...options.declared };
  const query = parse(text, known);
  if (query.type === 'update') {
    if (query.updates.every(({ operation }) => !operation))
      throw new StatementError('statements_query_empty');
    throw new StatementError('statements_query_update');
  }
  if (query.datasets.clauses.length > 0) throw new StatementError('statements_query_from');

  let base = options.base ?? NO_BASE;
  const prefixes = new Map(Object.entries(known));
  for (const definition of query.context) {
    const address = resolve(definition.value.value, base);
    if (definition.subType === 'base') base = address;
    else prefixes.set(definition.key, address);
  }
  const absolute = (term: TermIri): string => {
    if (!('prefix' in term) || term.prefix === undefined) return resolve(term.value, base);
    const namespace = prefixes.get(term.prefix);
    if (namespace === undefined)
      throw new StatementError('statements_unknown_prefix', { prefix: term.prefix });
    return namespace + term.value.replaceAll('\\', '');
  };
  return transform<Query>({ ...query, context: [] }, (node, depth) => {
    if (depth > MAX_DEPTH) throw new StatementError('statements_query_too_large');
    if (node.subType === 'service') throw new StatementError('statements_query_service');
    return node.subType === 'namedNode' ? iriNode(absolute(node)) : undefined;
  });
}

export function printQuery(query: Query): string {
  return (generator ??= new Generator()).generate(query);
}

export function refused(construct: string): StatementError {
  return new StatementError('statements_query_refused', { construct });
}

function parse(text: string, prefixes: Prefixes): SparqlQuery {
  if (text.length > MAX_LENGTH) throw new StatementError('statements_query_too_large');
  try {
    return (parser ??= new Parser()).parse(text.replace(/^\uFEFF/, ''), {
      prefixes: { ...prefixes },
    });
  } catch (error) {
    if (error instanceof RangeError) throw new StatementError('statements_query_too_large');
    const prefix = /^Unknown prefix: (.*)/.exec((error as Error).message)?.[1];
    if (prefix !== undefined) throw new StatementError('statements_unknown_prefix', { prefix });
    const detail = (error as Error).message
      .replace(/Expecting:? [^]*(?=but found)/, '')
      .replace(/\s+/g, ' ');
    throw new StatementError('statements_query_syntax', { detail });
  }
}
