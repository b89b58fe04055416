import { describe, expect, test } from 'vitest';
import { buildDirectory } from '../../src/people/build-directory.ts';
import { likeness, parseName } from '../../src/people/names.ts';
import { planBulkAccept } from '../../src/people/suggestions/accept.ts';
import { MAX_BLOCK } from '../../src/people/suggestions/candidates.ts';
import { suggestLinks } from '../../src/people/suggestions/suggest.ts';
import {
  bluesky,
  contact,
  decision,
  entry,
  keyOf,
  linkedin,
  links,
  mastodon,
  records,
} from './records.ts';

function suggest(contacts, decisions = []) {
  return suggestLinks(records(contacts, { decisions })).map((suggestion) => ({
    ...suggestion,
    evidence: suggestion.evidence.map(({ kind }) => kind),
    cautions: suggestion.cautions.map(({ code }) => code.replace('people_caution_', '')),
  }));
}

test.each([
  ['Dr. Jörg Müller, PhD', 'MUELLER, Joerg', 'same'],
  ['Bob Sample 🌱 (he/him) | Hiring', 'bob sample :verified:', 'same'],
  ['山田 太郎', '山田太郎', 'same'],
  ['Bob Sample', 'Bob J. Sample', 'similar'],
  ['Chris Sample', 'Christopher Sample', 'similar'],
  ['Carol Sample', 'Carol Sample-Other', 'similar'],
  ['Carol Sample', 'Carol Sampel', 'related'],
  ['Bob Sample', 'Rob Sample', 'related'],
  ['Bob', 'Bob', 'related'],
  ['Bob Sample', 'Grace Other', 'different'],
  ['🌱', '🌱', 'different'],
])('“%s” and “%s” are %s', (a, b, expected) => {
  expect(likeness(parseName(a), parseName(b))).toBe(expected);
});

const dave = linkedin('dave-sample-1a2b3c4d', 'Dave Sample');
const real = bluesky('dave', 'Dave Sample', 'davesample.test');
const impostor = bluesky('fake', 'Dave Sample', 'dave5ample.test', links('linkedin', dave.handle));

describe('evidence', () => {
  const verified = { kind: 'verified_page', url: 'https://www.bob.example/' };
  test.each([
    [[dave, real], ['same_name', 'handle'], 'likely'],
    [
      [linkedin('ds', 'Dave Sample'), bluesky('d', '', 'davesample.test')],
      ['handle_is_name'],
      'weak',
    ],
    [[linkedin('ds', 'David Sample'), mastodon('x', 'David Samples')], ['similar_name'], 'weak'],
    [
      [bluesky('b', 'Bo', 'bob.example'), mastodon('x', 'Owl', verified)],
      ['verified_page'],
      'strong',
    ],
    [
      [
        entry('1', 'Bob', { emails: ['Bob@example.org'] }),
        linkedin('b', 'Bob Sample', { emails: ['bob@example.org'] }),
      ],
      ['email'],
      'strong',
    ],
    [
      [
        entry('1', 'Bob', { emails: ['bob@example.org'] }),
        contact('card:1', 'Bob', { emails: ['bob@example.org'] }),
      ],
      ['card_detail'],
      'weak',
    ],
    [
      [mastodon('bob', 'Bob'), contact('mastodon:handle:bob@social.example', '')],
      ['same_handle'],
      'strong',
    ],
  ])('case %#', (contacts, evidence, strength) => {
    expect(suggest(contacts)).toMatchObject([{ evidence, strength, cautions: [] }]);
  });

  test.each([
    ['a first name', [linkedin('a', 'Bob'), mastodon('b', 'Bob')]],
    ['namesakes on one site', [mastodon('a', 'Bob Sample'), mastodon('b', 'Bob Sample')]],
    ['a link to a friend', [dave, mastodon('g', 'Grace Other', links('linkedin', dave.handle))]],
    ['lost handles', [bluesky('a', '', 'handle.invalid'), mastodon('handle', '')]],
    [
      'an office phone',
      [entry('1', 'Bob Sample'), entry('2', 'Grace Other'), linkedin('e', 'Erin Third')].map(
        (one) => ({
          ...one,
          phones: ['+1 555 010 0200'],
        }),
      ),
    ],
  ])('%s suggest nothing', (_, contacts) => expect(suggest(contacts)).toEqual([]));

  test('that is hard to copy leads the list', () => {
    const byEmail = [entry('1', 'Bo'), contact('github:1', 'Bo')].map((one) => ({
      ...one,
      emails: ['b@example.org'],
    }));
    const copycat = { ...real, claims: impostor.claims };
    const [first, second] = suggest([dave, copycat, ...byEmail]);
    expect(first.evidence).toEqual(['email']);
    expect(second.score).toBeGreaterThan(first.score);
  });
});

