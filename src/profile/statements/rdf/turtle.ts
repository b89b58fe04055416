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

/** Strings, addresses and comments, which stay as they are, or else what a word processor put in. */
const TOKEN =
  /("""|''')(?:\\.|[^])*?\1|"\s*ASK\b(?:[^"\\]|\\.)*"|"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'|<[^<>\s]*>|#.*|\\.|[“„][^“”"]*[”“]|[\u00A0\u2000-\u200B\u202F\u3000]/g;

/** Reads Turtle, TriG, N-Triples or N-Quads. */
export function readTurtle(text: string, options: ReadOptions = {}): RdfDocument {
  const base = options.base ?? NO_BASE;
  const known = Object.entries(knownPrefixes(options.prefixes));
  const preamble = known.map(([name, address]) => `@prefix ${name}: <${address}>. `).join('');
  const body = text.replace(/\r\n?/g, '\n').replace(TOKEN, mend);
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
    base: resolve(/^\s*@?base\s*<([^>]*)>/im.exec(body)?.[1] ?? '', base),
  };
}

/** The PPO paper breaks the lines of its ASK queries, which a short string may not. */
function mend(token: string): string {
  if (token.length === 1) return token === '#' ? token : ' ';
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
