import { describe, expect, test } from 'vitest';
import { PDS_HOST } from '../../sandbox/bluesky/index.ts';
import { serverError } from '../../sandbox/faults.ts';
import { openSession, rkeyOf } from './session.ts';

const NOBODY = { option: 'nobody' };
const NEW_REPLIES = { setting: 'new_replies' };
const calls =
  (method) =>
  ({ url }) =>
    url.pathname.endsWith(method);

async function whoCanReply(site, post = 'plain') {
  const names = ['bob', 'carol', 'dave', 'erin', 'grace'];
  const answers = await Promise.all(
    names.map((name) => site.allows(name, 'reply', site.posts[post])),
  );
  return names.filter((_, index) => answers[index]).join(' ');
}

async function addPosts({ client, user }, count) {
  const collection = 'app.bsky.feed.post';
  const value = { $type: collection, text: 'A sample post.', createdAt: new Date().toISOString() };
  const write = { $type: 'com.atproto.repo.applyWrites#create', collection, value };
  const { results } = await client.procedure(user, 'com.atproto.repo.applyWrites', {
    repo: user.did,
    writes: Array.from({ length: count }, () => write),
  });
  return results.map(({ uri }) => ({ setting: 'replies', item: rkeyOf(uri) }));
}

describe('writing', () => {
  test('each reply option admits on the server whom it says', async () => {
    const { site, set, read, gate, listOf } = await openSession();
    const { members } = listOf('grace');
    for (const [value, admitted] of [
      [NOBODY, ''],
      [{ option: 'followers' }, 'bob carol dave'],
      [{ option: 'following' }, 'bob carol erin'],
      [{ option: 'followers_and_following' }, 'bob carol dave erin'],
      [{ option: 'list', members }, 'grace'],
      [{ option: 'following_and_list', members }, 'bob carol erin grace'],
      [{ option: 'followers_and_list', members }, 'bob carol dave grace'],
      [{ option: 'followers_following_and_list', members }, 'bob carol dave erin grace'],
      [{ option: 'everyone' }, 'bob carol dave erin grace'],
    ]) {
      await set([gate('plain'), value]);
      expect(await read(gate('plain'))).toEqual(value);
      expect(await whoCanReply(site)).toBe(admitted);
    }
  });

  test('every other setting takes two calls in all, and nothing else changes', async () => {
    const { site, set, read, gate, records, writes } = await openSession();
    const { client, user, posts } = site;
    const kept = [posts.tagged];
    const label = { val: 'sample-label' };
    const labels = { $type: 'com.atproto.label.defs#selfLabels', values: [label] };
    await client.put(
      user,
      'app.bsky.actor.profile',
      { displayName: 'Alice', labels, later: 1 },
      'self',
    );
    await client.put(
      user,
      'app.bsky.feed.threadgate',
      { post: posts.plain, hiddenReplies: kept },
      gate('plain').item,
    );
    await client.put(
      user,
      'app.bsky.feed.postgate',
      { post: posts.plain, detachedEmbeddingUris: kept },
      gate('plain').item,
    );
    const preferences = async () =>
      (await client.query(user, 'app.bsky.actor.getPreferences')).preferences;
    const [profile] = await records('app.bsky.actor.profile');
    const preferencesBefore = await preferences();

    const pairs = [
      ...['new_replies', 'new_quotes', 'group_invites', 'activity_alerts', 'recommendations'].map(
        (setting) => [{ setting }, NOBODY],
      ),
      [{ setting: 'messages' }, { option: 'everyone' }],
      [{ setting: 'signed_out' }, { option: 'signed_in' }],
      [{ setting: 'block', item: site.people.frank.did }, { option: 'yes' }],
      [{ setting: 'block', item: site.people.mallory.did }, { option: 'no' }],
      [gate('plain'), NOBODY],
      [gate('plain', 'quotes'), NOBODY],
    ];
    await set(...pairs);

    expect(writes()).toHaveLength(2);
    for (const [target, value] of pairs) expect(await read(target)).toEqual(value);
    expect(await site.allows('bob', 'quote')).toBe(false);
    expect(await site.allows('mallory', 'quote', posts.tagged)).toBe(true);
    expect(await site.allows('frank', 'quote', posts.tagged)).toBe(false);
    expect(await site.stored('activity_alerts')).toBe('none');
    expect(await site.stored('recommendations')).toBe(true);
    expect((await records('app.bsky.actor.profile'))[0].value).toEqual({
      ...profile.value,
      labels: { ...labels, values: [label, { val: '!no-unauthenticated' }] },
    });
    expect((await records('app.bsky.feed.threadgate'))[0].value.hiddenReplies).toEqual(kept);
    expect((await records('app.bsky.feed.postgate'))[0].value.detachedEmbeddingUris).toEqual(kept);
    expect(await preferences()).toEqual(expect.arrayContaining(preferencesBefore));

    await set(...pairs);
    expect(writes()).toHaveLength(2);
  });

  test('opening messages does not open group invitations', async () => {
    const { site, set } = await openSession();
    await set([{ setting: 'messages' }, { option: 'everyone' }]);
    expect([await site.stored('messages'), await site.stored('group_invites')]).toEqual([
      'all',
      'following',
    ]);
  });

  test('a gate of the user’s own making can be put back exactly', async () => {
    const { site, set, read, gate } = await openSession();
    const allow = [{ $type: 'app.bsky.feed.threadgate#mentionRule' }];
    await site.client.put(
      site.user,
      'app.bsky.feed.threadgate',
      { post: site.posts.plain, allow },
      gate('plain').item,
    );
    const before = await read(gate('plain'));
    await set([gate('plain'), NOBODY]);
    await set([gate('plain'), before]);
    expect(await site.stored('replies')).toEqual([allow]);
  });
});

