import { afterEach, describe, expect, test, vi } from 'vitest';
import { SiteError } from '../../src/sites/site-error.ts';
import { loadPeople, saveNotes } from '../../src/store/people.ts';
import { savePolicy } from '../../src/store/policy.ts';
import { enqueue } from '../../src/sync/jobs.ts';
import { sampleWorld } from '../plan/sample-site.ts';
import { CONNECTION, Rig } from './rig.ts';

let rig;
const start = async (policy, options, site) =>
  (rig = await Rig.start(sampleWorld(policy, options), site));
const option = (key) => rig.server.world.values[key].option;
const count = (call) => rig.server.calls.filter((each) => each === call).length;
const setClock = (hour) => vi.useFakeTimers({ toFake: ['Date'], now: new Date(2027, 0, 5, hour) });

function failAt(step, error) {
  rig.server.onStep = async (call) => {
    if (call === step) throw error;
  };
}

afterEach(() => {
  vi.useRealTimers();
  rig.close();
});

describe('applying', () => {
  test('journals each write with its rule, and batches what it can', async () => {
    await start('allow reply to nobody # sample rule');
    expect(await rig.apply()).toMatchObject({ state: 'done', applied: 2, skipped: 0 });
    expect(count('write')).toBe(1);
    expect((await rig.journal())[0]).toMatchObject({
      why: 'user',
      rules: ['allow reply to nobody # sample rule'],
      label: 'Sample post',
      before: { option: 'members' },
      after: { option: 'nobody' },
      outcome: 'applied',
    });
  });

  test('an unchanged state costs no write, and no read of the contacts', async () => {
    await start('allow message to nobody');
    await rig.apply();
    await rig.keepInStep();
    rig.server.calls = [];
    await rig.sync('visit');
    expect(rig.server.calls).toEqual(['open', 'readSettings', 'currentAccount']);
  });

  test('writes nothing unasked until the user turns that on', async () => {
    await start('allow message to nobody');
    await rig.sync('visit');
    expect(option('messages')).toBe('members');
    await rig.keepInStep();
    await rig.sync('visit');
    expect(option('messages')).toBe('nobody');
  });

  test('skips an approval that the policy has overtaken', async () => {
    await start('allow message to here:following');
    const approvals = await rig.approvals();
    await savePolicy(rig.store, 'allow message to nobody');
    expect(await rig.sync('user', { approvals })).toMatchObject({ applied: 0, skipped: 1 });
  });

  test('names nobody on a list without consent', async () => {
    await start('allow reply to group:family');
    const approvals = (await rig.approvals()).map((each) => ({ ...each, consent: false }));
    await rig.sync('user', { approvals });
    expect(rig.server.writes).toEqual([]);
  });

  test('a lying server is found out, and the setting becomes guided', async () => {
    await start('allow message to nobody');
    rig.server.onStep = async () => 'lying';
    expect(await rig.apply()).toMatchObject({
      state: 'failed',
      applied: 0,
      problem: { kind: 'not_saved' },
    });
    expect((await rig.plan()).changes[0].mode).toBe('guided');
  });

  test('a site that can no longer be read is no longer called safe', async () => {
    setClock(9);
    await start('allow message to nobody', { messages: 'nobody' });
    setClock(10);
    failAt('readSettings', new SiteError('changed'));
    await rig.sync('visit');
    expect((await rig.store.get('summary')).tallies[CONNECTION]).toMatchObject({
      safe: 0,
      qualified: 1,
    });
  });

  test('nor is a value that was read long ago', async () => {
    setClock(9);
    await start('allow message to nobody', { messages: 'nobody' });
    setClock(31 * 24);
    expect((await rig.plan()).settings.find(({ key }) => key === 'messages').caveats).toEqual([
      'stale',
    ]);
  });

  test('a restricted site is left alone until the user opts in', async () => {
    await start('allow message to nobody', {}, { restricted: true });
    await rig.apply();
    expect(rig.server.calls).toEqual([]);
  });
});

