// Ways in which a sync could leave the user less safe than it says.
import { afterEach, expect, test, vi } from 'vitest';
import { verdictOf } from '../../src/plan/exposure.ts';
import { sampleWorld } from '../plan/sample-site.ts';
import { Rig } from './rig.ts';

let rig;
const start = async (policy, options, site) =>
  (rig = await Rig.start(sampleWorld(policy, options), site));
const verdict = async (key) =>
  verdictOf((await rig.plan()).settings.find((each) => each.key === key));

afterEach(() => {
  vi.useRealTimers();
  rig.close();
});

test('somebody whom a group keeps out is not forgotten when they stop following', async () => {
  await start('allow message to everyone\ndeny message to group:rivals');
  rig.server.world.accounts = rig.server.world.accounts.filter(({ id }) => id === 'ann');
  await rig.sync('user');
  expect(await verdict('messages')).toBe('exposed');
  expect(await rig.store.database.getAll('contacts')).toMatchObject([
    { id: 'ann' },
    { id: 'cat', facts: [] },
  ]);
});
