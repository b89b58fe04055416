import type { Term } from '@rdfjs/types';
import { PREFIXES, StatementError, toNQuads, type QueryResult } from '../statements/index.ts';
import { AppError } from './wire.ts';

function termJson(term: Term): object {
  if (term.termType !== 'Literal') {
    return { type: term.termType === 'NamedNode' ? 'uri' : 'bnode', value: term.value };
  }
  const { value, language, datatype } = term;
  if (language) return { type: 'literal', value, 'xml:lang': language };
  const isPlain = datatype.value === `${PREFIXES.xsd}string`;
  return { type: 'literal', value, ...(!isPlain && { datatype: datatype.value }) };
}

/** In the SPARQL 1.1 Query Results JSON Format, and a graph as N-Triples. */
export function resultJson(result: QueryResult): object {
  if (result.type === 'ask') return { head: {}, boolean: result.answer };
  if (result.type === 'construct') return { ntriples: toNQuads(result.statements) };
  const { variables, rows } = result;
  const bindings = rows.map((row) =>
    Object.fromEntries(
      variables.flatMap((name) => (row[name] ? [[name, termJson(row[name])]] : [])),
    ),
  );
  return { head: { vars: variables }, results: { bindings } };
}

/** For a fault that is the query's own. Any other could quote the user's rules. */
export async function blamingQuery<T>(work: () => T | Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (error) {
    if (!(error instanceof StatementError)) throw error;
    throw new AppError(
      error.code === 'statements_time_limit' ? 'timeout' : 'refused_query',
      error.message,
    );
  }
}