describe('jobs', () => {
  test('never run twice at once for one account', async () => {
    await start('allow message to nobody');
    const approvals = await rig.approvals();
    rig.server.calls = [];
    await Promise.all([
      rig.sync('user', { approvals }),
      rig.sync('user', { approvals }),
      rig.runner.runDue(),
    ]);
    expect([count('open'), count('write')]).toEqual([2, 1]);
  });

  test('a cancelled job still reads back the write under way, and makes no other', async () => {
    await start('allow everything to nobody');
    const id = await enqueue(rig.store, CONNECTION, 'user', { approvals: await rig.approvals() });
    rig.server.onStep = async (call) => void (call === 'write' && (await rig.runner.cancel(id)));
    await rig.runner.runDue();
    expect(count('write')).toBe(1);
    expect((await rig.journal()).map(({ outcome }) => outcome)).toEqual(['applied', 'applied']);
    expect((await rig.store.database.get('jobs', id)).state).toBe('cancelled');
  });

  test('wait as long as the site says, and then go on by themselves', async () => {
    setClock(9);
    await start('allow message to nobody');
    failAt('write', new SiteError('rate_limited', '429', Date.now() + 1_800_000));
    expect((await rig.apply()).state).toBe('waiting');
    rig.server.onStep = async () => {};
    rig.server.calls = [];
    await rig.sync('user');
    expect(rig.server.calls).toEqual([]);
    setClock(10);
    await rig.runner.runDue();
    expect(option('messages')).toBe('nobody');
    expect((await rig.connection()).problem).toBeUndefined();
  });

  test('approvals outlast an expired login', async () => {
    await start('allow message to nobody');
    failAt('open', new SiteError('login_expired'));
    expect(await rig.apply()).toMatchObject({
      state: 'waiting',
      problem: { kind: 'login_expired' },
    });
    rig.server.onStep = async () => {};
    await rig.sync('visit');
    expect(option('messages')).toBe('nobody');
  });

  test('an empty list replaces nothing until the user vouches for it', async () => {
    await start('');
    rig.server.world = { ...rig.server.world, accounts: [] };
    expect((await rig.sync('user')).problem.kind).toBe('suspicious_read');
    expect((await loadPeople(rig.store)).contacts).toHaveLength(3);
    await rig.sync('user', { trustRead: true });
    // Those whom the user put in a group stay, with no ties.
    expect((await loadPeople(rig.store)).contacts).toMatchObject([
      { id: 'ann', facts: [] },
      { id: 'cat', facts: [] },
    ]);
  });
});

test('followers whom the user had removed are not missed', async () => {
  const world = sampleWorld('allow post or picture to group:family');
  world.accounts = ['a', 'b', 'c', 'd', 'e'].map((id) => ({ id, ties: ['follower'], groups: [] }));
  rig = await Rig.start(world);
  await rig.apply(() => true);
  expect(await rig.sync('user')).toMatchObject({ state: 'done', problem: undefined });
});

