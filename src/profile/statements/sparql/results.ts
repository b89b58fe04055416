import type { Quad, Term } from '@rdfjs/types';
import { StatementError } from '../error.ts';
import { blankNode, literal, namedNode } from '../rdf/terms.ts';

export type QueryResult =
  | { type: 'select'; variables: string[]; rows: Partial<Record<string, Term>>[] }
  | { type: 'ask'; answer: boolean }
  | { type: 'construct'; statements: Quad[] };

interface JsonTerm {
  type: string;
  value: string;
  datatype?: string;
  'xml:lang'?: string;
}

/** The SPARQL 1.1 Query Results JSON Format. */
export interface JsonResults {
  head: { vars: string[] };
  boolean?: boolean;
  results: { bindings: Record<string, JsonTerm>[] };
}

export function readResults({ head, boolean, results }: JsonResults): QueryResult {
  if (boolean !== undefined) return { type: 'ask', answer: boolean };
  const rows = results.bindings.map((row) =>
    Object.fromEntries(Object.entries(row).map(([name, term]) => [name, readTerm(term)])),
  );
  return { type: 'select', variables: head.vars, rows };
}

function readTerm({ type, value, datatype, 'xml:lang': language }: JsonTerm): Term {
  if (typeof value !== 'string') throw new StatementError('statements_quoted_triple');
  if (type === 'uri') return namedNode(value);
  if (type === 'bnode') return blankNode(value);
  return literal(value, language || (datatype ? namedNode(datatype) : undefined));
}
