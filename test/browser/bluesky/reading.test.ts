import { describe, expect, test } from 'vitest';
import { bluesky } from '../../../src/sites/bluesky/index.ts';
import { PDS_HOST } from '../../sandbox/bluesky/index.ts';
import { down, serverError, tooManyRequests } from '../../sandbox/faults.ts';
import { openSession, rkeyOf } from './session.ts';

const rule = (name, fields) => ({ $type: `app.bsky.feed.threadgate#${name}Rule`, ...fields });
const factsByName = ({ contacts }) =>
  Object.fromEntries(
    contacts.map(({ name, facts }) => [name, facts.map((fact) => fact.slice(8)).toSorted()]),
  );

describe('the login', () => {
  test('takes only the access token out of the page', async () => {
    const { site, session, tab } = await openSession();
    expect(session.account).toEqual({
      id: site.user.did,
      handle: 'alicesample.test',
      name: 'Alice Sample',
    });
    expect(tab.answers).toEqual([
      { did: site.user.did, server: `https://${PDS_HOST}/`, accessJwt: site.user.accessJwt },
    ]);
    site.loggedIn = site.people.bob;
    expect(await session.currentAccount()).toBe(site.people.bob.did);
  });

  test('names each way in which it can fail', async () => {
    const { site, env, tab, network } = await openSession();
    const failure = () => bluesky.open(env).catch((error) => error);

    for (const fault of [down, serverError]) {
      const mend = network.inject(PDS_HOST, fault);
      expect((await failure()).kind).toBe('unreachable');
      mend();
    }
    const mend = network.inject(PDS_HOST, tooManyRequests(600));
    expect((await failure()).retryAt).toBeGreaterThan(Date.now() + 500_000);
    mend();

    site.loggedIn = { ...site.user, accessJwt: await site.client.expire(site.user.accessJwt) };
    expect((await failure()).kind).toBe('login_expired');
    site.loggedIn = { ...site.user, accessJwt: site.people.bob.accessJwt };
    expect((await failure()).kind).toBe('account_switched');
    site.loggedIn = { ...site.user, accessJwt: undefined };
    expect((await failure()).kind).toBe('signed_out');
    tab.storage = () => null;
    expect((await failure()).kind).toBe('signed_out');
    tab.storage = () => '{"sessions":[]}';
    expect((await failure()).kind).toBe('changed');
  });
});

describe('contacts', () => {
  test('come with their ties, and with the links in their bios', async () => {
    const { site, session } = await openSession();
    const stamp = await session.contactsStamp();
    expect(await session.contactsStamp()).toBe(stamp);
    await site.client.procedure(site.user, 'app.bsky.graph.muteActor', {
      actor: site.people.frank.did,
    });
    await site.client.settle();
    expect(await session.contactsStamp()).not.toBe(stamp);

    const read = await session.readContacts();
    expect(factsByName(read)).toEqual({
      'Bob Sample': ['follower', 'following', 'list:Close friends', 'mutual'],
      'Carol Sample': ['follower', 'following', 'list:Family', 'mutual'],
      'Dave Sample': ['follower'],
      'Erin Sample': ['following'],
      'Frank Sample': ['follower', 'muted'],
      'Mallory Sample': ['blocked'],
    });
    expect(new Set(Object.values(read.coverage))).toEqual(new Set(['whole']));
    expect(read.contacts.find(({ id }) => id === site.people.bob.did)).toMatchObject({
      handle: 'bobsample.test',
      claims: [{ kind: 'link', url: 'https://mastodon.social/@bobsample' }],
    });
  });

  test('are read past a short page, and are partial when the list stops early', async () => {
    const { network, session } = await openSession();
    const onePerPage = (keepCursor) => async (pass) => {
      const { url, headers } = network.requests.at(-1);
      if (url.searchParams.get('limit') === '1') return pass();
      url.searchParams.set('limit', '1');
      const page = await (await network.fetch(url, { headers })).json();
      return Response.json({ ...page, cursor: keepCursor ? page.cursor : undefined });
    };
    const isFollowers = ({ url }) => url.pathname.endsWith('getFollowers');

    const mend = network.inject(PDS_HOST, onePerPage(true), isFollowers);
    const read = await session.readContacts();
    expect(read.contacts.filter(({ facts }) => facts.includes('bluesky:follower'))).toHaveLength(4);
    expect(read.coverage['bluesky:follower']).toBe('whole');
    mend();
    network.inject(PDS_HOST, onePerPage(false), isFollowers);
    expect((await session.readContacts()).coverage['bluesky:follower']).toBe('partial');
  });
});

