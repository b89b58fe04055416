import fc from 'fast-check';
import { expect, test } from 'vitest';
import { verdictOf } from '../../src/plan/exposure.ts';
import { admissions, afterWrite, gained, leaks } from './oracle.ts';
import { planWorld } from './plan-world.ts';
import { worlds } from './worlds.ts';

/** With `partial`, the read broke off: every other account's ties are hidden from the planner. */
function plan(world, { partial = false, ...options } = {}) {
  const accounts = world.accounts.map((each, at) =>
    partial && at % 2 ? { ...each, ties: [], blocked: false } : each,
  );
  const state = { useLists: true, named: ['u0', 'u1', 'u2'] };
  return planWorld(
    { ...world, accounts },
    { extent: partial ? 'partial' : 'whole', state, ...options },
  );
}

const settingChanges = ({ changes }) => changes.filter(({ action }) => !action);
const applyAll = (world, changes) =>
  changes.reduce((now, { target, after }) => afterWrite(now, target, after), world);
const holds = (...args) => fc.assert(fc.property(...args), { seed: 20261221, numRuns: 250 });

test('promise 1: no write admits anyone refused, whichever changes the user picks', () => {
  let writes = 0;
  holds(worlds, fc.boolean(), fc.nat(), (world, partial, unticked) => {
    const done = new Set();
    let now = world;
    settingChanges(plan(world, { partial })).forEach(({ key, target, after, requires }, at) => {
      if ((unticked >> at) % 4 === 0 || !requires.every((each) => done.has(each))) return;
      const next = afterWrite(now, target, after);
      expect(gained(leaks(now), leaks(next))).toEqual([]);
      done.add(key);
      now = next;
      writes++;
    });
  });
  expect(writes).toBeGreaterThan(250);
});

test('a setting that can be closed to everyone is left with no leak', () => {
  holds(worlds, fc.boolean(), (world, partial) => {
    const planned = plan(world, { partial });
    const left = leaks(
      applyAll(
        world,
        settingChanges(planned).filter(({ ticked }) => ticked),
      ),
    );
    for (const { key, setting, status } of planned.settings) {
      const canClose = setting.options.some(({ admits }) => admits === 'nobody');
      if (!left.some((leak) => leak.startsWith(`${key}:`))) continue;
      expect({ key, canClose, status }).toEqual({ key, canClose: false, status: 'exposed' });
    }
  });
});

test('whatever leaks today is called exposed', () => {
  holds(worlds, fc.boolean(), (world, partial) => {
    const exposed = plan(world, { partial }).settings.filter(
      (each) => verdictOf(each) === 'exposed',
    );
    const leaking = leaks(world).map((leak) => leak.split(':')[0]);
    expect(exposed.map(({ key }) => key)).toEqual(expect.arrayContaining(leaking));
  });
});

test('promise 2: with no click, nobody gets in who did not before the sync', () => {
  holds(worlds, (world) => {
    let now = world;
    for (const { target, after, consent } of plan(world, { unattended: true }).changes) {
      now = afterWrite(now, target, after);
      expect(gained(admissions(world), admissions(now))).toEqual([]);
      expect(consent).toBeUndefined();
    }
  });
});

test('a change called narrowing lets nobody new in', () => {
  holds(worlds, (world) => {
    let now = world;
    for (const { target, after, direction } of settingChanges(plan(world))) {
      const next = afterWrite(now, target, after);
      const newcomers = gained([...admissions(world), ...admissions(now)], admissions(next));
      if (direction === 'narrow') expect(newcomers).toEqual([]);
      now = next;
    }
  });
});

test('after the plan has been applied, nothing is left to close', () => {
  holds(worlds, (world) => {
    const applied = applyAll(world, settingChanges(plan(world)));
    expect(settingChanges(plan(applied)).filter(({ ticked }) => ticked)).toEqual([]);
  });
});
