import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { compile, indexPeople, parseExpr, select } from '../../src/policy/index.ts';
import { seeded } from './generators.ts';
import { errorOf } from './helpers.ts';

describe('selecting', () => {
  const people = [
    { id: 'owner', facts: ['me'] },
    { id: 'fan', facts: ['Bluesky:Follower', 'bluesky:list:Close friends'], trust: 0.5 },
    { id: 'local', facts: ['group:follower', 'interest:follower', 'community:follower'] },
    { id: 'unsure', facts: [], unknown: ['mastodon:follower'] },
    { id: 'cleared', facts: [], absent: ['X:follower', 'any:follower'] },
  ];
  const ids = ({ sure, maybe }) => [[...sure].join(), [...maybe.minus(sure)].join()];

  test.each([
    ['any:follower', {}, 'fan', 'unsure'],
    ['any:list:"close friends"', {}, 'fan', ''],
    ['not any:follower', {}, 'owner,local,cleared', 'unsure'],
    ['here:follower', { site: 'BLUESKY' }, 'fan', ''],
    ['here:follower', { site: 'mastodon' }, '', 'unsure'],
    ['here:follower or me', {}, 'owner', 'fan,local,unsure,cleared'],
    ['mastodon:follower or not mastodon:follower', {}, 'owner,fan,local,cleared', 'unsure'],
    ['trust >= 0.5 or nobody', {}, 'fan', ''],
  ])('%s with %j', (text, options, sure, unknown) => {
    expect(ids(select(parseExpr(text), indexPeople(people), options))).toEqual([sure, unknown]);
  });

  test.each([
    ['x:follower', '', 'owner,fan,local,unsure'],
    ['any:follower', 'fan', 'owner,local,unsure'],
    ['group:follower', 'local', ''],
    ['me', 'owner', ''],
  ])('%s while the lists are unread', (text, sure, unknown) => {
    const index = indexPeople(people, { unread: (fact) => !fact.startsWith('group:') });
    expect(ids(select(parseExpr(text), index))).toEqual([sure, unknown]);
  });

  test('only a policy knows its names, and asking changes none of its decisions', () => {
    const policy = compile('people fans = any:follower\nallow post to fans');
    const index = indexPeople(people);
    expect(ids(policy.select(parseExpr('fans or me'), index))).toEqual(['owner,fan', 'unsure']);
    expect(people.map((one) => policy.decide({ facts: ['post'] }, one).access).join()).toBe(
      'none,full,none,none,none',
    );
    expect(errorOf(() => select(parseExpr('fans'), index)).params.name).toBe('fans');
  });
});

test('sets agree with arrays, for rare and common facts and any number of people', () => {
  const share = fc.constantFrom(0, 1, 2, 3, 500);
  fc.assert(
    fc.property(fc.constantFrom(0, 1, 31, 32, 33, 64, 1000), share, share, (size, a, b) => {
      const all = Array.from({ length: size }, (_, n) => n);
      const [inA, inB] = [(n) => n % a === 0, (n) => n % b === 1];
      const index = indexPeople(
        all.map((n) => ({ id: `p${n}`, facts: inA(n) ? [n % 3 ? 'x:a' : 'X:A'] : [] })),
      );
      const [first, second] = [select(parseExpr('x:a'), index).sure, index.where(inB)];
      for (const [set, isIn] of [
        [first.and(second), (n) => inA(n) && inB(n)],
        [first.or(second), (n) => inA(n) || inB(n)],
        [first.minus(second), (n) => inA(n) && !inB(n)],
        [index.all.minus(first), (n) => !inA(n)],
        [index.none, () => false],
      ]) {
        const members = all.filter(isIn);
        expect([set.isEmpty, set.size, set.positions()]).toEqual([
          members.length === 0,
          members.length,
          members,
        ]);
        expect(all.filter((n) => set.has(`p${n}`) && set.hasAt(n))).toEqual(members);
        expect([set.has('outsider'), set.hasAt(size), set.hasAt(-1)]).toEqual([
          false,
          false,
          false,
        ]);
        expect(set.isSubsetOf(first)).toBe(members.every(inA));
        expect(set.equals(second)).toBe(all.every((n) => isIn(n) === inB(n)));
      }
    }),
    seeded(100),
  );
});

test('sets of two indexes do not mix, and an id names one person', () => {
  const twin = { id: 'twin', facts: [] };
  expect(() => indexPeople([twin]).all.or(indexPeople([twin]).none)).toThrow(/different indexes/);
  expect(() => indexPeople([twin, twin]).all.has('twin')).toThrow(/Two people/);
});
