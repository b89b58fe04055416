import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import de from '../../src/policy/locales/de.json';
import en from '../../src/policy/locales/en.json';
import {
  compile,
  decodeText,
  fill,
  formatMessage,
  normalize,
  parse,
  parseExpr,
  PolicyError,
  printExpr,
  printLine,
} from '../../src/policy/index.ts';
import { seeded } from './generators.ts';
import { accessTo, errorOf, person } from './helpers.ts';

test('lines keep their number, statement and comment', () => {
  const text = '# Top\n\ndeny post to not trust>=.5 during 9:00 – 24:00 priority -2 # why\n';
  expect(parse(text)).toEqual([
    { number: 1, comment: 'Top' },
    { number: 2 },
    {
      number: 3,
      comment: 'why',
      statement: {
        kind: 'deny',
        things: { kind: 'name', name: 'post' },
        people: { kind: 'not', operand: { kind: 'trust', atLeast: 0.5 } },
        priority: -2,
        during: { start: '09:00', end: '24:00' },
      },
    },
  ]);
  expect(String(compile(text))).toBe(text);
});

test.each([
  ['a or b and not c', 'a or b and not c'],
  ['(a or b) and c', '(a or b) and c'],
  ['(a or b) or c', '(a or b) or c'],
  ['a and (b and c)', 'a and (b and c)'],
  ['NOT((a))OR(b)', 'not a or b'],
  ['not (a and b)', 'not (a and b)'],
  ['tag:"plain"', 'tag:plain'],
  ['x:list:"Work: #1, \\"best\\""', 'x:list:"Work: #1, \\"best\\""'],
  ['trust ≥ 0.0000001', 'trust >= 1e-7'],
])('%s prints as %s', (text, printed) => {
  expect(printExpr(parseExpr(text))).toBe(printed);
  expect(parseExpr(printed)).toEqual(parseExpr(text));
});

test("any list's name and any comment print as one line that reads back", () => {
  const unit = fc.oneof(
    fc.constantFrom(...'":\\#\n\r\u2028\uFFFD“\' ()'),
    fc.string({ unit: 'binary', maxLength: 2 }),
  );
  fc.assert(
    fc.property(fc.string({ unit }), (name) => {
      const people = { kind: 'fact', fact: `x:list:${name}` };
      const lines = parse(printLine({ statement: { kind: 'default', people }, comment: name }));
      expect(lines).toHaveLength(1);
      expect(normalize(lines[0].statement.people.fact)).toBe(normalize(people.fact));
    }),
    seeded(1000),
  );
});

describe('text as people save it', () => {
  const text = 'people Freunde = group:"Straße Café"\nallow picture to Freunde\n';
  const friend = person(['group:Straße Café']);
  const utf16 = (source) => Buffer.from(source, 'utf16le');

  test.each([
    ['upper case', text.toUpperCase()],
    ['decomposed', text.normalize('NFD')],
    ['byte-order mark', `\uFEFF${text}`],
    ['CRLF', text.replaceAll('\n', '\r\n')],
    ['CR', text.replaceAll('\n', '\r')],
    ['tabs', text.replaceAll(' ', '\t')],
    ['no-break spaces', text.replaceAll(' ', '\u00A0')],
    ['invisible marks', text.replaceAll(' ', '\u200B \u200E')],
    ['curly quotes', text.replace('"', '“').replace('"', '”')],
    ['German quotes', text.replace('"', '„').replace('"', '“')],
    ['UTF-8 bytes', Buffer.from(`\uFEFF${text}`)],
    ['UTF-16LE', utf16(`\uFEFF${text}`)],
    ['UTF-16BE', utf16(`\uFEFF${text}`).swap16()],
    ['UTF-16LE without a mark', utf16(text)],
    ['UTF-16BE without a mark', utf16(text).swap16()],
  ])('%s', (_, source) => {
    expect(accessTo(source, ['PICTURE'], friend)).toBe('full');
    expect(accessTo(source, ['picture'], person(['group:Strase Cafe']))).toBe('none');
  });

  test('a legacy code page is refused at its first odd byte', () => {
    const error = errorOf(() => decodeText(Buffer.from(`\n${text}`, 'latin1')));
    expect(error).toMatchObject({ code: 'policy_encoding', line: 2, column: 29 });
  });

  test.each(['家族', 'Семья', 'परिवार', 'خانواده‌ام', 'ΟΙΚΟΣ'])('%s is a name', (name) => {
    const source = `people ${name} = me\nallow post to ${name.toLowerCase()}`;
    expect(accessTo(source, ['post'], person(['me']))).toBe('full');
  });

  test('normalizing twice changes nothing more', () => {
    fc.assert(
      fc.property(fc.string({ unit: 'grapheme' }), (any) => {
        expect(normalize(normalize(any))).toBe(normalize(any));
      }),
      seeded(1000),
    );
  });
});

