import type { Quad } from '@rdfjs/types';
import { RdfXmlParser } from 'rdfxml-streaming-parser';
import { StatementError } from '../error.ts';
import type { RdfDocument } from './turtle.ts';
import { resolve } from './vocabulary.ts';

const MAX_EXPANDED_LENGTH = 2 ** 27;

/** Entities are expanded once, and never fetched. */
export async function readXml(text: string, base: string): Promise<RdfDocument> {
  const markup = text.replace(/<!--[^]*?-->/g, '').trim();
  const [rootTag = '', root] = /<([^?!\s>/]+)[^>]*>/.exec(markup) ?? [];
  // The parser does not notice a missing end, and what is missing may be what a deny rests on.
  const isWhole = markup.endsWith(rootTag)
    ? rootTag.endsWith('/>')
    : /<\/([^\s>]+)\s*>$/.exec(markup)?.[1] === root;
  if (!isWhole) throw new StatementError('statements_cut_short');
  const entities = [...text.matchAll(/<!ENTITY\s+[^\s<]+\s+["']([^"']*)/g)];
  const longest = entities.reduce((most, [, value = '']) => Math.max(most, value.length), 0);
  if (longest * text.split('&').length > MAX_EXPANDED_LENGTH)
    throw new StatementError('statements_entities');

  const parser = new RdfXmlParser({ baseIRI: base, validateUri: false, trackPosition: true });
  const statements: Quad[] = [];
  await new Promise((done, reject) => {
    parser.on('data', (statement: Quad) => statements.push(statement));
    parser.on('error', ({ message: detail }) =>
      reject(new StatementError('statements_rdf_syntax', { syntax: 'RDF/XML', detail })),
    );
    parser.on('end', done);
    parser.end(text.trimStart());
  });
  const declared = rootTag.matchAll(
    /xmlns(?::([A-Za-z][\w-]*))?\s*=\s*["']([a-z]+:[^"'\s<>{}|^`\\]*)["']/g,
  );
  return {
    statements,
    prefixes: Object.fromEntries(
      Array.from(declared, ([, name = '', address]) => [name, address!]),
    ),
    base: resolve(/xml:base\s*=\s*["']([^"'&]*)["']/.exec(rootTag)?.[1] ?? '', base),
  };
}
