import { describe, expect, test } from 'vitest';
import { mastodon } from '../../src/sites/mastodon/index.ts';
import { serverError, tooManyRequests } from '../sandbox/faults.ts';
import { Mastodon, SECOND_SERVER } from '../sandbox/mastodon/index.ts';
import { addFollowers, factsByName, harness, optionsOf, set } from './api/harness.ts';

const HOST = 'mastodon.social';
const uri = (name) => `https://${HOST}/users/${name}sample`;

function start(server = new Mastodon(), probes = {}) {
  return harness(mastodon, server, {
    initialState: () => ({ version: '4.6.5', token: server.pageToken, domain: server.host }),
    privacySwitches: () => ({ me: '101', switches: [['show_application', true]] }),
    ...probes,
  });
}

const writesIn = (network) => network.requests.filter(({ method }) => method !== 'GET');
const onPath = (end) => (request) => request.url.pathname.endsWith(end);
const edited = (edit) => async (pass) => {
  const response = await pass();
  return Response.json(edit(await response.json()), { headers: response.headers });
};

describe('the login', () => {
  test('gives the account, and notices another one', async () => {
    const { server, open } = start();
    const session = await open();
    expect(session.account).toEqual({
      id: uri('alice'),
      handle: 'alicesample@mastodon.social',
      name: 'Alice Sample',
    });
    server.switchAccount();
    expect(await session.currentAccount()).toBe(uri('grace'));
    server.loggedIn = undefined;
    await expect(session.currentAccount()).rejects.toMatchObject({ kind: 'signed_out' });
    await expect(session.readSettings()).rejects.toMatchObject({ kind: 'login_expired' });
  });

  test('cannot pose as an account on another server', async () => {
    const { network, open } = start(new Mastodon(SECOND_SERVER));
    network.inject(
      SECOND_SERVER,
      edited((me) => ({ ...me, uri: uri('alice') })),
    );
    expect((await open()).account.id).toBe(`https://${SECOND_SERVER}/users/alicesample`);
  });

  test('is not taken from a page whose token cannot stand in a header', async () => {
    const { open } = start(undefined, { initialState: () => ({ token: 'a\r\nb' }) });
    await expect(open()).rejects.toMatchObject({ kind: 'signed_out' });
  });
});

describe('contacts', () => {
  test('come with their ties, lists and waiting requests', async () => {
    const { server, open } = start();
    server.settings.locked = true;
    server.follow('grace');
    server.ties.add('mute', 'alice', 'frank');
    const read = await (await open()).readContacts();
    expect(factsByName(read)).toEqual({
      Bob: ['follower', 'following', 'list:Close friends'],
      Carol: ['follower', 'following', 'list:Family'],
      Dave: ['follower'],
      Erin: ['following'],
      Frank: ['follower', 'muted'],
      Grace: ['requested'],
      Mallory: ['blocked'],
    });
    expect(new Set(Object.values(read.coverage))).toEqual(new Set(['whole']));
  });

  test('carry links, verified pages, moves and attributes, but no mentions', async () => {
    const { server, open } = start();
    Object.assign(server.members.get('dave'), {
      bio: `With <a href="https://${HOST}/@erinsample" class="u-url mention">@erin</a> <a href="javascript:x">y</a>`,
      verified: ['https://github.com/davesample'],
      movedTo: 'grace',
    });
    const { contacts } = await (await open()).readContacts();
    expect(contacts.find(({ id }) => id === uri('dave'))).toMatchObject({
      localId: '104',
      attributes: ['location:Sampletown', 'employer:Sample Works'],
      claims: [
        { kind: 'link', url: 'https://bsky.app/profile/davesample.test' },
        { kind: 'link', url: 'https://github.com/davesample' },
        { kind: 'verified_page', url: 'https://github.com/davesample' },
        { kind: 'moved_to', account: { site: 'mastodon', id: uri('grace') } },
      ],
    });
  });

  test('are paged to the end, also when the last page is empty', async () => {
    const { server, network, open } = start();
    addFollowers(server, 156);
    const { contacts, coverage } = await (await open()).readContacts();
    expect(contacts.filter(({ facts }) => facts.includes('mastodon:follower'))).toHaveLength(160);
    expect(coverage['mastodon:follower']).toBe('whole');
    expect(network.requests.filter(onPath('/followers'))).toHaveLength(3);
  });

  test.each([
    ['falls short of its count', edited((rows) => rows.slice(1))],
    ['has a form we do not know', edited((rows) => ({ rows }))],
    ['is refused', () => Response.json({ error: 'No' }, { status: 403 })],
  ])('a list that %s is partial, and the others stay whole', async (_, fault) => {
    const { network, open } = start();
    network.inject(HOST, fault, onPath('/followers'));
    expect((await (await open()).readContacts()).coverage).toMatchObject({
      'mastodon:follower': 'partial',
      'mastodon:following': 'whole',
    });
  });

  test('a link to another server is not followed', async () => {
    const { network, open } = start();
    const link = '<https://elsewhere.example/next>; rel="next"';
    const fault = async (pass) => new Response((await pass()).body, { headers: { link } });
    network.inject(HOST, fault, onPath('/blocks'));
    expect((await (await open()).readContacts()).coverage['mastodon:blocked']).toBe('partial');
    expect(network.strays).toEqual([]);
  });

  test('a passing fault fails the read, so that it is tried again', async () => {
    const { network, open } = start();
    network.inject(HOST, serverError, onPath('/followers'));
    await expect((await open()).readContacts()).rejects.toMatchObject({ kind: 'unreachable' });
  });

  test('the stamp changes with a swap of followers, a list or a block, and not otherwise', async () => {
    const { server, open } = start();
    addFollowers(server, 100);
    const session = await open();
    const stamps = [await session.contactsStamp()];
    expect(await session.contactsStamp()).toBe(stamps[0]);
    for (const change of [
      () => (server.ties.remove('follow', 'frank', 'alice'), server.follow('grace')),
      () => server.ties.add('list:Family', 'alice', 'erin'),
      () => server.ties.remove('block', 'alice', 'mallory'),
    ]) {
      change();
      stamps.push(await session.contactsStamp());
    }
    expect(new Set(stamps).size).toBe(4);
  });
});

