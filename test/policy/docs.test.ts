import { expect, test } from 'vitest';
import * as library from '../../src/policy/index.ts';
import { CLASSES, OPERATORS } from '../../src/policy/rdf/terms.ts';
import en from '../../src/policy/locales/en.json';
import { blocks } from '../docs/pages.ts';
import { readRepo } from './helpers.ts';

const { compile, fromTurtle, printExpr, THING_NAMES } = library;
const language = readRepo('docs/policy-language.md');
const vocabulary = readRepo('docs/rdf-vocabulary.md');

const unmentioned = (page, words) => words.filter((word) => !page.includes(`\`${word}\``));

test('the table under the first policy is true', () => {
  const policy = compile(blocks('docs/policy-language.md', 'hedge')[0]);
  const rows = [...language.split('\n## ')[0].matchAll(/^\| (`.*?) +\| `(\w+)`/gm)];
  expect(rows).toHaveLength(5);
  for (const [, cell, audience] of rows) {
    const { grants } = policy.rulesFor({ facts: cell.replaceAll('`', '').split(', ') });
    expect(grants.map(({ statement }) => printExpr(statement.people))).toEqual([audience]);
  }
});

test('every built-in thing, warning and RDF term is documented', () => {
  const warnings = Object.keys(en).flatMap(
    (key) => /^policy_warn_(.*?)(?:_one|_other)?$/.exec(key)?.[1] ?? [],
  );
  expect(unmentioned(language, [...THING_NAMES, ...warnings])).toEqual([]);
  const terms = Object.values({ ...CLASSES, ...OPERATORS }).map((term) => `hr:${term}`);
  expect(unmentioned(vocabulary, terms)).toEqual([]);
});

test('the Turtle example is the policy shown beside it', async () => {
  const policy = await fromTurtle(blocks('docs/rdf-vocabulary.md', 'turtle')[0]);
  expect(String(policy)).toBe(blocks('docs/rdf-vocabulary.md', 'hedge')[0]);
});
