import { expect, test } from 'vitest';
import { compile } from '../../../src/policy/index.ts';
import {
  definedNames,
  expectedAfter,
  withSuggestion,
  wordsOf,
} from '../../../src/ui/rules/text/syntax.ts';

test('tells the words of a line apart, and a # in quotes from a comment', () => {
  const words = wordsOf('DENY (age) to x:list:"a # b" during 09:00-10:00 # why');
  expect(words.map(({ kind }) => kind).join(' ')).toBe(
    'refusal symbol name symbol keyword fact keyword value comment',
  );
});

test.each([
  ['al', 0, undefined, 'allow'],
  ['allow pic', 6, 'things', 'not'],
  ['allow (', 7, 'things', 'not'],
  ['allow picture ', 14, undefined, 'to'],
  ['allow picture to me or x:list:"Close f', 23, 'people', 'trust >='],
  ['allow picture to me priority 1 ', 31, undefined, 'until'],
  ['things x = ', 11, 'things', 'not'],
  ['default ', 8, 'people', 'not'],
])('after "%s" completes from %i', (start, from, side, keyword) => {
  const expected = expectedAfter(start);
  expect([expected.from, expected.side]).toEqual([from, side]);
  expect(expected.keywords).toContain(keyword);
});

test.each(['# allow ', 'people fam', 'allow age to me until '])(
  'offers nothing after "%s"',
  (start) => {
    expect(expectedAfter(start)).toEqual({ from: expect.any(Number), keywords: [] });
  },
);

test('finds the categories of a text that does not parse', () => {
  expect(definedNames('people kin = (\nthings x = age\n# people no = me', 'people')).toEqual([
    'kin',
  ]);
});

test.each([
  ['allow (pictur) to me # pictur\n', 'allow (picture) to me # pictur\n'],
  ['# a\nalow age to me\n', '# a\nallow age to me\n'],
  ['allow age to\n', undefined],
])('takes the suggestion for %j', (text, mended) => {
  expect.assertions(1);
  try {
    compile(text);
  } catch (error) {
    expect(withSuggestion(text, error)).toBe(mended);
  }
});
