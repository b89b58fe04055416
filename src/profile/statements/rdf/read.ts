import { StatementError } from '../error.ts';
import { textOf, type Source } from './text.ts';
import { readTurtle, type RdfDocument, type ReadOptions } from './turtle.ts';
import { NO_BASE } from './vocabulary.ts';

const XML = /^\s*<(\?xml|!--|!DOCTYPE|[\w.-]+(:[\w.-]+)?\s)/;

/** Reads Turtle, TriG, N-Triples, N-Quads or RDF/XML, and tells which by the content. */
export async function readData(source: Source, options: ReadOptions = {}): Promise<RdfDocument> {
  const text = textOf(source);
  if (/^\s*<(!doctype html|html)/i.test(text))
    throw new StatementError('statements_other_format', { format: 'HTML' });
  if (/^\s*(\[\s*)?\{\s*"/.test(text))
    throw new StatementError('statements_other_format', { format: 'JSON' });
  if (!XML.test(text)) return readTurtle(text, options);
  const { readXml } = await import('./xml.ts');
  return readXml(text, options.base ?? NO_BASE);
}

export function isXml(text: string): boolean {
  return XML.test(text);
}
