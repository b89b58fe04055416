import { describe, expect, test } from 'vitest';
import { misskey } from '../../src/sites/misskey/index.ts';
import { Misskey } from '../sandbox/misskey/index.ts';
import { addFollowers, factsByName, harness, optionsOf, set } from './api/harness.ts';

function start() {
  const server = new Misskey();
  return harness(misskey, server, {
    storedToken: () => server.pageToken,
    storedPreferences: () => Object.values(server.preferences),
  });
}

const updatesIn = (network) =>
  network.requests.filter(({ url }) => url.pathname === '/api/i/update');
const options = async (session) => optionsOf((await session.readSettings()).values);
const actorOf = (server, name) => `https://misskey.io/users/${server.members.get(name).id}`;

describe('contacts', () => {
  test('come with their ties, under the address of the actor', async () => {
    const { server, open } = start();
    server.settings.isLocked = true;
    server.follow('grace');
    addFollowers(server, 250);
    const read = await (await open()).readContacts();
    expect(factsByName(read)).toMatchObject({
      Bob: ['follower', 'following', 'list:Close friends'],
      Erin: ['following'],
      Grace: ['requested'],
      Mallory: ['blocked'],
    });
    expect(read.contacts).toHaveLength(257);
    expect(new Set(Object.values(read.coverage))).toEqual(new Set(['whole']));
    expect(read.contacts.map(({ id }) => id)).toEqual(
      expect.arrayContaining(['https://mastodon.social/users/bobsample', actorOf(server, 'erin')]),
    );
  });

  test('show a move from both ends, and a verified link as a plain one', async () => {
    const { server, open } = start();
    server.members.get('frank').movedTo = 'erin';
    Object.assign(server.members.get('erin'), {
      alsoKnownAs: ['frank'],
      bio: 'See [this](https://erin.example/about), or https://erin.example.',
      verified: ['https://erin.example'],
    });
    const { contacts } = await (await open()).readContacts();
    const claimsOf = (name) => contacts.find(({ id }) => id === actorOf(server, name)).claims;
    const move = (kind, name) => ({
      kind,
      account: { site: 'misskey', id: actorOf(server, name) },
    });
    expect(claimsOf('frank')).toEqual([move('moved_to', 'erin')]);
    expect(claimsOf('erin')).toEqual([
      { kind: 'link', url: 'https://erin.example/about' },
      { kind: 'link', url: 'https://erin.example' },
      move('moved_from', 'frank'),
    ]);
  });

  test('a list is partial when a member cannot be shown, or a page comes twice', async () => {
    const { server, network, open } = start();
    server.ties.add('request', 'grace', 'alice');
    const on = (end) => (request) => request.url.pathname.endsWith(end);
    network.inject('misskey.io', () => Response.json([]), on('users/show'));
    const row = { id: 'row1', mutee: { id: server.members.get('bob').id } };
    network.inject('misskey.io', () => Response.json([row]), on('mute/list'));
    expect((await (await open()).readContacts()).coverage).toMatchObject({
      'misskey:requested': 'partial',
      'misskey:muted': 'partial',
      'misskey:follower': 'whole',
    });
  });

  test('are removed, approved and blocked, but never by another person’s id', async () => {
    const { server, open } = start();
    server.ties.add('request', 'grace', 'alice');
    const session = await open();
    const act = (setting, name, option, as = name) =>
      set(session, { [`${setting}/${actorOf(server, name)}`]: option }, server.members.get(as).id);
    const stamp = await session.contactsStamp();
    await act('follower', 'frank', 'no');
    await act('follower', 'grace', 'yes');
    await act('block', 'carol', 'yes');
    await expect(act('block', 'erin', 'yes', 'dave')).rejects.toMatchObject({ kind: 'refused' });
    expect(server.ties.to('follow', 'alice').map(({ from }) => from)).toEqual([
      'grace',
      'dave',
      'bob',
    ]);
    expect(await session.contactsStamp()).not.toBe(stamp);
  });
});

