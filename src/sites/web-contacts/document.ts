/** An RDF document on the web, as statements. */
import type { Quad } from 'n3';
import { ContactFileError } from '../../people/files/error.ts';
import { parseMarkup } from '../../people/files/markup.ts';
import { parseRdfXml, parseTurtle } from '../../people/files/rdf.ts';
import { TextFile } from '../../people/files/text-file.ts';
import { WebContactError } from './error.ts';

export const AS_RDF = { headers: { accept: 'text/turtle, application/rdf+xml;q=0.9, */*;q=0.1' } };

/** What a server answers for a document that is not for the caller, or no longer there. */
export const WITHHELD = [401, 403, 404, 410];

const WEB_PAGE_OR_JSON = /^(?:<!doctype\s+html|<html\b|\{|\[\s*\{)/i;
const XML = /^<(?:\?xml|!|(?:\w+:)?\w+\s+xmlns)/i;

export function refusal(url: string, { status }: Response): WebContactError {
  const code = [404, 410].includes(status)
    ? 'web_missing'
    : WITHHELD.includes(status)
      ? 'web_forbidden'
      : 'web_failed';
  return new WebContactError(code, { host: new URL(url).host, status });
}

/** Servers often give such a file the wrong media type, so its first characters decide. */
export async function documentIn(
  response: Response,
  url: string,
): Promise<{ file: TextFile; quads: Quad[] }> {
  if (!response.ok) throw refusal(url, response);
  const { host } = new URL(url);
  const file = new TextFile(host, new Uint8Array(await response.arrayBuffer()));
  if (file.isBlank || WEB_PAGE_OR_JSON.test(file.start)) {
    throw new WebContactError('web_not_rdf', { host });
  }
  const text = file.text();
  if (!XML.test(file.start)) return { file, quads: parseTurtle(text, host, url) };
  if (!(await parseMarkup(text, host, true)).complete) {
    throw new ContactFileError('file_cut_off', { file: host });
  }
  return { file, quads: await parseRdfXml(text, host, url) };
}
