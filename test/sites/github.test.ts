import { describe, expect, test } from 'vitest';
import { github } from '../../src/sites/github/index.ts';
import { SiteError } from '../../src/sites/site-error.ts';
import { CLASSIC_TOKEN, FINE_GRAINED_TOKEN, GitHub } from '../sandbox/github/index.ts';
import { addFollowers, factsByName, harness, optionsOf, set } from './api/harness.ts';

function start(credential = undefined, extra = {}) {
  const server = new GitHub();
  const pageUser = () => {
    const user = server.loggedIn && server.members.get(server.loggedIn);
    return { login: user?.handle ?? '', id: user?.id };
  };
  return harness(github, server, { pageUser }, { credential, ...extra });
}

const failureOf = (work) =>
  work.then(
    () => undefined,
    ({ kind }) => kind,
  );

describe('without a token', () => {
  test('the page says who is logged in, at no cost', async () => {
    const { server, network, open } = start();
    expect((await open()).account).toMatchObject({ id: '108', handle: 'alicesample' });
    expect(network.requests).toEqual([]);
    server.loggedIn = undefined;
    expect(await failureOf(open())).toBe('signed_out');
  });

  test('public contacts are read, with the links that prove who they are', async () => {
    const read = await (await start().open()).readContacts();
    expect(read.coverage).toEqual({ 'github:follower': 'whole', 'github:following': 'whole' });
    expect(read.contacts.find(({ handle }) => handle === 'davesample')).toMatchObject({
      name: 'Dave Sample',
      attributes: ['employer:Sample Works', 'location:Sampletown'],
      claims: [
        { kind: 'link', url: 'https://bsky.app/profile/davesample.test' },
        { kind: 'link', url: 'https://mastodon.social/@davesample' },
      ],
    });
  });

  test('the empty lists of a private profile are not taken for whole', async () => {
    const { server, open } = start();
    server.account.boxes.private_profile = true;
    const { coverage } = await (await open()).readContacts();
    expect(coverage).toEqual({ 'github:follower': 'partial', 'github:following': 'partial' });
  });

  test('the profile is audited, the address stays unknown, and nothing can be written', async () => {
    const session = await start().open();
    const { values, unwritable } = await session.readSettings();
    expect(optionsOf(values)).toMatchObject({
      location: 'shown',
      organizations: 'public',
      private_profile: 'off',
    });
    expect(values.email).toBeUndefined();
    const automatic = github.settings
      .filter(({ mode }) => mode === 'automatic')
      .map(({ id }) => id);
    expect(unwritable).toEqual([...automatic, 'block']);
    expect(await failureOf(set(session, { bio: 'empty' }))).toBe('refused');
  });

  test('a first sync of a large account fits into the hour’s calls', async () => {
    const { server, open } = start();
    addFollowers(server, 700);
    const session = await open();
    await session.contactsStamp();
    expect((await session.readContacts()).coverage['github:follower']).toBe('partial');
    await session.readSettings();
    expect(server.anonymousLimit.remaining).toBeGreaterThan(12);
  });
});

describe('with a token', () => {
  test('a classic one reads blocks, organisations and teams', async () => {
    const { server, open } = start(CLASSIC_TOKEN);
    addFollowers(server, 150);
    const read = await (await open()).readContacts();
    expect(factsByName(read)).toMatchObject({
      Dave: ['follower', 'org:sample-works', 'team:sample-works/core'],
      Mallory: ['blocked'],
    });
    expect(read.contacts).toHaveLength(156);
    expect(new Set(Object.values(read.coverage))).toEqual(new Set(['whole']));
  });

  test('a fine-grained one does not conclude that there are no organisations', async () => {
    const session = await start(FINE_GRAINED_TOKEN).open();
    expect((await session.readContacts()).coverage['github:org:']).toBeUndefined();
    const { absent, unwritable } = await session.readSettings();
    expect([absent, unwritable]).toEqual([undefined, ['organizations']]);
  });

  test('it works with no tab, and stops when the tab shows somebody else', async () => {
    const page = () => Promise.reject(new SiteError('no_tab'));
    expect(await (await start(CLASSIC_TOKEN, { page }).open()).currentAccount()).toBe('108');
    const { server, open } = start(CLASSIC_TOKEN);
    const session = await open();
    server.switchAccount();
    expect(await session.currentAccount()).not.toBe('108');
    expect(await failureOf(open())).toBe('account_switched');
  });

  test('a lapsed or mangled one is named as such', async () => {
    expect(await failureOf(start('ghp_lapsed').open())).toBe('login_expired');
    expect(await failureOf(start('my token\nis this').open())).toBe('refused');
    expect(await failureOf(start(` ${CLASSIC_TOKEN}\n`).open())).toBeUndefined();
  });

  test('emptied texts, links and memberships come back as they were', async () => {
    const { server, open } = start(CLASSIC_TOKEN);
    const original = structuredClone(server.account);
    const session = await open();
    const changes = {
      bio: 'empty',
      twitter_username: 'empty',
      social_links: 'empty',
      organizations: 'concealed',
    };
    const before = await session.read(Object.keys(changes).map((setting) => ({ setting })));
    await set(session, changes);
    expect(Object.keys(changes).map((id) => server.stored(id))).toEqual(['', null, [], false]);
    await set(session, before);
    expect(server.account).toEqual(original);
  });

  test('a limit is set for as long as it can be, and reads as none once it has lapsed', async () => {
    const { server, open } = start(CLASSIC_TOKEN);
    const session = await open();
    await set(session, { interaction_limits: 'collaborators_only' });
    expect(Date.parse(server.account.limit.expires_at)).toBeGreaterThan(
      Date.now() + 180 * 86_400_000,
    );
    server.account.limit.expires_at = '2020-01-01T00:00:00Z';
    expect((await session.readSettings()).values.interaction_limits).toEqual({ option: 'none' });
  });

  test('a block follows the id, when the login has passed to somebody else', async () => {
    const { server, open } = start(CLASSIC_TOKEN);
    server.members.get('frank').handle = 'renamed';
    server.members.get('grace').handle = 'franksample';
    await set(await open(), { [`block/${server.members.get('frank').id}`]: 'yes' }, 'franksample');
    expect(server.ties.from('block', 'alice').map(({ to }) => to)).toEqual(['frank', 'mallory']);
  });

  test('a private profile is told from what a stranger is shown', async () => {
    const { server, open } = start(CLASSIC_TOKEN);
    const session = await open();
    server.account.boxes.private_profile = true;
    expect((await session.readSettings()).values.private_profile).toEqual({ option: 'on' });
    expect(await session.lookAsStranger()).toContainEqual({ thing: 'activity', visible: false });
    server.anonymousLimit.used = 60;
    expect((await session.readSettings()).values.private_profile).toBeUndefined();
  });

  test('a 403 is a pause only where it speaks of a limit', async () => {
    const { server, network, open } = start(CLASSIC_TOKEN);
    await open();
    server.tokenLimit.used = 5000;
    expect((await open().catch((error) => error)).retryAt).toBeGreaterThanOrEqual(
      server.tokenLimit.resetAt,
    );
    for (const [message, kind] of [
      ['You have exceeded a secondary rate limit', 'rate_limited'],
      ['Forbidden', 'refused'],
    ]) {
      network.reset();
      network.inject('api.github.com', () => Response.json({ message }, { status: 403 }));
      expect(await failureOf(open())).toBe(kind);
    }
  });
});
