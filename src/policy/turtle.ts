/** The RDF form. It loads on first use, since n3 is larger than the whole engine. */

import { PolicyError, START } from './error.ts';
import { decodeText, LINE_BREAK } from './language/decode.ts';
import { shorten } from './english.ts';
import { compile, type Policy } from './policy.ts';

export async function toTurtle(policy: Policy): Promise<string> {
  const { writeTurtle } = await import('./rdf/write.ts');
  return writeTurtle(policy.lines);
}

export async function fromTurtle(source: string | Uint8Array): Promise<Policy> {
  const { readTurtle } = await import('./rdf/read.ts');
  const text = readTurtle(source instanceof Uint8Array ? decodeText(source) : source);
  try {
    return compile(text);
  } catch (error) {
    if (!(error instanceof PolicyError)) throw error;
    // The position is in a text that the user has never seen, so the statement is quoted instead.
    const statement = shorten(text.split(LINE_BREAK)[error.line - 1] ?? '');
    throw new PolicyError('policy_rdf_statement', START, {
      ...error.params,
      statement,
      detail: error.message,
    });
  }
}

/** Tells Turtle from policy text by its first word: no statement starts as Turtle does. */
export function isTurtle(text: string): boolean {
  const first = text.split(LINE_BREAK).find((line) => /^\s*[^\s#]/.test(line)) ?? '';
  return /^\s*(?:@|<|\[|_:|(?:prefix|base)\s)/i.test(first);
}
