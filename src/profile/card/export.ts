/** What one reader gets of a card, as a file. */
import { DataFactory, Writer } from 'n3';
import type { Entry } from './card.ts';
import { FIELDS } from './fields.ts';
import type { Field } from './fields.ts';
import { KINDS } from './kinds.ts';
import { fieldQuads, fileQuads } from './rdf.ts';
import { expand, PREFIXES } from './terms.ts';
import type { CardView } from './things.ts';

/** By file id: its content as a `data:` URL. Only that of an opened file is ever written. */
export type Contents = ReadonlyMap<string, string>;

const { namedNode, quad } = DataFactory;

export function toTurtle(view: CardView, contents: Contents, owner = '#me'): string {
  const writer = new Writer({ prefixes: PREFIXES });
  const say = (subject: string, property: string, object: string): void =>
    writer.addQuad(quad(namedNode(subject), namedNode(property), namedNode(object)));
  say(owner, expand('rdf:type'), expand('foaf:Person'));
  for (const field of FIELDS) {
    writer.addQuads(fieldQuads(field, view.values[field.id] ?? [], owner));
  }
  for (const [position, file] of view.files.entries()) {
    const address = `#file-${position + 1}`;
    const content = view.opened.includes(file.id) && contents.get(file.id);
    writer.addQuads(fileQuads(file, owner, address));
    if (content) say(address, expand('dcat:downloadURL'), content);
  }
  let text = '';
  // With no stream to write to, the writer calls back at once.
  writer.end((_error, result: string) => (text = result));
  return text;
}

/** vCard 4. It has a place for the portrait alone, so other files are described in notes. */
export function toVcard(view: CardView, contents: Contents, owner?: string): string {
  const fields = FIELDS.flatMap((field) =>
    (view.values[field.id] ?? []).flatMap((entry) => linesOf(field, entry)),
  );
  const files = view.files.map(({ id, title, description, isPortrait }) => {
    const photo = isPortrait && view.opened.includes(id) && contents.get(id);
    return photo
      ? `PHOTO:${photo}`
      : `NOTE:${escape(description ? `${title}: ${description}` : title)}`;
  });
  const lines = [
    'BEGIN:VCARD',
    'VERSION:4.0',
    ...(view.values.name ? [] : ['FN:']), // A vCard must have one.
    ...fields,
    ...files,
    ...(owner ? [`UID:${owner}`] : []),
    'END:VCARD',
  ];
  return lines.map((line) => `${fold(line)}\r\n`).join('');
}

const PLACEHOLDER = /([{<])(\w+)[}>]/g;

function linesOf({ vcard, parts }: Field, entry: Entry): string[] {
  return vcard
    .filter((line) => [...line.matchAll(PLACEHOLDER)].some(([, , part]) => entry[part!]))
    .map((line) =>
      line.replace(PLACEHOLDER, (_all, bracket: string, part: string) => {
        const value = entry[part] ?? '';
        const { compact } = KINDS[parts.find(({ id }) => id === part)!.kind];
        return bracket === '{' ? escape(value) : (compact?.(value) ?? value);
      }),
    );
}

function escape(text: string): string {
  return text.replace(/[\\,;]/g, '\\$&').replace(/\r\n?|\n/g, '\\n');
}

/** A line has at most 75 bytes, the space that continues it included. */
function fold(line: string): string {
  const pieces: string[] = [];
  let [start, end, bytes] = [0, 0, 0];
  for (const character of line) {
    const code = character.codePointAt(0)!;
    const size = code < 0x80 ? 1 : code < 0x800 ? 2 : code < 0x10000 ? 3 : 4;
    if (bytes + size > 74) {
      pieces.push(line.slice(start, end));
      [start, bytes] = [end, 0];
    }
    end += character.length;
    bytes += size;
  }
  return [...pieces, line.slice(start)].join('\r\n ');
}
