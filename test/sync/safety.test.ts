// Ways in which a sync could leave the user less safe than it says.
import { afterEach, expect, test, vi } from 'vitest';
import { verdictOf } from '../../src/plan/exposure.ts';
import { SiteError } from '../../src/sites/site-error.ts';
import { loadPeople } from '../../src/store/people.ts';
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
  expect((await loadPeople(rig.store)).contacts).toMatchObject([
    { id: 'ann' },
    { id: 'cat', facts: [] },
  ]);
});

test('an opening that was not read back is not called safe when its time ends', async () => {
  vi.useFakeTimers({ toFake: ['Date'], now: new Date(2027, 0, 5, 12) });
  await start('allow message to everyone during 09:00-17:00', { messages: 'nobody' });
  rig.server.onStep = async () => {
    if (rig.server.writes.length > 0) throw new SiteError('no_tab');
  };
  await rig.apply(() => true);
  vi.setSystemTime(new Date(2027, 0, 5, 18));
  expect(rig.server.world.values.messages.option).toBe('members');
  expect(await verdict('messages')).toBe('unknown');
});

test('turning "keep in step" off stops a sync that nobody asked for', async () => {
  await start('allow reply or message to nobody', {}, { batchSize: 1 });
  await rig.keepInStep();
  rig.server.onWrite = () =>
    rig.store.update('preferences', (all) => ({ ...all, keepInStep: false }));
  await rig.sync('visit');
  expect(rig.server.writes).toHaveLength(1);
});

test('a write that the site refuses is not sent again unasked', async () => {
  await start('allow message to nobody');
  await rig.keepInStep();
  rig.server.onStep = async (call) => {
    if (call === 'write') throw new SiteError('refused');
  };
  for (const trigger of ['visit', 'alarm', 'visit']) await rig.sync(trigger);
  expect(await rig.journal()).toHaveLength(1);
  rig.server.onStep = async () => {};
  await rig.sync('user');
  expect(await verdict('messages')).toBe('safe');
});

test('a write whose read-back is not understood is unknown, and holds up no later sync', async () => {
  await start('allow message to nobody');
  rig.server.onStep = async (call) => {
    if (call === 'read' && rig.server.writes.length > 0) throw new SiteError('changed');
  };
  expect(await rig.apply()).toMatchObject({ applied: 0, problem: { kind: 'changed' } });
  expect(await verdict('messages')).toBe('unknown');
  expect(await rig.sync('user')).toMatchObject({ state: 'done' });
});
