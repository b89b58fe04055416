import { PolicyError, START } from '../error.ts';

export const LINE_BREAK = /\r\n|[\n\r\u0085\u2028\u2029]/;

/** Reads a file saved as UTF-8 or UTF-16. Other encodings cannot be told apart, and are refused. */
export function decodeText(bytes: Uint8Array | ArrayBuffer): string {
  const view = bytes instanceof Uint8Array ? bytes : new Uint8Array(bytes);
  const encoding = detectEncoding(view);
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(view);
  } catch {
    const damaged = new TextDecoder(encoding).decode(view);
    const lines = damaged.slice(0, damaged.indexOf('\uFFFD')).split(LINE_BREAK);
    throw new PolicyError('policy_encoding', {
      line: lines.length,
      column: lines.at(-1)!.length + 1,
    });
  }
}

function detectEncoding(bytes: Uint8Array): string {
  const [first, second, third, fourth] = bytes;
  const isUtf32 = (first === 0 && second === 0) || (third === 0 && fourth === 0);
  if (isUtf32) throw new PolicyError('policy_encoding', START);
  if (first === 0xff && second === 0xfe) return 'utf-16le';
  if (first === 0xfe && second === 0xff) return 'utf-16be';
  // A policy starts with an ASCII character, half of which is zero in UTF-16.
  if (second === 0) return 'utf-16le';
  return first === 0 ? 'utf-16be' : 'utf-8';
}