describe('settings', () => {
  test('start at their defaults, and posts carry their media and hashtags', async () => {
    const { site, session, gate } = await openSession();
    const root = (await site.client.records(site.user, 'app.bsky.feed.post'))[0];
    const ref = { uri: root.uri, cid: root.cid };
    const reply = await site.client.put(site.user, 'app.bsky.feed.post', {
      text: 'A sample reply.',
      reply: { root: ref, parent: ref },
    });

    const { values, items, allItems, unwritable } = await session.readSettings();
    expect({ allItems, unwritable }).toEqual({ allItems: true, unwritable: [] });
    expect(items.map(({ facts }) => facts)).toEqual([
      ['post'],
      ['post', 'picture'],
      ['post', 'tag:eswc'],
      ['post'],
    ]);
    expect(values).toMatchObject({
      new_replies: { option: 'everyone' },
      new_quotes: { option: 'everyone' },
      messages: { option: 'following' },
      group_invites: { option: 'following' },
      activity_alerts: { option: 'followers' },
      signed_out: { option: 'everyone' },
      recommendations: { option: 'everyone' },
      [`replies/${gate('plain').item}`]: { option: 'everyone' },
      [`quotes/${rkeyOf(reply.uri)}`]: { option: 'everyone' },
    });
    expect(values).not.toHaveProperty(`replies/${rkeyOf(reply.uri)}`);
  });

  test('that the user made by hand are read as the server enforces them', async () => {
    const { site, read, gate, records } = await openSession();
    const { client, user, people, posts } = site;
    const target = gate('plain');
    const readGate = async (allow, post = posts.plain) => {
      await client.put(user, 'app.bsky.feed.threadgate', { post, allow }, target.item);
      return read(target);
    };

    expect(await readGate([], posts.tagged)).toEqual({ option: 'everyone' });
    expect(await site.allows('grace', 'reply')).toBe(true);
    expect(await readGate([rule('following'), rule('follower')])).toEqual({
      option: 'followers_and_following',
    });
    expect(await readGate([rule('mention')])).toMatchObject({
      option: 'custom',
      admits: 'here:mentioned',
    });
    expect((await readGate([rule('future')])).option).toBe('unknown');
    const foreign = `at://${people.bob.did}/app.bsky.graph.list/${target.item}`;
    expect((await readGate([rule('list', { list: foreign })])).option).toBe('unknown');

    // A deleted list's items live on, and so does their access.
    const family = (await records('app.bsky.graph.list')).find(
      ({ value }) => value.name === 'Family',
    );
    await client.procedure(user, 'com.atproto.repo.deleteRecord', {
      repo: user.did,
      collection: 'app.bsky.graph.list',
      rkey: rkeyOf(family.uri),
    });
    expect(await readGate([rule('list', { list: family.uri })])).toMatchObject({
      option: 'custom',
      admits: 'nobody',
      members: [people.carol.did],
    });
    expect(await site.allows('carol', 'reply')).toBe(true);
  });

  test('are unknown once the server answers in another form', async () => {
    const { site, session } = await openSession();
    site.mode = 'changed';
    const { values, items, allItems, unwritable } = await session.readSettings();
    expect({ items, allItems }).toEqual({ items: undefined, allItems: false });
    expect(unwritable).toEqual(['new_replies', 'replies', 'new_quotes', 'quotes', 'signed_out']);
    expect(Object.keys(values).filter((key) => unwritable.includes(key))).toEqual([]);
    await expect(session.readContacts()).rejects.toMatchObject({ kind: 'changed' });
  });
});

test('a logged-out stranger still sees everything after the user has asked to be hidden', async () => {
  const { session, set, network } = await openSession();
  await set([{ setting: 'signed_out' }, { option: 'signed_in' }]);
  network.reset();
  expect(await session.lookAsStranger()).toEqual(
    ['profile', 'post', 'contacts'].map((thing) => ({ thing, visible: true })),
  );
  expect(network.requests.filter(({ headers }) => headers.has('authorization'))).toEqual([]);
});
