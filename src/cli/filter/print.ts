import type { QueryResult } from '../../profile/statements/index.ts';
import { TermWriter, toNQuads } from '../../profile/statements/rdf/nquads.ts';
import { POSITIONS, statementOf } from '../../profile/statements/rdf/terms.ts';

/** Statements as N-Quads, and any other answer in SPARQL's tab-separated format. */
export function printResult(result: QueryResult): string {
  if (result.type === 'construct') return toNQuads(result.statements);
  if (result.type === 'ask') return `${result.answer}\n`;
  const { variables, rows } = result;

  // `SELECT ?s ?p ?o` asks for statements too.
  const columns = POSITIONS.map((position) =>
    variables.find((name) => name === position || name === position[0]),
  );
  const [subject = '', predicate = '', object = ''] = columns;
  const isStatement = (row: (typeof rows)[number]): boolean =>
    row[predicate]?.termType === 'NamedNode' &&
    row[object] !== undefined &&
    row[subject]?.termType.endsWith('Node') === true;
  if (
    subject &&
    predicate &&
    object &&
    variables.every((name) => columns.includes(name)) &&
    rows.every(isStatement)
  ) {
    return toNQuads(
      rows.map((row) => statementOf(...columns.flatMap((name) => row[name ?? ''] ?? []))),
    );
  }

  const writer = new TermWriter();
  const lines = rows.map((row) =>
    variables.map((name) => (row[name] ? writer.term(row[name]) : '')),
  );
  return [variables.map((name) => `?${name}`), ...lines]
    .map((cells) => `${cells.join('\t')}\n`)
    .join('');
}