describe('managed lists', () => {
  test('are shared, edited in place only when every gate moves, and removed when unused', async () => {
    const { site, session, set, gate, listOf, records, writes } = await openSession();
    const managed = async () =>
      (await records('app.bsky.graph.list')).filter(({ value }) => value.name === 'Can reply');
    const all = [NEW_REPLIES, gate('plain'), gate('tagged')];

    await set(...all.map((target) => [target, listOf('bob', 'dave')]));
    const [first] = await managed();
    expect(await whoCanReply(site)).toBe('bob dave');
    const { contacts } = await session.readContacts();
    expect(contacts.find(({ name }) => name === 'Dave Sample').facts).toEqual(['bluesky:follower']);

    await set(...all.map((target) => [target, listOf('bob', 'erin')]));
    const edits = JSON.parse(writes().at(-1).body).writes;
    expect(edits.map(({ $type, collection }) => `${$type.split('#')[1]} ${collection}`)).toEqual([
      'delete app.bsky.graph.listitem',
      'create app.bsky.graph.listitem',
    ]);
    expect(await whoCanReply(site, 'tagged')).toBe('bob erin');

    await set([gate('tagged'), listOf('grace')], [gate('picture'), listOf('bob', 'erin')]);
    expect(await managed()).toHaveLength(2);
    expect(await whoCanReply(site, 'plain')).toBe('bob erin');
    expect(await whoCanReply(site, 'picture')).toBe('bob erin');
    expect(await whoCanReply(site, 'tagged')).toBe('grace');

    // The default for new posts is the first list's last user.
    await set(...['plain', 'tagged', 'picture'].map((post) => [gate(post), NOBODY]));
    await session.tidy();
    expect(await managed()).toEqual([first]);
    await set([NEW_REPLIES, NOBODY]);
    await session.tidy();
    expect((await records('app.bsky.graph.list')).map(({ value }) => value.name)).toEqual([
      'Family',
      'Close friends',
    ]);
    expect(await records('app.bsky.graph.listitem')).toHaveLength(2);
  });

  test('one that a gate is about to reuse is not edited for another', async () => {
    const { site, set, gate, listOf } = await openSession();
    await set([gate('plain'), listOf('bob')]);
    await set([gate('plain'), listOf('carol')], [gate('tagged'), listOf('bob')]);
    expect([await whoCanReply(site, 'plain'), await whoCanReply(site, 'tagged')]).toEqual([
      'carol',
      'bob',
    ]);
  });
});

