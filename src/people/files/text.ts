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
const NOT_WESTERN = /[\x80-\x9F]|[À-ÿ]{4}|[a-z][‚ƒ„†‡ˆ‰‹˜›Ÿ¡-¬¯-³µ¶¸¹¼-¿ŠŽŒ][a-z]|[a-z]Ÿ/;

export interface Decoded {
  text: string;
  /** Nothing said which encoding it is, and it is not Unicode. */
  guessed: boolean;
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
  if (unicode !== undefined) return { text: unicode, guessed: false };

  if (declared && !/^utf/i.test(declared)) {
    const text = tryDecode(bytes, declared);
    if (text !== undefined) return { text, guessed: false };
    throw new ContactFileError('file_encoding_wrong', { file, encoding: declared });
  }
  const text = tryDecode(bytes, 'windows-1252');
  // UTF-8 with a few damaged bytes would otherwise turn every accented letter into two.
  if (text === undefined || NOT_WESTERN.test(text) || /[ÂÃ][\xA0-\xBF]/.test(text)) {
    throw new ContactFileError('file_encoding_unknown', { file });
  }
  return { text, guessed: true };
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
  return new TextDecoder('utf-16le').decode(Uint16Array.from(bytes));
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
