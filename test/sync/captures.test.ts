import 'fake-indexeddb/auto';
import { randomUUID } from 'node:crypto';
import { expect, onTestFinished, test, vi } from 'vitest';
import { x } from '../../src/sites/x/index.ts';
import { updateConnection } from '../../src/store/connections.ts';
import { contactsOf } from '../../src/store/people.ts';
import { Store } from '../../src/store/store.ts';
import { addConnection } from '../../src/sync/accounts.ts';
import { captureIn, Captures } from '../../src/sync/captures.ts';
import { answerGraphql, idOf, sampleGraph } from '../sandbox/x/graphql.ts';

const ALICE = { id: idOf('alice'), handle: 'alicesample', name: 'alicesample' };

async function watching({ assisted = true, loggedIn = 'alice', isOwnTab = false } = {}) {
  const store = await Store.open(randomUUID());
  onTestFinished(() => store.close());
  const { id } = await addConnection(store, x, x.origin, ALICE, { byUser: true });
  await updateConnection(store, id, (connection) => (connection.assisted = assisted));
  const captures = new Captures(store);
  const graph = sampleGraph();
  const page = { run: vi.fn(async () => ({ id: idOf(loggedIn), link: `/${loggedIn}sample` })) };

  function report(name, body, variables = {}) {
    const fields = { variables: JSON.stringify(variables) };
    const capture = { kind: 'response', name, path: '', fields, body: JSON.stringify(body) };
    return captures.take(capture, { site: x, page, isOwnTab });
  }
  /** Loads one page as X's client would, and gives the cursor of the next. */
  async function load(name, variables, edit = (text) => text) {
    const text = JSON.stringify(answerGraphql(graph, name, variables, { visibility: 'Self' }));
    await report(name, { data: JSON.parse(edit(text)) }, variables);
    return /cursor-bottom-\d+","content":\{"value":"(.*?)"/.exec(text)?.[1];
  }
  async function scrollToEnd(name, variables, edit) {
    let cursor;
    for (let pages = 0; pages < 3; pages++)
      cursor = await load(name, { ...variables, cursor }, edit);
  }
  return {
    graph,
    page,
    report,
    load,
    scrollToEnd,
    names: async () => (await contactsOf(store, id)).map(({ name }) => name.split(' ')[0]),
    coverage: async () => (await store.database.get('sources', id))?.coverage ?? {},
    readings: async () => (await store.database.get('connections', id)).state.readings,
  };
}

const own = { userId: ALICE.id };

test('a list is partial until its end is reached, and only then loses people', async () => {
  const { graph, load, scrollToEnd, names, coverage } = await watching();
  await load('Followers', own);
  expect(await names()).toEqual(['Bob', 'Carol', 'Dave']);
  expect(await coverage()).toEqual({ 'x:follower': 'partial' });

  graph.followers = ['frank', 'carol', 'dave', 'erin'];
  await load('Followers', own);
  expect(await names()).toContain('Bob');
  await scrollToEnd('Followers', own);
  expect(await names()).toEqual(['Carol', 'Dave', 'Erin', 'Frank']);
  expect(await coverage()).toEqual({ 'x:follower': 'whole' });
});

test('a whole list stays whole at a second glance, until somebody new is on it', async () => {
  const { graph, load, scrollToEnd, coverage } = await watching();
  await scrollToEnd('Followers', own);
  await load('Followers', own);
  expect(await coverage()).toEqual({ 'x:follower': 'whole' });
  graph.followers.unshift('grace');
  await load('Followers', own);
  expect(await coverage()).toEqual({ 'x:follower': 'partial' });
});

test.each([
  [
    'a page was missed',
    async ({ load }) => {
      await load('Followers', own);
      await load('Followers', { ...own, cursor: '4|3' });
    },
  ],
  [
    'it falls short of the profile’s count',
    async ({ graph, load, scrollToEnd }) => {
      graph.unlisted = 70;
      await load('UserByScreenName', { screen_name: 'alicesample' });
      await scrollToEnd('Followers', own);
    },
  ],
  [
    'an entry is not understood',
    ({ scrollToEnd }) =>
      scrollToEnd('Followers', own, (text) => text.replace('"franksample"', '"<b>"')),
  ],
])('a list stays partial when %s', async (_why, browse) => {
  const tools = await watching();
  await browse(tools);
  expect(await tools.coverage()).toEqual({ 'x:follower': 'partial' });
});

test('an empty list proves nothing', async () => {
  const { graph, scrollToEnd, coverage } = await watching();
  graph.followers = [];
  await scrollToEnd('Followers', own);
  expect(await coverage()).toEqual({});
});

test('only the user’s own lists count, whatever they are called', async () => {
  const { load, scrollToEnd, names, coverage } = await watching();
  await scrollToEnd('Followers', { userId: idOf('bob') });
  await load('BlueVerifiedFollowers', own);
  for (const listId of ['900', '101']) {
    await load('ListByRestId', { listId });
    await scrollToEnd('ListMembers', { listId });
  }
  expect(await names()).toEqual(['Carol']);
  expect(await coverage()).toEqual({ 'x:list:Family': 'whole' });
});

test('nothing is taken, or even asked of the page, before the opt-in', async () => {
  const { page, load, names } = await watching({ assisted: false });
  await load('Followers', own);
  expect(await names()).toEqual([]);
  expect(page.run).not.toHaveBeenCalled();
});

test('nothing is taken while another account is logged in', async () => {
  const { load, report, names, readings } = await watching({ loggedIn: 'grace' });
  await load('Followers', own);
  await report('settings', { screen_name: 'alicesample', protected: true });
  expect([await names(), await readings()]).toEqual([[], {}]);
});

test('settings are read from the user’s own answers alone', async () => {
  const { load, report, readings } = await watching();
  await report('settings', { screen_name: 'gracesample', protected: true });
  await report('settings', { screen_name: 'alicesample', protected: true, errors: [] });
  await load('UserByScreenName', { screen_name: 'bobsample' });
  expect(await readings()).toEqual({});

  const body = { screen_name: 'alicesample', allow_media_tagging: 'none', allow_dms_from: 'new' };
  expect([await report('settings', body), await report('settings', body)]).toEqual([true, false]);
  await load('UserByScreenName', { screen_name: 'alicesample' });
  expect(await readings()).toMatchObject({
    tagging: { value: { option: 'off' }, by: 'site' },
    messages: { value: { option: 'unknown' } },
    birthday: { value: { option: 'only_me' } },
  });
});

test('a job’s own tab does not speak for the settings that the job writes', async () => {
  const { report, readings } = await watching({ isOwnTab: true });
  const body = { protected: false, always_allow_dms_from_subscribers: null };
  await report('settings', { screen_name: 'alicesample', ...body });
  expect(Object.keys(await readings())).toEqual(['subscriber_messages']);
});

test('a message is a capture only in its exact form and size', () => {
  const rows = { kind: 'rows', name: 'friends', rows: [{ name: 'a' }], beside: {} };
  const capture = JSON.stringify({ ...rows, origin: 'https://x.com' });
  expect(captureIn({ capture })).toEqual(rows);
  for (const message of [
    null,
    { capture: '{' },
    { capture: rows },
    { capture, command: 'disconnect' },
    { capture: JSON.stringify({ ...rows, rows: [{ name: 7 }] }) },
    { capture: capture + ' '.repeat(4_000_000) },
  ]) {
    expect(captureIn(message)).toBeUndefined();
  }
});