describe('faults', () => {
  test('a change made on the site meanwhile is kept, and an unrelated one is no obstacle', async () => {
    const { site, session, network, set, gate } = await openSession();
    const meanwhile = (edit) => {
      const mend = network.inject(
        PDS_HOST,
        async (pass) => (mend(), await edit(), pass()),
        calls('applyWrites'),
      );
    };

    meanwhile(() => site.client.put(site.user, 'app.bsky.feed.post', { text: 'Another sample.' }));
    await set([gate('plain'), NOBODY]);
    expect(await whoCanReply(site)).toBe('');

    meanwhile(() =>
      site.client.put(site.user, 'chat.bsky.actor.declaration', { allowIncoming: 'none' }, 'self'),
    );
    const write = {
      target: { setting: 'messages' },
      before: { option: 'following' },
      after: { option: 'everyone' },
    };
    await expect(session.write([write])).rejects.toMatchObject({ kind: 'conflict' });
    expect(await site.stored('messages')).toBe('none');
  });

  test('nothing is written after a failed read, or for an option that does not exist', async () => {
    const { session, network, set, writes } = await openSession();
    await expect(
      set([{ setting: 'activity_alerts' }, { option: 'everyone' }]),
    ).rejects.toMatchObject({ kind: 'refused' });
    network.inject(PDS_HOST, serverError, calls('getPreferences'));
    await expect(
      session.write([{ target: NEW_REPLIES, before: { option: 'everyone' }, after: NOBODY }]),
    ).rejects.toMatchObject({ kind: 'unreachable' });
    expect(writes()).toEqual([]);
  });

  test('a server that saves nothing is found out by reading back', async () => {
    const { site, set, read, gate } = await openSession();
    site.mode = 'lying';
    await set([gate('plain'), NOBODY], [NEW_REPLIES, NOBODY]);
    expect([await read(gate('plain')), await read(NEW_REPLIES)]).toEqual([
      { option: 'everyone' },
      { option: 'everyone' },
    ]);
  });

  test('a gate that the AppView never shows is not passed off as in force', async () => {
    const { env, network, set, read, gate } = await openSession();
    env.sleep = async () => {};
    network.inject(PDS_HOST, () => Response.json({ posts: [{}] }), calls('getPosts'));
    await set([gate('plain'), NOBODY]);
    await expect(read(gate('plain'))).rejects.toThrow('does not enforce it yet');
  });

  test('the server’s own write limit is obeyed until the time that it names', async () => {
    const { site, network, set, gate } = await openSession();
    site.rateLimits = true;
    // Batches that the server refuses cost points too, and leave nothing to index.
    const write = {
      $type: 'com.atproto.repo.applyWrites#create',
      collection: 'app.bsky.feed.post',
      value: {},
    };
    for (let points = 0; points < 5000; points += 600) {
      await network.fetch(`https://${PDS_HOST}/xrpc/com.atproto.repo.applyWrites`, {
        method: 'POST',
        headers: {
          authorization: `Bearer ${site.user.accessJwt}`,
          'content-type': 'application/json',
        },
        body: JSON.stringify({ repo: site.user.did, writes: Array(200).fill(write) }),
      });
    }
    const failure = await set([gate('plain'), NOBODY]).catch((error) => error);
    expect(failure.kind).toBe('rate_limited');
    expect(failure.retryAt).toBeGreaterThan(Date.now() + 50 * 60_000);
  });

  test('many posts go in batches of 200, stop within the write budget, and go on later', async () => {
    const { site, env, session, set, writes, records } = await openSession();
    const targets = [...(await addPosts(site, 200)), ...(await addPosts(site, 10))];
    const pairs = [...targets, NEW_REPLIES].map((target) => [target, NOBODY]);
    const hourAgo = Date.now() - 3_600_000;

    await env.remember(site.user.did, { spent: [{ at: hourAgo + 600_000, points: 3390 }] });
    await expect(set(...pairs)).rejects.toMatchObject({
      kind: 'rate_limited',
      retryAt: hourAgo + 4_200_000,
    });
    expect(await records('app.bsky.feed.threadgate')).toHaveLength(200);
    expect(await site.stored('new_replies')).toEqual([]);

    await env.remember(site.user.did, { spent: [{ at: hourAgo, points: 3990 }] });
    await set(...pairs);
    expect(writes()).toHaveLength(3);
    expect(Object.values(await session.read(targets))).toEqual(targets.map(() => NOBODY));
  });
});
