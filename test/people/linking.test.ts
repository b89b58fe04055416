import 'fake-indexeddb/auto';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { buildDirectory } from '../../src/people/build-directory.ts';
import { merge, reject, split } from '../../src/people/linking/decisions.ts';
import { loadPeople, replaceSource } from '../../src/store/people.ts';
import { Store } from '../../src/store/store.ts';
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
  source,
} from './records.ts';

function together(directory, ...contacts) {
  return new Set(contacts.map((one) => directory.personOf(keyOf(one)))).size === 1;
}

function linked(...contacts) {
  return together(buildDirectory(records(contacts)), ...contacts);
}

const toBobOnMastodon = links('mastodon', 'bob@social.example');
const toBobOnBluesky = links('bluesky', 'bob.test');
const bobOnBluesky = bluesky('bob', 'Bob Sample', 'bob.test', toBobOnMastodon);
const bobOnMastodon = mastodon('bob', 'Bob Sample', toBobOnBluesky);

describe('profiles that link to each other', () => {
  test('are one person with the facts of both, whatever their names', () => {
    const { people } = buildDirectory(
      records([
        { ...bobOnBluesky, facts: ['bluesky:follower'] },
        { ...bobOnMastodon, name: 'Night Owl', attributes: ['location:Oslo'] },
      ]),
    );
    expect(people).toMatchObject([
      {
        id: 'bluesky:did:plc:bob',
        facts: ['bluesky:follower', 'location:Oslo'],
        links: [{ kind: 'mutual' }],
      },
    ]);
  });

  test('are found on a server whose profiles live on another host than its handles', () => {
    const url = 'https://social.example/@bob';
    expect(linked(bobOnBluesky, { ...bobOnMastodon, handle: 'bob@example.org', url })).toBe(true);
  });

  test('leave out an impostor who copies the name and the link', () => {
    const impostor = bluesky('fake', 'Bob Sample', 'b0b.test', toBobOnMastodon);
    const directory = buildDirectory(records([impostor, bobOnBluesky, bobOnMastodon]));
    expect(together(directory, bobOnBluesky, bobOnMastodon)).toBe(true);
    expect(together(directory, impostor, bobOnMastodon)).toBe(false);
  });

  test('leave out an account whose own server names the profile page of another', () => {
    const impostor = contact('mastodon:https://evil.example/users/bob', 'Bob Sample', {
      handle: 'bob@evil.example',
      url: 'https://social.example/@bob',
      claims: [toBobOnBluesky],
    });
    expect(linked(bobOnBluesky, impostor)).toBe(false);
  });

  test.each([
    ['https://bsky.app/profile/bob.test', true],
    ['https://bsky.app.evil.example/profile/bob.test', false],
    ['https://bsky.app@evil.example/profile/bob.test', false],
    ['https://bsky.app/profile/bob.test/post/1', false],
  ])('with a link back to %s: %s', (url, expected) => {
    expect(linked(bobOnBluesky, mastodon('bob', 'Bob', { kind: 'link', url }))).toBe(expected);
  });

  test('on one site are two people, unless their names are the same', () => {
    const wife = mastodon('carol', 'Carol Sample', toBobOnMastodon);
    const husband = mastodon('bob', 'Bob Sample', links('mastodon', 'carol@social.example'));
    expect(linked(wife, husband)).toBe(false);
    expect(linked({ ...wife, name: 'Bob Sample' }, husband)).toBe(true);
  });

  test('do not join a team through its account', () => {
    const team = bluesky(
      'team',
      'Team',
      'team.test',
      toBobOnMastodon,
      links('mastodon', 'erin@social.example'),
    );
    const members = ['bob', 'erin'].map((name) =>
      mastodon(name, name, links('bluesky', 'team.test')),
    );
    expect(buildDirectory(records([team, ...members])).people).toHaveLength(3);
  });
});

test.each([
  [
    'a name and a handle',
    [bluesky('bob', 'Bob Sample', 'bob.test'), mastodon('bob', 'Bob Sample')],
  ],
  ['a one-way link', [bobOnBluesky, mastodon('bob', 'Bob Sample')]],
  [
    'a verified page in common',
    ['bob', 'erin'].map((name) =>
      mastodon(name, name, { kind: 'verified_page', url: 'https://work.example' }),
    ),
  ],
  ['a phone number', ['a', 'b'].map((id) => entry(id, 'Bob Sample', { phones: ['555 0100 200'] }))],
  [
    'a card, even one that the profile would answer',
    [bobOnBluesky, mastodon('bob', 'Bob Sample', links('bluesky', 'bob.test', 'card'))],
  ],
  [
    'a handle in a file',
    [
      mastodon('bob', 'Bob Sample'),
      contact('mastodon:handle:bob@social.example', '', { source: 'file' }),
    ],
  ],
])('%s proves nothing', (_, contacts) => expect(linked(...contacts)).toBe(false));