describe('keeping in step', () => {
  test('drift is shown and never fought', async () => {
    await start('allow message to nobody');
    await rig.keepInStep();
    await rig.sync('visit');
    rig.server.set('messages', { option: 'members' });
    await rig.sync('visit');
    await rig.sync('alarm');
    expect(option('messages')).toBe('members');
    expect((await rig.store.get('summary')).tallies[CONNECTION]).toMatchObject({
      drifted: 1,
      exposed: 1,
    });
    await rig.apply();
    expect((await rig.store.get('summary')).tallies[CONNECTION]).toMatchObject({
      drifted: 0,
      safe: 1,
    });
  });

  test.each([
    'allow message to everyone during 09:00-17:00',
    'deny message to everyone during 17:00-09:00',
  ])('a time rule closes, and reopens only as far as it was open: %s', async (policy) => {
    setClock(12);
    await start(policy, { messages: 'following' });
    await rig.keepInStep();
    const seen = [];
    for (const hour of [13, 18, 34, 42]) {
      setClock(hour);
      await rig.sync('time');
      seen.push(option('messages'));
    }
    expect(seen).toEqual(['following', 'nobody', 'following', 'nobody']);
  });

  test('a new friend joins a managed list, but not once the rule has changed', async () => {
    await start('allow reply to group:family');
    await rig.apply();
    await rig.keepInStep();
    const members = () => rig.server.world.values['replies/p1'].members;
    await saveNotes(rig.store, [{ account: 'demo:cat', groups: ['family'] }]);
    await rig.sync('policy');
    expect(members()).toEqual(['ann', 'cat']);
    await savePolicy(rig.store, 'allow reply to group:family or here:following');
    await rig.sync('policy');
    expect(members()).toEqual(['ann', 'cat']);
  });

  test('a new post gets the list that the user agreed to', async () => {
    await start('allow reply to group:family');
    await rig.apply();
    await rig.keepInStep();
    rig.server.world.items.push({ id: 'p3', facts: ['post'], label: 'New sample post' });
    rig.server.set('replies/p3', { option: 'members' });
    await rig.sync('visit');
    expect(rig.server.world.values['replies/p3']).toEqual({ option: 'list', members: ['ann'] });
    await saveNotes(rig.store, [{ account: 'demo:cat', groups: ['family'] }]);
    await rig.sync('policy');
    expect(rig.server.world.values['replies/p3'].members).toEqual(['ann', 'cat']);
  });

  test("a yes to one post's list does not fill another post's own list", async () => {
    await start('allow reply to group:family');
    const own = { option: 'list', members: [] };
    rig.server.world.items.push({ id: 'p3', facts: ['post'], label: 'New sample post' });
    rig.server.set('replies/p3', own);
    await rig.sync('user');
    await rig.apply();
    await rig.keepInStep();
    await rig.sync('visit');
    expect(rig.server.world.values['replies/p1'].members).toEqual(['ann']);
    expect(rig.server.world.values['replies/p3']).toEqual(own);
  });

  test('a wider policy opens nothing by itself', async () => {
    await start('allow message to nobody');
    await rig.apply();
    await rig.keepInStep();
    await savePolicy(rig.store, 'allow message to everyone');
    await rig.sync('policy');
    expect(option('messages')).toBe('nobody');
  });
});

describe('undo', () => {
  const undoAll = async () => rig.sync('user', { undo: (await rig.journal()).map(({ id }) => id) });

  test('takes a sync back in reverse order, and it is not redone', async () => {
    await start('allow post or picture to here:follower');
    await rig.keepInStep();
    await rig.apply();
    expect((await rig.journal()).map(({ irreversible }) => irreversible)).toEqual([true, false]);
    await undoAll();
    await rig.sync('visit');
    const written = rig.server.writes.map(
      ({ target, after }) => `${target.setting}=${after.option}`,
    );
    expect(written).toEqual(['lock=locked', 'posts=followers', 'posts=everyone', 'lock=open']);
    expect((await rig.store.get('summary')).tallies[CONNECTION].exposed).toBe(1);
  });

  test('leaves a later change on the site as it is', async () => {
    await start('allow message to nobody');
    await rig.apply();
    rig.server.set('messages', { option: 'following' });
    await undoAll();
    expect(option('messages')).toBe('following');
    expect((await rig.journal())[0].undone).toBe('superseded');
  });

  test('one that is cut off leaves the setting unknown, not safe', async () => {
    await start('allow message to nobody');
    await rig.apply();
    rig.server.onStep = async (call) => {
      if (call === 'written') failAt('read', new SiteError('unreachable'));
    };
    await undoAll();
    expect((await rig.store.get('summary')).tallies[CONNECTION]).toMatchObject({
      unknown: 1,
      safe: 0,
    });
  });
});