describe('an impostor', () => {
  test('and the real one are flagged as rivals', () => {
    const found = suggest([dave, real, impostor]);
    expect(found).toMatchObject([
      { a: keyOf(real), b: keyOf(dave), cautions: ['rival'], rivals: [keyOf(impostor)] },
      { a: keyOf(impostor), b: keyOf(dave), cautions: ['rival'], rivals: [keyOf(real)] },
    ]);
  });

  test('once rejected stays away, and is no rival', () => {
    const found = suggest([dave, real, impostor], [decision(keyOf(dave), keyOf(impostor), false)]);
    expect(found).toMatchObject([{ a: keyOf(real), cautions: [] }]);
  });

  test('is still flagged after the real one is accepted', () => {
    const found = suggest([dave, real, impostor], [decision(keyOf(dave), keyOf(real), true)]);
    expect(found).toMatchObject([{ b: keyOf(impostor), cautions: ['second_account'] }]);
  });

  test('is flagged for look-alike letters, and for being blocked', () => {
    const cyrillic = { ...impostor, name: 'Dave S\u0430mple', facts: ['bluesky:blocked'] };
    expect(suggest([dave, cyrillic])).toMatchObject([{ cautions: ['mixed_alphabets', 'blocked'] }]);
  });

  test('cannot hide the real one behind a flood of namesakes', () => {
    const flood = Array.from({ length: MAX_BLOCK }, (_, n) =>
      bluesky(`n${n}`, 'Dave Sample', `n${n}.test`),
    );
    const found = suggest([dave, { ...real, handle: 'ds.test' }, impostor, ...flood]);
    expect(found).toMatchObject([{ a: keyOf(impostor), cautions: ['common_name'] }]);
  });
});

describe('accepting in bulk', () => {
  function acceptAll(contacts, decisions = []) {
    const stored = records(contacts, { decisions });
    const plan = planBulkAccept(suggestLinks(stored), buildDirectory(stored), decisions);
    const accepted = plan.accepted.map(({ a, b }) => decision(a, b, true));
    const { people } = buildDirectory({ ...stored, decisions: [...decisions, ...accepted] });
    return { ...plan, persons: people.length };
  }
  const bob = [
    linkedin('b', 'Bob Sample'),
    mastodon('x', 'Bob Sample'),
    bluesky('b', 'Bob Sample', 'y.test'),
  ];

  test('takes the clear ones and holds back rivals', () => {
    const { accepted, heldBack, persons } = acceptAll([dave, real, impostor, ...bob]);
    expect([accepted.length, heldBack.length, persons]).toEqual([3, 2, 4]);
  });

  test('does not get round a rejection through a third account', () => {
    const { accepted, persons } = acceptAll(bob, [decision(keyOf(bob[0]), keyOf(bob[1]), false)]);
    expect([accepted.length, persons]).toEqual([0, 3]);
  });

  test('holds back a chain that ends on the site where it began', () => {
    const chain = [
      bluesky('a', 'Bob Sample', 'a.test'),
      linkedin('b', 'Bob Sample', { emails: ['b@example.org'] }),
      contact('github:1', 'Owl', { handle: 'nightowl', emails: ['b@example.org'] }),
      bluesky('z', 'Owl', 'nightowl.test'),
    ];
    const { heldBack, persons } = acceptAll(chain);
    expect(heldBack.map(({ cautions }) => cautions)).toEqual([[], [], []]);
    expect(persons).toBe(4);
  });
});
