import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { compile, indexPeople, MAX_BYTES } from '../../src/policy/index.ts';
import { seeded } from './generators.ts';
import { errorOf, governingLines, person, repeat } from './helpers.ts';

const refusal = (text) => errorOf(() => compile(text)).code;

test('1 MB is counted in bytes', () => {
  expect(compile('#'.repeat(MAX_BYTES)).lines).toHaveLength(1);
  expect(refusal('#'.repeat(MAX_BYTES + 1))).toBe('policy_too_large');
  expect(refusal(`#${'é'.repeat(MAX_BYTES / 2)}`)).toBe('policy_too_large');
});

test.each([
  (levels) => `allow ${'('.repeat(levels)}post${')'.repeat(levels)} to me`,
  (levels) => `allow ${'not '.repeat(levels)}post to me`,
])('64 levels of nesting are the most (%#)', (nested) => {
  expect(governingLines(nested(64), ['post'])).toEqual([1]);
  expect(refusal(nested(65))).toBe('policy_too_deep');
  expect(refusal(nested(100_000))).toBe('policy_too_deep');
});

describe('large policies are handled', () => {
  test.each([
    [
      'a long chain of things',
      `things a0 = post\n${repeat(12_000, (n) => `things a${n + 1} = a${n}`)}\nallow a12000 to me`,
    ],
    [
      'a long chain of people',
      `${repeat(12_000, (n) => `people a${n} = not a${n + 1}`)}\npeople a12000 = me\nallow post to a0`,
    ],
    [
      'exponential sharing',
      `things a0 = post\n${repeat(100, (n) => `things a${n + 1} = a${n} and not x:${n} or a${n} and y:${n}`)}\nallow a100 to me`,
    ],
    ['a wide disjunction', `allow post or ${repeat(5000, (n) => `tag:${n}`, ' or ')} to me`],
    [
      'many rules',
      `allow post to me\n${repeat(3000, (n) => `allow post and tag:${n} to group:${n}`)}`,
    ],
  ])('%s', (_, text) => {
    const policy = compile(text);
    const [thing, owner] = [{ facts: ['post'] }, person(['me'])];
    expect(policy.decide(thing, owner).access).toBe('full');
    expect(policy.audience(thing, indexPeople([owner])).full.size).toBe(1);
    expect(policy.signature(thing)).toHaveLength(16);
  });

  test('forty pairs of tags, which no order of facts makes small', () => {
    const text = [
      `allow (${repeat(40, (n) => `a:${n}`, ' or ')}) and (${repeat(40, (n) => `b:${n}`, ' or ')}) to me`,
      `allow ${repeat(40, (n) => `a:${n} and b:${n}`, ' or ')} to me`,
      `allow post and (${repeat(40, (n) => `a:${n} and b:${n} and c:${n}`, ' or ')}) to me`,
    ].join('\n');
    expect(governingLines(text, ['a:1', 'b:2'])).toEqual([1]);
    expect(governingLines(text, ['a:1', 'b:1'])).toEqual([2]);
    expect(governingLines(text, ['a:1', 'b:1', 'c:1', 'post'])).toEqual([3]);
  });

  test('thousands of reasons that rest on one long chain or one long expression', () => {
    const policy = compile(
      [
        `things long = video or post and ${repeat(10_000, (n) => `not t:${n}`, ' and ')}`,
        `people a0 = x:unread\n${repeat(5000, (n) => `people a${n + 1} = a${n} and not x:${n}`)}`,
        repeat(5000, () => 'allow long to a5000'),
      ].join('\n'),
    );
    const { reasons } = policy.decide({ facts: ['post'] }, person([], { unknown: ['x:unread'] }));
    expect(reasons).toHaveLength(10_000);
    expect(reasons[0].params.category).toMatch(/^post and not t:0 .*…$/);
    expect(reasons.at(-1).params.facts).toBe('x:unread');
  });

  test('warnings say so when they give up', () => {
    const policy = compile(repeat(3000, (n) => `allow tag:${n} to me`));
    expect(policy.warnings().map(({ code }) => code)).toEqual(['policy_warn_incomplete']);
  });
});

test('a long cycle is found', () => {
  expect(refusal(repeat(12_000, (n) => `things a${n} = a${(n + 1) % 12_000}`))).toBe(
    'policy_cycle',
  );
});

test('hard implications are proved while small, and refused when compiling once they are not', () => {
  // With more pigeons than holes, housing every pigeon implies that two of them share a hole.
  const pigeonhole = (holes) => {
    const housed = repeat(
      holes + 1,
      (p) => `(${repeat(holes, (h) => `p${p}:${h}`, ' or ')})`,
      ' and ',
    );
    const pairs = (h) =>
      repeat(holes, (p) => repeat(p + 1, (q) => `p${p + 1}:${h} and p${q}:${h}`, ' or '), ' or ');
    return `allow ${housed} to me\nallow post and not post or (${repeat(holes, pairs, ' or ')}) to me`;
  };
  expect(governingLines(pigeonhole(4), repeat(5, (p) => `p${p}:0`).split('\n'))).toEqual([1]);
  expect(refusal(pigeonhole(12))).toBe('policy_too_complex');
});

test('the solver agrees with a truth table on formulas near the edge of being possible', () => {
  const literal = fc.tuple(fc.nat(7), fc.boolean());
  const formula = fc.array(fc.tuple(literal, literal, literal), { minLength: 25, maxLength: 45 });
  const outcomes = new Set();
  fc.assert(
    fc.property(formula, (clauses) => {
      const written = clauses.map(
        (clause) => `(${clause.map(([n, is]) => `${is ? '' : 'not '}v:${n}`).join(' or ')})`,
      );
      const isPossible = Array.from({ length: 256 }).some((_, world) =>
        clauses.every((clause) => clause.some(([n, is]) => Boolean((world >> n) & 1) === is)),
      );
      expect(compile(`things a = ${written.join(' and ')}`).warnings()).toHaveLength(
        isPossible ? 0 : 1,
      );
      outcomes.add(isPossible);
    }),
    { ...seeded(300), unbiased: true },
  );
  expect(outcomes.size).toBe(2);
});
