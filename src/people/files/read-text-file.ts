/** Tells a file's syntax from its first characters, then asks each format of that syntax. */

import { ContactFileError } from './error.ts';
import { readContactTable } from './formats/contact-table.ts';
import { readDblp } from './formats/dblp.ts';
import { readFacebookJson, readFacebookPage } from './formats/facebook.ts';
import { readFlickrJson, readFlickrXml } from './formats/flickr.ts';
import { readInstagramJson, readInstagramPage } from './formats/instagram.ts';
import { readMastodonLines, readMastodonTable } from './formats/mastodon.ts';
import { readPortableContacts } from './formats/portable-contacts.ts';
import { readVcards } from './formats/vcard.ts';
import { readXJson, readXScript, X_ASSIGNMENT } from './formats/x.ts';
import { parseJson } from './json.ts';
import { parseMarkup } from './markup.ts';
import type { Reading } from './reading.ts';
import type { TextFile } from './text-file.ts';

type Reader = (file: TextFile) => Reading | Promise<Reading>;

/** The RDF parsers are large and seldom needed. */
const loadFoaf = () => import('./formats/foaf.ts');

/** The first match counts, and what matches none is taken for a table. */
const SYNTAXES: [start: RegExp, read: Reader][] = [
  [X_ASSIGNMENT, (file) => readXScript(file.text(), file)],
  [/^(?:\{|\[\s*[[\]{"\dn])(?!\s*<)/, readJson],
  [/^(?:<!--[^]*?-->\s*|<\?xml[^>]*>\s*)?<(?:!doctype\s+html|html|head|body|div)\b/i, readHtml],
  [/^<(?:\?xml|!|[\w-]+(?::[\w-]+)?(?:\s|>\s*<\w+[\s>]))/i, readXml],
  [/^[ \t]*BEGIN\s?:\s?VCARD\s*$/im, readVcards],
  [
    /^[ \t]*(?:@prefix|@base|prefix|base)\s+(?:[\w.-]*:\s*)?<|<https?:\/\/xmlns\.com\/foaf\//im,
    readTurtle,
  ],
];

export async function readTextFile(file: TextFile): Promise<Reading> {
  if (file.isBlank) throw new ContactFileError('file_empty', { file: file.name });
  const read = SYNTAXES.find(([start]) => start.test(file.start))?.[1] ?? readTable;
  const reading = await read(file);
  if (file.doubt) reading.note(file.doubt);
  return reading;
}

function readJson(file: TextFile): Reading {
  const json = parseJson(file.text(), file.name);
  return (
    readFacebookJson(json, file) ??
    readInstagramJson(json, file) ??
    readXJson(json, file) ??
    readFlickrJson(json, file) ??
    readPortableContacts(json, file) ??
    refuse(file, 'JSON')
  );
}

async function readHtml(file: TextFile): Promise<Reading> {
  const { root, complete } = await parseMarkup(file.text(), file.name, false);
  const reading = readFacebookPage(root, file) ?? readInstagramPage(root, file);
  if (!reading) throw new ContactFileError('file_web_page', { file: file.name });
  if (!complete) throw new ContactFileError('file_cut_off', { file: file.name });
  return reading;
}

async function readXml(file: TextFile): Promise<Reading> {
  const text = file.text();
  const { root, complete } = await parseMarkup(text, file.name, true);
  if (!complete) throw new ContactFileError('file_cut_off', { file: file.name });
  const reading = text.includes('xmlns.com/foaf/')
    ? await (await loadFoaf()).readFoaf(file, 'xml')
    : (readDblp(root, file) ?? readFlickrXml(root, file));
  return reading ?? refuse(file, 'XML');
}

async function readTurtle(file: TextFile): Promise<Reading> {
  return (await (await loadFoaf()).readFoaf(file, 'turtle')) ?? refuse(file, 'Turtle');
}

function readTable(file: TextFile): Reading | Promise<Reading> {
  const text = file.text();
  const reading =
    readMastodonTable(text, file) ?? readContactTable(text, file) ?? readMastodonLines(text, file);
  if (reading) return reading;
  // The parser that the name suggests can say what is wrong with the file's beginning.
  if (/\.json$/i.test(file.name)) return readJson(file);
  if (/\.(?:ttl|n3|nt)$/i.test(file.name)) return readTurtle(file);
  if (/\.(?:xml|rdf)$/i.test(file.name)) return readXml(file);
  throw new ContactFileError('file_unknown', { file: file.name });
}

function refuse(file: TextFile, syntax: string): never {
  throw new ContactFileError('file_unknown_content', { file: file.name, syntax });
}