describe('settings', () => {
  test('are read with every post but private mentions', async () => {
    const read = await (await start().open()).readSettings();
    expect(optionsOf(read.values)).toMatchObject({
      locked: 'off',
      new_posts: 'public',
      hide_collections: 'off',
      notifications: 'everyone',
      search_engines: 'on',
      show_application: 'on',
      'post_visibility/904': 'private',
      'post_quotes/901': 'public',
    });
    expect(read.items.map(({ facts }) => facts.join())).toEqual([
      'post',
      'post,picture',
      'post,tag:eswc',
      'post',
    ]);
    expect(read).toMatchObject({ allItems: true, unwritable: [], absent: ['email_subscriptions'] });
  });

  test('tell posts that are too old to read from a read that broke off', async () => {
    const { server, network, open } = start();
    for (let id = 1000; id < 2100; id++) server.posts.unshift({ ...server.posts.at(-1), id });
    const session = await open();
    expect(await session.readSettings()).toMatchObject({ allItems: false, capped: true });
    network.inject(
      HOST,
      () => Response.json({}),
      ({ url }) => url.searchParams.has('max_id'),
    );
    expect(await session.readSettings()).toMatchObject({ allItems: false, capped: false });
  });

  test('of another account’s privacy page are not taken', async () => {
    const privacySwitches = () => ({ me: '107', switches: [['show_application', false]] });
    const { values, absent } = await (
      await start(undefined, { privacySwitches }).open()
    ).readSettings();
    expect(values.show_application).toBeUndefined();
    expect(absent).toEqual([]);
  });

  test('that an old server lacks are absent, and renamed ones unknown', async () => {
    const { server, open } = start();
    server.apiVersion = 6;
    server.mode = 'changed';
    const { values, absent, unwritable } = await (await open()).readSettings();
    expect(absent).toEqual(['email_subscriptions', 'new_quotes', 'post_quotes']);
    expect(unwritable).toEqual(['hide_collections', 'notifications']);
    expect(values.hide_collections).toBeUndefined();
  });

  test('of the account go in one call, with nothing else in it', async () => {
    const { network, open } = start();
    await set(await open(), {
      locked: 'on',
      new_posts: 'private',
      new_quotes: 'nobody',
      indexable: 'off',
    });
    expect(writesIn(network).map(({ body }) => JSON.parse(body))).toEqual([
      { locked: true, indexable: false, source: { privacy: 'private', quote_policy: 'nobody' } },
    ]);
  });

  test('locking leaves the default for new posts as it was', async () => {
    const { server, open } = start();
    await set(await open(), { locked: 'on' });
    expect([server.stored('locked'), server.stored('new_posts')]).toEqual([true, 'public']);
  });

  test('unlocking never makes new posts public, not even for a moment', async () => {
    const { server, network, open } = start();
    server.settings.locked = true;
    await set(await open(), { locked: 'off' });
    expect(writesIn(network).map(({ body }) => JSON.parse(body))).toEqual([
      { source: { privacy: 'private' } },
      { locked: false },
    ]);
    expect(server.stored('new_posts')).toBe('private');
  });

  test('notifications are filtered, and dropped only where the user chose that', async () => {
    const { server, open } = start();
    server.settings.notifications.for_not_following = 'drop';
    const session = await open();
    const { notifications: before } = await session.read([{ setting: 'notifications' }]);
    await set(session, { notifications: 'mutuals' });
    expect(Object.values(server.stored('notifications'))).toEqual(['drop', 'filter']);
    await set(session, { notifications: 'everyone' });
    await set(session, { notifications: before });
    expect(Object.values(server.stored('notifications'))).toEqual(['drop', 'accept']);
  });

  test('a value changed since it was read is left alone', async () => {
    const { server, open } = start();
    server.settings.privacy = 'unlisted';
    const write = {
      target: { setting: 'new_posts' },
      before: { option: 'public' },
      after: { option: 'private' },
    };
    await expect((await open()).write([write])).rejects.toMatchObject({ kind: 'conflict' });
    expect(server.stored('new_posts')).toBe('unlisted');
  });

  test('a post’s quoting can be changed, its readers cannot', async () => {
    const { server, open } = start();
    const session = await open();
    await set(session, { 'post_quotes/901': 'nobody' });
    expect(server.allows('bob', 'quote')).toBe(false);
    await expect(set(session, { 'post_visibility/901': 'private' })).rejects.toMatchObject({
      kind: 'refused',
    });
  });
});

