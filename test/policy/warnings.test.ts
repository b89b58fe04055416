import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { compile, indexPeople, printStatement } from '../../src/policy/index.ts';
import { crowds, moments, policies, seeded, textOf, thingLists } from './generators.ts';
import { readRepo, repeat } from './helpers.ts';

const found = (text, options) =>
  compile(text)
    .warnings(options)
    .map(({ code, lines }) => `${code.replace('policy_warn_', '')} ${lines}`.trim());

function applyFix(text, { add, replace, remove }) {
  const lines = text.split('\n');
  for (const { line, statement } of replace) lines[line - 1] = printStatement(statement);
  return [...lines.filter((_, n) => !remove.includes(n + 1)), ...add.map(printStatement)].join(
    '\n',
  );
}

test.each(['categories', 'trust'])('the %s example has none', (name) => {
  expect(found(readRepo(`examples/${name}.hedge`))).toEqual([]);
});

const CASES = [
  ['allow tag:private to me\nallow picture to x:a', ['overlap 1,2']],
  ['allow post to x:a\npreview picture to x:b', ['overlap 1,2']],
  ['allow on:x to x:a\nallow message to x:b', ['overlap 1,2']],
  ['allow message and picture to x:a\nallow message and tag:a to x:b', ['overlap 1,2']],
  ['allow age to x:a\nallow message to x:b', []],
  ['allow post and on:x to x:a\nallow post and on:y to x:b', []],
  ['allow tag:a to x:a\nallow picture and not tag:a to x:b', []],
  ['allow tag:a to x:a\nallow picture to x:a', []],
  ['allow post and tag:a to x:a\nallow tag:a and post to x:b', []],
  ['allow post to x:a\ndeny everything to x:a or x:b', ['cancelled 1,2']],
  [
    'allow post to x:a or x:b\ndeny post to x:a\ndeny age to x:a\ndeny post to x:b',
    ['cancelled 1,2,4'],
  ],
  ['allow post to trust >= 0.8\ndeny post to trust >= 0.5', ['cancelled 1,2']],
  ['allow post to x:follower\ndeny post to any:follower', ['cancelled 1,2']],
  ['allow post to me during 23:00-01:00\ndeny post to me during 22:00-06:00', ['cancelled 1,2']],
  ['default x:a\ndeny everything to x:a', ['cancelled 1,2']],
  ['allow post to me during 05:00-23:00\ndeny post to me during 22:00-06:00', []],
  ['allow post to me\ndeny post to me until 2030-01-01', []],
  ['allow post to x:a priority 1\ndeny post to x:a', []],
  ['allow post to x:a\ndeny post to x:b', []],
  ['allow post to nobody\ndeny post to everyone', []],
  ['allow name or age to x:a\nallow name to me\nallow age to me', ['never_governs 1']],
  ['allow everything to me\ndefault me', ['never_governs 2']],
  ['things a = post and not post\nallow a to me', ['contradiction 1', 'never_governs 2']],
  ['deny post and not post to me', ['contradiction 1']],
  ['people a = trust >= 0.8 and not trust >= 0.5', ['contradiction 1']],
  ['deny post to me from 2027-02-01 until 2027-01-01', ['never_in_time 1']],
  ['deny reply and under:pictuer to me\ndeny under:picture or under:tag:a to me', ['unsupplied 1']],
];

test.each(CASES)('%j gives %j', (text, expected) => {
  expect(found(text)).toEqual(expected);
  for (const { message, fix, alternatives = [] } of compile(text).warnings()) {
    expect(message).not.toMatch(/\{\w+\}/);
    for (const edit of fix ? [fix, ...alternatives] : alternatives) {
      expect(found(applyFix(text, edit)).length).toBeLessThan(expected.length);
    }
  }
});

test.each([
  ['allow picture to x:a\nallow tag:private to me', 'allow picture and tag:private to me'],
  ['allow picture to x:a\nallow tag:a to everyone', 'allow picture and tag:a to x:a'],
  [
    'allow picture to x:a\nallow tag:a to x:b or x:c',
    'allow picture and tag:a to x:a and (x:b or x:c)',
  ],
  ['allow picture to x:a\npreview tag:a to everyone', 'preview picture and tag:a to x:a'],
  [
    'allow picture to x:a\nallow tag:a to everyone until 2030-01-01',
    'allow picture and tag:a to x:a until 2030-01-01',
  ],
])('the fix for %j is the cautious exception', (text, exception) => {
  expect(compile(text).warnings()[0].fix.add.map(printStatement)).toEqual([exception]);
});

test('the fix for an overlap gives nobody but the owner more than they had', () => {
  const rank = ({ access }) => ['none', 'preview', 'full'].indexOf(access);
  let fixes = 0;
  fc.assert(
    fc.property(policies, thingLists, crowds, moments, (statements, things, crowd, at) => {
      const before = compile(textOf(statements));
      const others = crowd.map(({ id, facts, trust }) => ({
        id,
        trust,
        facts: facts.filter((fact) => fact !== 'me'),
      }));
      const ranks = (policy) =>
        things.flatMap((thing) => others.map((one) => rank(policy.decide(thing, one, { at }))));
      const had = ranks(before);
      for (const { code, fix } of before.warnings()) {
        if (code !== 'policy_warn_overlap') continue;
        fixes++;
        expect(
          ranks(compile(applyFix(String(before), fix))).filter((now, n) => now > had[n]),
        ).toEqual([]);
      }
    }),
    seeded(300),
  );
  expect(fixes).toBeGreaterThan(100);
});

test('a flood of overlaps is cut short, and says so', () => {
  const warnings = found(repeat(40, (n) => `allow tag:${n} to group:${n}`));
  expect([warnings.length, warnings.at(-1)]).toEqual([51, 'more_overlaps']);
});

describe('with contacts and sites', () => {
  const people = indexPeople([{ id: 'a', facts: ['x:a', 'x:follower'], unknown: ['x:unread'] }]);

  test('a category is empty when nobody is or may be in it', () => {
    const text =
      'people a = x:a\npeople b = x:b\npeople c = x:unread\npeople d = me\nallow post to b\ndefault not x:a';
    expect(found(text, { people, isSupplied: () => true })).toEqual(['empty 2']);
  });

  test('a fact is reported once, with every line that uses it', () => {
    const text = 'allow on:orkut to here:follower or X:typo\ndeny on:x to x:a or x:typo or x:later';
    const isSupplied = (fact) => ['on:x', 'x:later'].includes(fact);
    expect(found(text, { people, isSupplied })).toEqual(['unsupplied 1', 'unsupplied 1,2']);
  });
});