test('a move counts once both ends confirm it', () => {
  const successor = mastodon('new', 'New Name');
  const old = mastodon('old', 'Old Name', {
    kind: 'moved_to',
    account: { site: 'mastodon', id: successor.id },
  });
  expect(linked(old, successor)).toBe(false);
  expect(linked(old, { ...successor, claims: [{ kind: 'moved_from', url: old.id }] })).toBe(true);
});

test('one fediverse account is itself on every site that shows it', () => {
  expect(linked(bobOnMastodon, { ...bobOnMastodon, site: 'misskey', source: 'misskey' })).toBe(
    true,
  );
  expect(linked(contact('x:42', 'Bob Sample'), contact('github:42', 'Bob Sample'))).toBe(false);
});

describe('a bridge', () => {
  test.each([
    ['https://bsky.brid.gy/ap/did:plc:bob', true],
    ['https://bsky.brid.gy.evil.example/ap/did:plc:bob', false],
    ['https://evil.example/https://bsky.brid.gy/ap/did:plc:bob', false],
    ['https://bsky.brid.gy/ap/did:plc:other', false],
  ])('from Bluesky to %s: %s', (id, expected) => {
    const mirror = contact(`mastodon:${id}`, 'Bob', { handle: 'bob.test@bsky.brid.gy' });
    expect(linked(bobOnBluesky, mirror)).toBe(expected);
  });

  test.each([
    ['bob', 'bob.social.example.ap.brid.gy', true],
    ['bob', 'bob.social.example.ap.brid.gy.evil.example', false],
    ['bob', 'bob.social.example.ap-brid.gy', false],
    ['b_ob', 'b-ob.social.example.ap.brid.gy', false],
  ])('from %s on the fediverse to %s: %s', (user, handle, expected) => {
    expect(linked(mastodon(user, 'Bob'), bluesky('mirror', 'Bob', handle))).toBe(expected);
  });
});

describe('an address-book entry', () => {
  const claims = [
    links('bluesky', 'bob.test', 'address_book'),
    links('linkedin', 'bob', 'address_book'),
  ];

  test('joins the accounts that it lists, and gives the name', () => {
    const contacts = [
      entry('1', 'Uncle Bob', { claims }),
      bobOnBluesky,
      linkedin('bob', 'Bob Sample'),
    ];
    expect(buildDirectory(records(contacts)).people).toMatchObject([{ name: 'Uncle Bob' }]);
  });

  test('does not pass to a handle that now has a quite different name, as an id would', () => {
    const owner = bluesky('new', 'Grace Other', 'gr.test');
    const listing = (account) =>
      entry('1', 'Bob Sample', { claims: [{ kind: 'address_book', account }] });
    expect(linked(listing({ site: 'bluesky', handle: 'gr.test' }), owner)).toBe(false);
    expect(linked(listing({ site: 'bluesky', id: owner.id }), owner)).toBe(true);
  });

  test('does not join a family through an account that they share', () => {
    const family = ['Bob Sample', 'Carol Sample'].map((name) => entry(name, name, { claims }));
    const shared = bluesky('family', 'The Sample family', 'bob.test');
    expect(buildDirectory(records([...family, shared])).people).toHaveLength(3);
  });
});

describe('a handle that changes hands', () => {
  async function afterReads(...reads) {
    const store = await Store.open(crypto.randomUUID());
    await replaceSource(store, source('mastodon'), [bobOnMastodon]);
    for (const read of reads) await replaceSource(store, source('bluesky'), read);
    const directory = buildDirectory(await loadPeople(store));
    store.close();
    return directory;
  }
  const renamed = { ...bobOnBluesky, handle: 'robert.test' };
  const squatter = { ...bobOnBluesky, id: 'did:plc:squatter' };

  test('stays with the renamed account while nobody else has it', async () => {
    expect(together(await afterReads([bobOnBluesky], [renamed]), renamed, bobOnMastodon)).toBe(
      true,
    );
  });

  test.each([
    ['beside the old owner', [[renamed, squatter]]],
    ['after the old owner has gone', [[], [squatter], [squatter]]],
  ])('gives its new owner nothing %s', async (_, reads) => {
    const directory = await afterReads([bobOnBluesky], ...reads);
    expect(directory.personOf(keyOf(squatter)).contacts).toHaveLength(1);
  });

  test('takes no decision along, where a file gives nothing but the handle', () => {
    const before = [linkedin('bob', 'Bob Sample'), bobOnBluesky];
    const decisions = merge(buildDirectory(records(before)).people, 1);
    const personsWith = (name) =>
      buildDirectory(records([linkedin('bob', name), bobOnBluesky], { decisions })).people.length;
    expect(personsWith('Bob Married')).toBe(1);
    expect(personsWith('Grace Other')).toBe(2);
  });
});

