import { PolicyError } from '../../../policy/error.ts';
import { decodeText } from '../../../policy/language/decode.ts';
import { StatementError } from '../error.ts';

export type Source = string | Uint8Array;

/** A file's text, however it was saved: UTF-8, UTF-16, or the encoding that its XML declares. */
export function textOf(source: Source): string {
  const text = typeof source === 'string' ? source : decode(source);
  // Files that were joined have a byte-order mark in the middle, and DOS ends them with Ctrl-Z.
  // oxlint-disable-next-line no-control-regex
  return text.replace(/^\uFEFF+|\x1A$/gm, '');
}

function decode(bytes: Uint8Array): string {
  const start = String.fromCharCode(...bytes.subarray(0, 200));
  const declared = /^\s*<\?xml[^>]*encoding=["'](iso-8859-\d+|windows-125\d|latin1)["']/i.exec(
    start,
  )?.[1];
  try {
    return declared ? new TextDecoder(declared).decode(bytes) : decodeText(bytes);
  } catch (error) {
    throw new StatementError(
      'statements_encoding',
      {},
      error instanceof PolicyError ? error.line : 1,
    );
  }
}