describe('people', () => {
  test('are removed, approved, blocked and unblocked', async () => {
    const { server, open } = start();
    server.settings.locked = true;
    server.follow('grace');
    const session = await open();
    const act = (setting, name, option) =>
      set(session, { [`${setting}/${uri(name)}`]: option }, server.members.get(name).id);
    await act('follower', 'frank', 'no');
    await act('follower', 'grace', 'yes');
    await act('block', 'dave', 'yes');
    await act('block', 'mallory', 'no');
    expect(server.ties.to('follow', 'alice').map(({ from }) => from)).toEqual([
      'grace',
      'carol',
      'bob',
    ]);
    expect(server.ties.from('block', 'alice').map(({ to }) => to)).toEqual(['dave']);
    await expect(act('follower', 'frank', 'yes')).rejects.toMatchObject({ kind: 'refused' });
  });

  test('an id from another server never hits the wrong person', async () => {
    const { network, open } = start(new Mastodon(SECOND_SERVER));
    const bobAtHome = new Mastodon().members.get('bob').id;
    const blocking = set(await open(), { [`block/${uri('bob')}`]: 'yes' }, bobAtHome);
    await expect(blocking).rejects.toMatchObject({ kind: 'refused' });
    expect(writesIn(network)).toEqual([]);
  });
});

describe('the rate limit', () => {
  test('keeps a fifth for the user’s own tab', async () => {
    const { server, open } = start();
    const session = await open();
    server.rateLimit.used = 236;
    await expect(session.readContacts()).rejects.toMatchObject({
      kind: 'rate_limited',
      retryAt: server.rateLimit.resetAt,
    });
    expect(server.rateLimit.remaining).toBe(60);
  });

  test('is obeyed when it is reached all the same', async () => {
    const { server, network, open } = start();
    await open();
    server.rateLimit.used = 300;
    await expect(open()).rejects.toMatchObject({ retryAt: server.rateLimit.resetAt });
    network.inject(HOST, tooManyRequests(900));
    expect((await open().catch((error) => error)).retryAt).toBeGreaterThan(Date.now() + 800_000);
  });
});

test('a stranger’s view is taken without the token', async () => {
  const { server, network, open } = start();
  const session = await open();
  network.reset();
  expect(await session.lookAsStranger()).toEqual([
    { thing: 'post', visible: true },
    { thing: 'contacts', visible: true },
  ]);
  server.settings.hide_collections = true;
  expect(await session.lookAsStranger()).toContainEqual({ thing: 'contacts', visible: false });
  expect(network.requests.some(({ headers }) => headers.has('authorization'))).toBe(false);
  network.inject(HOST, () => Response.json({ error: 'Closed' }, { status: 401 }));
  expect(await session.lookAsStranger()).toEqual([]);
});
