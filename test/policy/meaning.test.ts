import { describe, expect, test } from 'vitest';
import { compile, indexPeople, parseExpr } from '../../src/policy/index.ts';
import { accessTo, governingLines, person, readRepo } from './helpers.ts';

describe('which rules govern', () => {
  test.each([
    [
      'an exception beats a rule that is climbed to',
      'things info = name or address\nallow info to everyone\nallow info and on:facebook to nobody',
      ['address', 'on:facebook'],
      [3],
    ],
    [
      'a category without a rule changes nothing',
      'things party = picture and tag:party\nallow picture to me',
      ['picture', 'tag:party'],
      [2],
    ],
    [
      'implication is logical',
      'allow not (not picture or not tag:a) to me\nallow picture or post to everyone',
      ['picture', 'tag:a'],
      [1],
    ],
    [
      'equivalent categories both govern',
      'allow picture and (tag:a or tag:b) to x:a\nallow picture and tag:a or picture and tag:b to x:b',
      ['picture', 'tag:a'],
      [1, 2],
    ],
    [
      'incomparable categories both govern',
      'allow tag:private to me\nallow picture to everyone',
      ['picture', 'tag:private'],
      [1, 2],
    ],
    [
      'everything is the least specific',
      'allow everything to everyone\nallow post to me\ndefault me',
      ['post'],
      [2],
    ],
    [
      'a definition shadows a built-in name',
      'things picture = tag:photo\nallow picture to me',
      ['picture'],
      [],
    ],
    [
      'an action does not share the facts of its target',
      'allow picture to everyone',
      ['reply', 'under:picture'],
      [],
    ],
    ['the default governs what is left', 'allow post to me\ndefault everyone', ['age'], [2]],
  ])('%s', (_, text, facts, lines) => {
    expect(governingLines(text, facts)).toEqual(lines);
  });

  test('a deny alone covers nothing, and is still reported', () => {
    const policy = compile('deny post to x:a until 2020-01-01');
    expect(policy.decide({ facts: ['post'] }, person())).toMatchObject({
      access: 'none',
      covered: false,
    });
    expect(policy.rulesFor({ facts: ['post'] })).toEqual({
      covered: false,
      grants: [],
      denies: [
        { line: 1, text: String(policy), statement: policy.lines[0].statement, inTime: false },
      ],
    });
  });

  test('an expired rule lets no wider one through', () => {
    const text = 'allow post to everyone\nallow post and tag:a to everyone until 2020-01-01';
    expect(accessTo(text, ['post', 'tag:a'], person())).toBe('none');
  });

  test('answers stay right when the caches overflow', () => {
    const policy = compile('allow post to x:a\nallow post and tag:b to nobody');
    const accesses = new Set();
    for (let n = 0; n < 25_000; n++) {
      const thing = { facts: [`id:${n}`, 'post', n % 2 ? 'tag:b' : 'tag:c'] };
      accesses.add(`${n % 2} ${policy.decide(thing, person(['x:a', `id:${n}`])).access}`);
    }
    expect([...accesses]).toEqual(['0 full', '1 none']);
  });
});

describe('reasons', () => {
  test('say why a rule governs and what it does', () => {
    const policy = compile(readRepo('examples/categories.hedge'));
    const { reasons } = policy.decide({ facts: ['address'] }, person(['skype:contact']));
    expect(reasons.map(({ message }) => message)).toEqual([
      '“allow profile_info to contact” decides: “address” is part of it and has no rule of its own.',
      '“allow profile_info to contact” gives this person access.',
    ]);
  });

  test('name the unknown facts that matter, and are plain data', () => {
    const policy = compile('allow post to everyone\ndeny everything to x:a or (x:b and x:c)');
    const decision = policy.decide({ facts: ['post'] }, person([], { unknown: ['X:a', 'x:b'] }));
    expect(decision.reasons).toMatchObject([
      { code: 'policy_governs_specific', line: 1 },
      { code: 'policy_denied_unsure', line: 2, params: { facts: 'x:a' } },
      { code: 'policy_overruled', line: 1 },
    ]);
    expect(JSON.parse(JSON.stringify(decision))).toEqual(decision);
    const other = policy.decide({ facts: ['post'] }, person(['x:c'], { unknown: ['x:b'] }));
    expect(other.reasons[1].params.facts).toBe('x:b');
  });

  test('of one decision are not changed through another', () => {
    const policy = compile('default me');
    const decide = () => policy.decide({ facts: [] }, person());
    decide().reasons.length = 0;
    expect(() => (decide().reasons[0].message = '')).toThrow(TypeError);
    expect(decide().reasons).toHaveLength(2);
  });
});

test.each([
  [{ facts: 'post' }, person(), {}, /facts/],
  [{ facts: ['post'] }, person('x:a'), {}, /facts/],
  [{ facts: ['post'] }, person([], { unknown: 'x:a' }), {}, /facts/],
  [{ facts: ['post'] }, person([], { trust: NaN }), {}, /trust/],
  [{ facts: ['post'] }, person([], { trust: 70 }), {}, /trust/],
  [{ facts: ['post'] }, person(), { at: new Date('soon') }, /valid Date/],
])('a malformed question gets an error, never access (%#)', (thing, who, options, cause) => {
  const policy = compile('default everyone\ndeny post to x:a from 2020-01-01');
  expect(() => policy.decide(thing, who, options)).toThrow(cause);
  expect(() => policy.audience(thing, indexPeople([who]), options)).toThrow(cause);
});

test('mentions go through definitions and keep their polarity', () => {
  const policy = compile('people out = not Group:In or trust >= 0.5\npeople some = me or nobody');
  const mentions = policy.mentions(parseExpr('some and not out and not me'));
  expect(mentions.map(({ fact, negated }) => `${negated ? '-' : '+'}${fact}`).sort()).toEqual([
    '+group:in',
    '+me',
    '-me',
    '-trust',
  ]);
});

describe('the signature of a thing', () => {
  const lines = [
    'people pal = x:a or x:b',
    'allow post to pal until 2030-01-01',
    'deny everything to x:c',
  ];
  const text = lines.join('\n');
  const sign = (source) => compile(source).signature({ facts: ['post'] });

  test.each([
    ['order', lines.toReversed().join('\n')],
    ['comments and case', `# note\n${text.toUpperCase()} # note`],
    ['other rules', `allow age to x:b or x:z\ndeny age to me\ndefault me\n${text}`],
  ])('ignores %s', (_, source) => expect(sign(source)).toBe(sign(text)));

  test.each([
    ['x:b', 'x:d'],
    ['or', 'and'],
    ['to pal', 'to not pal'],
    ['allow', 'preview'],
    ['2030', '2031'],
    ['until', 'from'],
    ['x:c', 'x:c priority 1'],
    ['x:c', 'x:c during 09:00-10:00'],
    ['everything', 'age'],
  ])('changes when %s becomes %s', (before, after) => {
    expect(sign(text.replace(before, after))).not.toBe(sign(text));
  });
});
