/** Turtle and RDF/XML as statements. No link in them is followed. */

import { Parser, type Quad } from 'n3';
import { RdfXmlParser } from 'rdfxml-streaming-parser';
import { ContactFileError, detailOf } from './error.ts';
import { checkFileSize, checkStructure } from './limits.ts';

/** Relative addresses resolve against this. They mean nothing outside their file. */
export const FILE_BASE = 'https://file.invalid/';

/** Strings, addresses and comments, which hide brackets, or else one mark of Turtle's structure. */
const TURTLE_TOKEN =
  /("""|''')[^]*?(?:\1|$)|"(?:[^"\\\n]|\\.)*"?|'(?:[^'\\\n]|\\.)*'?|<<|>>|<[^<>\s]*>?|#.*|\\.|[[\](),;.]/g;

export function parseTurtle(text: string, file: string, baseIRI = FILE_BASE): Quad[] {
  let depth = 0;
  let marks = 0;
  try {
    for (const [token] of text.matchAll(TURTLE_TOKEN)) {
      if (['[', '(', '<<'].includes(token)) depth++;
      if ([']', ')', '>>'].includes(token)) depth--;
      checkStructure(file, depth, ++marks);
    }
    return new Parser({ format: 'Turtle', baseIRI }).parse(text);
  } catch (error) {
    throw syntaxError(error, file, 'Turtle');
  }
}

/** The parser notices neither deep nesting nor a missing end: check with `parseMarkup` first. */
export async function parseRdfXml(
  text: string,
  file: string,
  baseIRI = FILE_BASE,
): Promise<Quad[]> {
  checkEntities(text, file);
  // Hand-written profiles are full of slightly wrong addresses, and we only compare them.
  const parser = new RdfXmlParser({ baseIRI, validateUri: false, trackPosition: true });
  const quads: Quad[] = [];
  return new Promise((resolve, reject) => {
    parser.on('data', (quad: Quad) => quads.push(quad));
    parser.on('error', (error) => reject(syntaxError(error, file, 'RDF/XML')));
    parser.on('end', () => resolve(quads));
    parser.end(text.trimStart());
  });
}

/** Entities are expanded once and never fetched, but a long one used often still makes a lot. */
function checkEntities(text: string, file: string): void {
  let longest = 0;
  for (const [, value = ''] of text.matchAll(/<!ENTITY\s+[^\s<]+\s+["']([^"']*)/g)) {
    longest = Math.max(longest, value.length);
  }
  if (longest > 0) checkFileSize(file, longest * (text.length - text.replaceAll('&', '').length));
}

function syntaxError(error: unknown, file: string, syntax: string): ContactFileError {
  if (error instanceof ContactFileError) return error;
  return new ContactFileError('file_syntax', { file, syntax, detail: detailOf(error) });
}