describe('“not the same”', () => {
  const onGitHub = contact('github:7', 'Bob Sample', { handle: 'bob', claims: [toBobOnMastodon] });
  const hub = mastodon('bob', 'Bob Sample', toBobOnBluesky, links('github', 'bob'));
  const chain = [bobOnBluesky, hub, onGitHub];

  test('breaks a chain, and the account in the middle goes to neither end', () => {
    expect(linked(...chain)).toBe(true);
    const decisions = [decision(keyOf(bobOnBluesky), keyOf(onGitHub), false)];
    expect(buildDirectory(records(chain, { decisions })).people).toHaveLength(3);
  });

  test('after a split leaves the rest together, until a merge overrides it', () => {
    const decisions = split(buildDirectory(records(chain)).people[0], keyOf(onGitHub), 1);
    const parted = buildDirectory(records(chain, { decisions }));
    expect(parted.people.map(({ contacts }) => contacts.length)).toEqual([2, 1]);

    const merged = merge(parted.people, 2);
    expect(merged.map(({ a, b }) => [a, b])).toEqual(decisions.map(({ a, b }) => [a, b]));
    expect(buildDirectory(records(chain, { decisions: merged })).people).toHaveLength(1);
  });

  test('outlasts a proof that turns up later', () => {
    const [one, other] = buildDirectory(records([bobOnBluesky, mastodon('bob', 'Bob')])).people;
    const later = records([bobOnBluesky, bobOnMastodon], { decisions: reject(one, other, 1) });
    expect(buildDirectory(later).people).toHaveLength(2);
  });

  test('holds in any web of links, in any order', () => {
    const pair = fc.tuple(fc.nat(7), fc.nat(7)).filter(([a, b]) => a !== b);
    const pairs = fc.array(pair, { maxLength: 8 });
    const key = (n) => `site${n}:${n}`;
    const partition = ({ people }) =>
      people.map(({ contacts }) => contacts.map(keyOf).join()).toSorted();
    fc.assert(
      fc.property(pairs, pairs, pairs, pairs, (mutual, written, same, apart) => {
        const claim = (kind, n) => ({ kind, account: { site: `site${n}`, id: String(n) } });
        const contacts = Array.from({ length: 8 }, (_, n) =>
          contact(key(n), 'Bob Sample', { claims: [] }),
        );
        for (const [a, b] of mutual) {
          contacts[a].claims.push(claim('link', b));
          contacts[b].claims.push(claim('link', a));
        }
        for (const [a, b] of written) contacts[a].claims.push(claim('address_book', b));
        const decisions = [
          ...same.map(([a, b]) => decision(key(a), key(b), true)),
          ...apart.map(([a, b]) => decision(key(a), key(b), false)),
        ];
        const directory = buildDirectory(records(contacts, { decisions }));
        for (const [a, b] of apart)
          expect(together(directory, contacts[a], contacts[b])).toBe(false);
        const reversed = records(contacts.toReversed(), { decisions: decisions.toReversed() });
        expect(partition(buildDirectory(reversed))).toEqual(partition(directory));
      }),
      { seed: 3, numRuns: 500 },
    );
  });
});

test('a mutual follows and is followed with one account', () => {
  const [a, b] = [bluesky('a', 'Bob', 'a.test'), bluesky('b', 'Bob', 'b.test')];
  const factsOf = (...contacts) =>
    buildDirectory(records(contacts, { decisions: [decision(keyOf(a), keyOf(b), true)] })).people[0]
      .facts;
  const follower = { ...a, facts: ['bluesky:follower'] };
  const following = { facts: ['bluesky:following'], source: 'file' };
  expect(factsOf(follower, { ...a, ...following })).toContain('bluesky:mutual');
  expect(factsOf(follower, { ...b, ...following })).not.toContain('bluesky:mutual');
});
