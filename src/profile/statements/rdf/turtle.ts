import type { Quad } from '@rdfjs/types';
import { Parser } from 'n3';
import { StatementError } from '../error.ts';
import { keyOf } from './terms.ts';
import { knownPrefixes, NO_BASE, resolve, type Prefixes } from './vocabulary.ts';

export interface ReadOptions {
  /** What relative addresses resolve against. */
  base?: string;
  /** Prefixes that need no declaration, beside the common ones. */
  prefixes?: Prefixes;
}

export interface RdfDocument {
  statements: Quad[];
  /** Those that it declares. */
  prefixes: Prefixes;
  base: string;
}

/** A string or an address. The PPO paper breaks the lines of its ASK queries, which a short string may not. */
export const QUOTED =
  /("""|''')[^\\]*?(?:\\[^][^\\]*?)*?(?:\1|$)|"\s*ASK\b[^"\\]*(?:\\.[^"\\]*)*"|"[^"\\\n]*(?:\\.[^"\\\n]*)*"?|'[^'\\\n]*(?:\\.[^'\\\n]*)*'?|<[^<>\s]*>/;

/** Strings, addresses and comments, which stay as they are, or else what a word processor put in. */
const TOKEN = new RegExp(
  `${QUOTED.source}|#.*|\\\\.|[“„][^“”"\\n]*[”“]|[\\u00A0\\u2000-\\u200B\\u202F\\u3000]`,
  'g',
);
const NEEDS_MENDING = /[“„\u00A0\u2000-\u200B\u202F\u3000]|"\s*ASK/;

/** Reads Turtle, TriG, N-Triples or N-Quads. */
export function readTurtle(text: string, options: ReadOptions = {}): RdfDocument {
  const base = options.base ?? NO_BASE;
  const known = Object.entries(knownPrefixes(options.prefixes));
  const preamble = known.map(([name, address]) => `@prefix ${name}: <${address}>. `).join('');
  const lines = text.replace(/\r\n?/g, '\n');
  const body = NEEDS_MENDING.test(lines) ? lines.replace(TOKEN, mend) : lines;
  const declared: [string, string][] = [];
  let statements: Quad[];
  try {
    statements = new Parser({ format: 'TriG', baseIRI: base }).parse(
      preamble + body,
      null,
      (name, { value }) => {
        declared.push([name, value]);
      },
    );
  } catch (asTurtle) {
    try {
      statements = new Parser({ format: 'N-Quads' }).parse(body);
    } catch (asQuads) {
      throw syntaxError(lineOf(asQuads) > lineOf(asTurtle) ? asQuads : asTurtle);
    }
  }
  // This refuses quoted triples.
  for (const { subject, object } of statements) for (const term of [subject, object]) keyOf(term);
  return {
    statements,
    prefixes: Object.fromEntries(declared.slice(known.length)),
    base: resolve(/^[ \t]*@?base\s*<([^>]*)>/im.exec(body)?.[1] ?? '', base),
  };
}

function mend(token: string): string {
  if (/^[\s\u200B]$/.test(token)) return ' ';
  const straight = /^[“„]/.test(token) ? `"${token.slice(1, -1)}"` : token;
  return /^"\s*ASK/.test(straight) && straight.includes('\n') ? `""${straight}""` : straight;
}

function lineOf(error: unknown): number {
  return (error as { context?: { line?: number } }).context?.line ?? 1;
}

function syntaxError(error: unknown): StatementError {
  const { message } = error as Error;
  const prefix = /^Undefined prefix "(.*):"/.exec(message)?.[1];
  if (prefix !== undefined)
    return new StatementError('statements_unknown_prefix', { prefix }, lineOf(error));
  const detail = message.replace(/ on line \d+\.$/, '');
  return new StatementError('statements_rdf_syntax', { syntax: 'Turtle', detail }, lineOf(error));
}
