import { execFileSync } from 'node:child_process';
import { expect, test } from 'vitest';
import * as library from '../../src/policy/index.ts';
import { CLASSES, OPERATORS } from '../../src/policy/rdf/terms.ts';
import en from '../../src/policy/locales/en.json';
import { readRepo } from './helpers.ts';

const { compile, fromTurtle, printExpr, THING_NAMES } = library;
const language = readRepo('docs/policy-language.md');
const manual = readRepo('docs/library.md');
const vocabulary = readRepo('docs/rdf-vocabulary.md');

const blocks = (page, kind) =>
  [...page.matchAll(new RegExp(`^\`\`\`${kind}\\n(.*?)^\`\`\``, 'gms'))].map(([, body]) => body);
const unmentioned = (page, words) => words.filter((word) => !page.includes(`\`${word}\``));

test.each(blocks(language, 'hedge'))('policy %# compiles without a warning', (text) => {
  expect(compile(text).warnings()).toEqual([]);
});

test('the table under the first policy is true', () => {
  const policy = compile(blocks(language, 'hedge')[0]);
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

const examples = blocks(manual, 'js').filter((code) => code.includes("from 'hedgerow';"));

test.each(examples)('library example %# gives what its comments say', async (code) => {
  expect.hasAssertions();
  const body = code
    .replace(/^import (.*) from 'hedgerow';/, 'const $1 = library;')
    .replace(/^(.*); \/\/ (.*)$/gm, 'expect($1).toEqual($2);');
  await new Function('library', 'expect', `return (async () => {${body}})();`)(library, expect);
});

test('the command prints what the manual shows', () => {
  const [, command, output] = /^\$ hedgerow (.*?)\n(.*)$/s.exec(blocks(manual, 'console')[0]);
  const args = ['--import', 'tsx', 'src/cli/hedgerow.ts', ...command.split(' ')];
  expect(execFileSync(process.execPath, args, { encoding: 'utf8' })).toBe(output);
});

test('the Turtle example is the policy shown beside it', async () => {
  const policy = await fromTurtle(blocks(vocabulary, 'turtle')[0]);
  expect(String(policy)).toBe(blocks(vocabulary, 'hedge')[0]);
});