describe('settings', () => {
  test('the lock counts only when people you follow must ask too', async () => {
    const { server, open } = start();
    const session = await open();
    server.settings.isLocked = true;
    expect((await options(session)).locked).toBe('except_following');
    await set(session, { locked: 'on' });
    server.follow('erin');
    expect(server.ties.has('request', 'erin', 'alice')).toBe(true);
  });

  test('a cut-off is no protection while the feeds are open', async () => {
    const { server, open } = start();
    const session = await open();
    server.settings.makeNotesFollowersOnlyBefore = 0;
    expect(await options(session)).toMatchObject({
      all_notes: 'everyone',
      'note_visibility/note1': 'narrowed',
    });
    expect(await session.lookAsStranger()).toContainEqual({ thing: 'post', visible: true });
    await set(session, {
      all_notes: 'followers',
      followers_list: 'private',
      following_list: 'followers',
    });
    expect(await session.lookAsStranger()).toEqual([
      { thing: 'post', visible: false },
      { thing: 'contacts', visible: false },
    ]);
  });

  test('an answer that we do not know is never taken for a closed door', async () => {
    const { network, open } = start();
    const session = await open();
    network.inject('misskey.io', () => Response.json({}));
    await expect(session.lookAsStranger()).rejects.toMatchObject({ kind: 'changed' });
  });

  test('the user’s own cut-offs survive, and an undo puts them back exactly', async () => {
    const { server, open } = start();
    Object.assign(server.settings, {
      makeNotesFollowersOnlyBefore: -3600,
      makeNotesHiddenBefore: 1000,
    });
    const session = await open();
    const { all_notes: before } = await session.read([{ setting: 'all_notes' }]);
    await set(session, { all_notes: 'signed_in' });
    expect(server.stored('all_notes')).toEqual([true, -3600, 1000]);
    await set(session, { all_notes: 'followers' });
    expect(server.stored('all_notes')).toEqual([true, 0, 1000]);
    await set(session, { all_notes: before });
    expect(server.stored('all_notes')).toEqual([false, -3600, 1000]);
  });

  test('a key that is left out is off only where the server knows it', async () => {
    const { server, open } = start();
    server.mode = 'changed';
    expect(await (await open()).readSettings()).toMatchObject({
      unwritable: ['all_notes', 'hide_online_status'],
      absent: [],
    });
  });

  test('chat is absent only on a server from before it', async () => {
    const { server, open } = start();
    delete server.settings.chatScope;
    expect((await (await open()).readSettings()).unwritable).toEqual(['chat']);
    server.version = '2024.11.0';
    expect(await (await open()).readSettings()).toMatchObject({ absent: ['chat'], unwritable: [] });
  });

  test('the default visibility is the one in force for this account', async () => {
    const { server, open } = start();
    const session = await open();
    const scope = (name) => ({ server: 'misskey.io', account: server.members.get(name).id });
    server.preferences.defaultNoteVisibility.push(
      [scope('grace'), 'home', {}],
      [scope('alice'), 'followers', {}],
    );
    expect((await options(session)).new_notes).toBe('followers');
    server.preferences.rememberNoteVisibility = [[{}, true, {}]];
    expect((await options(session)).new_notes).toBe('remembered');
  });

  test('all go in one call, which keeps the other kinds of notification', async () => {
    const { server, network, open } = start();
    await set(await open(), {
      mention_notifications: 'mutuals',
      chat: 'none',
      birthday: 'empty',
      reply_notifications: 'following',
    });
    expect(updatesIn(network)).toHaveLength(1);
    expect(server.settings).toMatchObject({ chatScope: 'none', birthday: null });
    expect(server.settings.notificationRecieveConfig).toEqual({
      achievementEarned: { type: 'never' },
      mention: { type: 'mutualFollow' },
      reply: { type: 'following' },
    });
  });

  test('half of the hour’s updates are left to the user, across sessions', async () => {
    const { network, open } = start();
    const flip = async (turn) => set(await open(), { reject_ai: turn % 2 ? 'off' : 'on' });
    for (let turn = 0; turn < 10; turn++) await flip(turn);
    await expect(flip(10)).rejects.toMatchObject({ kind: 'rate_limited' });
    expect(updatesIn(network)).toHaveLength(10);
  });

  test('the server’s own limit is obeyed', async () => {
    const { server, open } = start();
    while (server.limits.get('i/update').take());
    const error = await set(await open(), { chat: 'none' }).catch((thrown) => thrown);
    expect(error.message).toBe('i/update (RATE_LIMIT_EXCEEDED): HTTP 429');
    expect(error.retryAt).toBeGreaterThan(Date.now() + 3_000_000);
  });

  test('direct notes and the e-mail address are not kept', async () => {
    const read = await (await start().open()).readSettings();
    expect(read.items.map(({ facts }) => facts.join())).toEqual([
      'post',
      'post,picture',
      'post,tag:eswc',
      'post',
    ]);
    expect(JSON.stringify(read)).not.toMatch(/direct note|example\.org|sampleToken/);
  });
});
