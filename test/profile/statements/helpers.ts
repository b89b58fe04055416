import { readFileSync } from 'node:fs';
import { Guard, readData, readPolicy } from '../../../src/profile/statements/index.ts';
import { localName } from '../../../src/profile/statements/rdf/vocabulary.ts';

export const example = (name) =>
  readFileSync(new URL(`../../../examples/statements/${name}`, import.meta.url), 'utf8');

export const quads = async (turtle) => (await readData(turtle)).statements;

export async function guardOf(policy, turtle, extra = {}) {
  const data = await readData(turtle);
  return new Guard(await readPolicy(policy, data), { ...data, ...extra });
}

const word = (term) =>
  ({ BlankNode: '_', Literal: term.value })[term.termType] ?? localName(term.value);

/** Statements as sorted lines of local names, such as `alice name Alice`. */
export const brief = (statements) =>
  statements
    .map(({ subject, predicate, object, graph }) =>
      [subject, predicate, object, graph].map(word).join(' ').trim(),
    )
    .sort();

export const seenBy = async (guard, request = {}) => brief(await guard.filter(request));

export const rowsOf = ({ variables, rows }) =>
  rows.map((row) => variables.map((name) => (row[name] ? word(row[name]) : '-')).join(' ')).sort();
