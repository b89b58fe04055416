/**
 * vCard 2.1, 3.0 and 4.0, down to properties. It works on bytes, since each property may have its
 * own character set and a line may be folded in the middle of a character.
 */

import { checkRecords, checkStructure } from '../limits.ts';
import { LINE_END, type TextFile } from '../text-file.ts';
import { fromByteString, toByteString } from '../text.ts';

export interface Property {
  /** In upper case, like the keys of `parameters`. */
  name: string;
  parameters: Map<string, string>;
  /** Decoded, but with its backslash escapes. */
  value: string;
}

export interface Card {
  line: number;
  properties: Property[];
  closed: boolean;
}

interface Line {
  line: number;
  text: string;
}

/** Name, parameters (where a quoted value may hold a colon), and the colon before the value. */
const HEAD = /^\s*(?:[\w-]+\.)?([\w-]+)\s*(;(?:"[^"]*"|[^":])*)?:/;
const BOUNDARY = /^\s*(?:BEGIN|END):VCARD/i;
const MEDIA = /^(?:PHOTO|LOGO|SOUND|KEY)[;:]/i;
const LONGEST_HEAD = 2000;
const QUOTED_PRINTABLE = /^[^:]*QUOTED-PRINTABLE/i;

/** Only properties named in `wanted` are decoded, which leaves photos and notes alone. */
export function parseCards(file: TextFile, wanted: RegExp): Card[] {
  const cards: Card[] = [];
  const open: Card[] = [];
  let agentFollows = false;
  for (const { line, text } of unfoldedLines(file)) {
    const head = HEAD.exec(text.slice(0, LONGEST_HEAD));
    if (!head) continue;
    const [matched, written = '', parameters = ''] = head;
    const name = written.toUpperCase();
    const raw = text.slice(matched.length);
    const isBoundary = /^\s*VCARD\s*$/i.test(raw);

    if (name === 'BEGIN' && isBoundary) {
      const card: Card = { line, properties: [], closed: false };
      // vCard 2.1 nests an assistant's card under AGENT. Any other open card lacks its end.
      if (!agentFollows) {
        open.length = 0;
        checkRecords(cards.push(card));
      }
      open.push(card);
    } else if (name === 'END' && isBoundary) {
      const card = open.pop();
      if (card) card.closed = true;
    } else if (wanted.test(name)) {
      open.at(-1)?.properties.push(toProperty(name, parameters, raw, file));
    }
    agentFollows = name === 'AGENT' && raw.trim() === '';
    checkStructure(file.name, open.length, 0);
  }
  return cards;
}

/** The parts of a structured value, unescaped. */
export function splitValue(value: string, separator: ';' | ','): string[] {
  const parts = [''];
  for (const [piece] of value.matchAll(/\\.?|[;,]|[^\\;,]+/gs)) {
    if (piece === separator) parts.push('');
    else parts[parts.length - 1] += piece;
  }
  return parts.map(unescapeValue);
}

export function unescapeValue(value: string): string {
  return value.replace(/\\(.)/g, (_, escaped: string) => (/n/i.test(escaped) ? ' ' : escaped));
}

function* unfoldedLines(file: TextFile): Generator<Line> {
  // 2.1 folds at a space and keeps it; later versions add one that must go again.
  let foldKeepsSpace = false;
  let current = { line: 0, text: '' };
  let kind: 'plain' | 'quoted-printable' | 'media' = 'plain';
  let softBreak = false;
  let count = 0;
  for (const [line, text] of physicalLines(toByteString(file.bytes))) {
    const continues: boolean = (softBreak || /^(?:[ \t]|$)/.test(text)) && !BOUNDARY.test(text);
    // Photos fill millions of lines in a large address book.
    if (continues && kind === 'media' && text.length > 1) continue;
    checkStructure(file.name, 0, ++count);

    if (!continues) {
      yield* splitBoundaries(current);
      if (/^VERSION:/i.test(text)) foldKeepsSpace = text.includes('2.1');
      kind = MEDIA.test(text)
        ? 'media'
        : QUOTED_PRINTABLE.test(text)
          ? 'quoted-printable'
          : 'plain';
      current = { line, text: '' };
    }
    const piece: string = continues && !softBreak && !foldKeepsSpace ? text.slice(1) : text;
    softBreak = kind === 'quoted-printable' && piece.trimEnd().endsWith('=');
    current.text += softBreak ? piece.trimEnd().slice(0, -1) : piece;
  }
  yield* splitBoundaries(current);
}

function* physicalLines(whole: string): Generator<[line: number, text: string]> {
  const lineEnd = new RegExp(LINE_END);
  for (let start = 0, line = 1; start < whole.length; line++) {
    const end = lineEnd.exec(whole);
    yield [line, whole.slice(start, end?.index)];
    start = end ? lineEnd.lastIndex : whole.length;
  }
}

/** Files joined end to end have both markers on one line, perhaps around a byte-order mark. */
function splitBoundaries({ line, text }: Line): Line[] {
  const joined = /^(END:VCARD)?(?:\xEF\xBB\xBF)?(BEGIN:VCARD)\s*$/i.exec(text);
  return (joined?.slice(1) ?? [text]).map((part = '') => ({ line, text: part }));
}

function toProperty(name: string, written: string, raw: string, file: TextFile): Property {
  const parameters = new Map<string, string>();
  for (const [parameter] of written.matchAll(/(?:"[^"]*"|[^";])+/g)) {
    const [key = '', ...rest] = parameter.replaceAll('"', '').split('=');
    // In 2.1 a bare word is a type, and in any version a type may repeat.
    const [label, value] = rest.length ? [key.trim().toUpperCase(), rest.join('=')] : ['TYPE', key];
    parameters.set(label, [parameters.get(label), value].filter(Boolean).join(','));
  }
  const bytes = /QUOTED-PRINTABLE/i.test(written) ? fromQuotedPrintable(raw) : raw;
  const value = /[\x80-\xFF]/.test(bytes)
    ? file.decode(fromByteString(bytes), parameters.get('CHARSET'))
    : bytes;
  return { name, parameters, value };
}

function fromQuotedPrintable(text: string): string {
  return text.replace(/=([\dA-F]{2})/gi, (_, hex: string) =>
    String.fromCharCode(parseInt(hex, 16)),
  );
}
