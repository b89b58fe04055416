/** The one place where bytes become text. */

import { ContactFileError } from './error.ts';

const BYTE_ORDER_MARKS: [encoding: string, mark: number[]][] = [
  ['utf-32le', [0xff, 0xfe, 0, 0]],
  ['utf-32be', [0, 0, 0xfe, 0xff]],
  ['utf-16le', [0xff, 0xfe]],
  ['utf-16be', [0xfe, 0xff]],
];

/** Windows-1252 from 0x80 to 0x9F. Some Node versions decode these as control characters. */
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8DŽ\x8F\x90‘’“”•–—˜™š›œ\x9DžŸ';

/**
 * What other code pages look like when read as Windows-1252: unassigned bytes, whole words of
 * accented letters (Cyrillic, Greek, Asian scripts), or a symbol inside a word (Mac, DOS, Polish).
 */
const NOT_WESTERN =
  /[\x80-\x9F]|[¡-ÿ]{4}|[A-Za-z][‚ƒ„†‡ˆ‰‹˜›¡-¨ª¬¯±-³µ¶¸¹¼-¿]+[a-z]|[a-z][ŸŠŽŒ]|Ÿ[a-z]|¨[¡-¿]|Ã[\xA0-\xBF]/g;

export interface Decoded {
  text: string;
  /** The note that the user should get, where letters may have come out wrong. */
  doubt?: 'file_note_encoding' | 'file_note_damaged_text';
}

/** Rewrites UTF-16 as UTF-8 and drops byte-order marks, so that ASCII can be searched as bytes. */
export function toAsciiCompatible(bytes: Uint8Array, file: string): Uint8Array {
  const wide = wideEncodingOf(bytes);
  if (wide) {
    const text = tryDecode(bytes, wide);
    if (text === undefined) throw new ContactFileError('file_encoding_unknown', { file });
    return toAsciiCompatible(new TextEncoder().encode(text.replaceAll('\0', '')), file);
  }
  let start = 0;
  while (startsWith(bytes.subarray(start), [0xef, 0xbb, 0xbf])) start += 3;
  let end = bytes.length;
  // Old Windows programs end a file with Ctrl-Z or pad it with zeros.
  while (end > start && (bytes[end - 1] === 0x1a || bytes[end - 1] === 0)) end--;
  return bytes.subarray(start, end);
}

/** Valid UTF-8 is taken as such whatever is declared: editors convert files and keep the label. */
export function decode(bytes: Uint8Array, file: string, declared?: string): Decoded {
  const unicode = tryDecode(bytes, 'utf-8');
  if (unicode !== undefined) return { text: unicode };

  if (declared && !/^utf/i.test(declared)) {
    const text = tryDecode(bytes, declared);
    if (text !== undefined) return { text };
    throw new ContactFileError('file_encoding_wrong', { file, encoding: declared });
  }
  // UTF-8 with a few bad bytes stays UTF-8, or every accented letter would turn into two.
  const patched = new TextDecoder().decode(bytes);
  const bad = patched.length - patched.replaceAll('\uFFFD', '').length;
  const good = patched.replace(/[\p{ASCII}\uFFFD]+/gu, '').length;
  if (good >= 2 * bad) return { text: patched, doubt: 'file_note_damaged_text' };

  const text = tryDecode(bytes, 'windows-1252');
  if (text === undefined || !looksWestern(text)) {
    throw new ContactFileError('file_encoding_unknown', { file });
  }
  return { text, doubt: 'file_note_encoding' };
}

export function tryDecode(bytes: Uint8Array, encoding: string): string | undefined {
  try {
    const decoder = new TextDecoder(encoding, { fatal: true });
    const text = decoder.decode(bytes);
    if (decoder.encoding !== 'windows-1252') return text;
    return text.replace(/[\x80-\x9F]/g, (byte) => WINDOWS_1252[byte.charCodeAt(0) - 0x80]!);
  } catch {
    return undefined;
  }
}

/** One character a byte, for looking at a file before its encoding is known. */
export function toByteString(bytes: Uint8Array): string {
  let text = '';
  // In pieces, since a call takes only so many arguments.
  for (let start = 0; start < bytes.length; start += 8192) {
    text += Reflect.apply(String.fromCharCode, undefined, bytes.subarray(start, start + 8192));
  }
  return text;
}

export function fromByteString(text: string): Uint8Array {
  return Uint8Array.from(text, (character) => character.charCodeAt(0));
}

export function startsWith(bytes: Uint8Array, prefix: number[]): boolean {
  return prefix.every((byte, index) => bytes[index] === byte);
}

/** One line of plain text: one Unicode form, single spaces, nothing invisible. */
export function clean(text: string | null | undefined): string {
  return (text ?? '')
    .replace(/[\u200B\uFEFF\u00AD\p{Bidi_Control}]/gu, '')
    .replace(/[\s\p{Cc}]+/gu, ' ')
    .trim()
    .normalize();
}

/** A heading or key without its letter case, accents, spaces and punctuation. */
export function simplify(text: string): string {
  return text
    .normalize('NFKD')
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]/gu, '');
}

/** One odd spot in somebody's notes does not speak against a whole address book. */
function looksWestern(text: string): boolean {
  const count = (pattern: RegExp): number => text.match(pattern)?.length ?? 0;
  return count(NOT_WESTERN) * 10 < count(/\P{ASCII}+/gu);
}

function wideEncodingOf(bytes: Uint8Array): string | undefined {
  const marked = BYTE_ORDER_MARKS.find(([, mark]) => startsWith(bytes, mark));
  if (marked) return marked[0];
  // Without a mark, UTF-16 shows in the zero beside each ASCII character.
  const start = bytes.subarray(0, 512);
  const zeros = (parity: number): number =>
    start.filter((byte, index) => byte === 0 && index % 2 === parity).length;
  const [even, odd] = [zeros(0), zeros(1)];
  if (Math.max(even, odd) < start.length / 8) return undefined;
  if (odd > even * 8) return 'utf-16le';
  return even > odd * 8 ? 'utf-16be' : undefined;
}
