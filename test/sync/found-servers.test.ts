// Any page can pose as a fediverse server that the user is logged in to.
import { afterEach, beforeEach, expect, test } from 'vitest';
import { updateConnection } from '../../src/store/connections.ts';
import { addConnection } from '../../src/sync/accounts.ts';
import { enqueue } from '../../src/sync/jobs.ts';
import { openSite } from '../../src/sync/sessions.ts';
import { sampleWorld } from '../plan/sample-site.ts';
import { Rig } from './rig.ts';

const ORIGIN = 'https://social.found.example';
let rig;

beforeEach(async () => {
  rig = await Rig.start(sampleWorld('allow message to nobody'));
  rig.server.site.origin = undefined;
});
afterEach(() => rig.close());

const add = (id, byUser = false) =>
  addConnection(rig.store, rig.server.site, ORIGIN, { id, handle: id, name: id }, { byUser });

test('its word on people counts only once the user says that the account is theirs', async () => {
  rig.server.loggedIn = 'found';
  const { id } = await add('found');
  async function readsContacts() {
    rig.server.calls = [];
    await enqueue(rig.store, id, 'user');
    await rig.runner.runDue();
    return rig.server.calls.includes('readContacts');
  }
  // A look at the review, or a click on "Check again", says no such thing.
  await updateConnection(rig.store, id, (connection) => (connection.isNew = false));
  expect(await readsContacts()).toBe(false);
  await add('found', true);
  expect(await readsContacts()).toBe(true);
});

test('it cannot add accounts without end', async () => {
  await Promise.allSettled(Array.from({ length: 30 }, (_, count) => add(`found${count}`)));
  expect(await rig.store.database.count('connections')).toBe(11);
  expect(await add('own', true)).toMatchObject({ isNew: false });
});

test.each([
  ['alice@home.example', 'alice@social.found.example'],
  ['alice@home.example@social.found.example', 'alice@social.found.example'],
  ['alice (home) \u202e@social.found.example', 'alicehome@social.found.example'],
  ['alice@found.example', 'alice@found.example'],
])('it cannot name its account after another server: %s', async (handle, shown) => {
  const site = { id: 'demo', open: async () => ({ account: { id: 'found', handle } }) };
  expect((await openSite(rig.store, site, { origin: ORIGIN })).account.handle).toBe(shown);
});