describe('errors', () => {
  test.each(
    [
      ['allow pictuer to me', 'unknown_name_near', 1, 7, 'picture'],
      ['people Friends = x:a\n\ndeny post to freinds', 'unknown_name_near', 3, 14, 'Friends'],
      ['\uFEFFallow post to everyon', 'unknown_name_near', 1, 15, 'everyone'],
      ['allow post to constructor', 'unknown_name', 1, 15],
      ['alow post to me', 'misspelt', 1, 1, 'allow'],
      ['allow post to me untill 2027-01-01', 'misspelt', 1, 18, 'until'],
      ['hello', 'statement_expected', 1, 1],
      ['things a = post\npeople A = me', 'defined_twice', 2, 8],
      ['default me\n default me', 'default_twice', 2, 2],
      ['things a = b\nthings b = post or a', 'cycle', 2, 20],
      ['things picture = picture or video', 'cycle', 1, 18],
      ['people a = me\nallow a to me', 'people_among_things', 2, 7],
      ['allow everyone to me', 'people_among_things', 1, 7],
      ['things a = trust >= 1', 'people_among_things', 1, 12],
      ['allow post to picture', 'things_among_people', 1, 15],
      ['allow post me', 'to_expected', 1, 12],
      ['allow post to', 'ends_early', 1, 14],
      ['allow to me', 'category_expected', 1, 7],
      ['allow (post to me', 'bracket_open', 1, 13],
      ['allow post to me)', 'end_expected', 1, 17],
      ['deny post to group:Close friends', 'end_expected', 1, 26],
      ['deny post to group:"Close', 'quote_open', 1, 20],
      ["deny post to group:'family'", 'single_quotes', 1, 14],
      ['deny post to group:a,group:b', 'stray_character', 1, 21],
      ['deny post to !group:a', 'fact_start', 1, 14],
      ['deny tag:#private to everyone', 'fact_incomplete', 1, 6],
      ['deny post to group:""', 'fact_incomplete', 1, 14],
      ['things', 'name_expected', 1, 7],
      ['things or = post', 'name_reserved', 1, 8],
      ['things a:b = post', 'name_form', 1, 8],
      ['people close friends = me', 'equals_expected', 1, 14],
      ['allow post to trust > 0.5', 'trust_form', 1, 21],
      ['allow post to trust >= 1.5', 'trust_form', 1, 24],
      ['allow post to me priority 1.5', 'priority_form', 1, 27],
      ['allow post to me priority 1 priority 2', 'clause_twice', 1, 29],
      ['default me priority 1', 'clause_misplaced', 1, 12],
      ['allow post to me from 2027-02-29', 'day_form', 1, 23],
      ['allow post to me until 01/02/2027', 'day_form', 1, 24],
      ['allow post to me during 09:00-24:30', 'hours_form', 1, 25],
      ['deny post to me during 00:00-00:00', 'hours_ambiguous', 1, 24],
      ['a\0l\0l\0', 'damaged_character', 1, 2],
      ['deny post to group:"Caf\uFFFD"', 'damaged_character', 1, 24],
      [undefined, 'not_text', 1, 1],
    ].map(([text, code, line, column, suggestion]) => [
      text,
      { code: `policy_${code}`, line, column, suggestion },
    ]),
  )('%j', (text, expected) => {
    const error = errorOf(() => compile(text));
    expect(error).toMatchObject(expected);
    expect(error.message).not.toMatch(/\{\w+\}|^policy_/);
  });

  test('the message carries the suggestion, in either language', () => {
    const error = errorOf(() => compile('allow pictuer to me'));
    expect(error.message).toBe('“pictuer” is not a known name. Did you mean “picture”?');
    expect(formatMessage(de, error)).toBe(
      'Der Name „pictuer“ ist unbekannt. Meintest du „picture“?',
    );
  });

  test('any jumble of words compiles or gets a PolicyError inside the text', () => {
    const words =
      'allow deny things default to or and not ( ) = post me a x:y " # trust >= 1 from during \n';
    fc.assert(
      fc.property(fc.array(fc.constantFrom(...words.split(' ')), { maxLength: 8 }), (chosen) => {
        const text = chosen.join(' ');
        try {
          compile(text);
        } catch (error) {
          expect(error).toBeInstanceOf(PolicyError);
          expect(error.column).toBeLessThanOrEqual(text.split('\n')[error.line - 1].length + 1);
        }
      }),
      seeded(2000),
    );
  });
});

describe('messages', () => {
  test('both languages have the same keys and placeholders', () => {
    const shape = (catalog) =>
      Object.entries(catalog).map(([key, text]) => [
        key,
        [...new Set(text.match(/\{\w+\}/g))].sort(),
      ]);
    expect(shape(de)).toEqual(shape(en));
  });

  test('plurals follow the count, and braces in a value stay', () => {
    const catalog = { cats_one: 'A cat', cats_other: '{count} cats' };
    const said = [1, 0].map((count) => formatMessage(catalog, { code: 'cats', params: { count } }));
    expect(said).toEqual(['A cat', '0 cats']);
    expect(fill('{a} {b} {constructor}', { a: '{b} $&', b: 2 })).toBe('{b} $& 2 {constructor}');
  });
});
