import { expect, test } from 'vitest';
import { buildDirectory } from '../../src/people/build-directory.ts';
import { emptyState } from '../../src/plan/site-state.ts';
import { compile } from '../../src/policy/index.ts';
import { planConnection } from '../../src/sync/planning.ts';
import { pageFor, stepsOf } from '../../src/ui/guide/steps.ts';

const ORIGIN = 'https://x.com';

function steps(policy, options = {}, { assisted = false, by = 'site', url } = {}) {
  const readings = Object.fromEntries(
    Object.entries(options).map(([key, option]) => [key, { value: { option }, at: 0, by }]),
  );
  const state = { ...emptyState(), readings };
  const connection = { id: 'x:1', site: 'x', assisted, state, unwritable: [], absent: [] };
  const directory = buildDirectory({
    sources: [{ id: 'x:1', kind: 'site', origin: 'x', coverage: { 'x:follower': 'whole' } }],
    contacts: [{ source: 'x:1', site: 'x', id: '2', name: 'Frank', url, facts: ['x:follower'] }],
    notes: [],
    decisions: [],
  });
  return stepsOf(planConnection(connection, compile(policy), directory));
}

const outline = (list) =>
  list.map(
    ({ key, change, optional }) =>
      `${key}: ${change?.after.option ?? 'look'}${optional ? '?' : ''}`,
  );

test('has a step for what Hedgerow may not set itself, and for nothing else', () => {
  const policy = 'allow ad_targeting to nobody';
  expect(outline(steps(policy, { ads: 'on' }))).toEqual(['ads: off']);
  expect(steps(policy, { ads: 'on' }, { assisted: true })).toEqual([]);
  expect(steps(policy, { ads: 'off' })).toEqual([]);
});

test('opening up, and saying again what only the user confirmed, are optional', () => {
  expect(outline(steps('allow ad_targeting to everyone', { ads: 'off' }))).toEqual(['ads: on?']);
  const confirmed = steps('allow ad_targeting to nobody', { ads: 'off' }, { by: 'user' });
  expect(outline(confirmed)).toEqual(['ads: look?']);
});

test('asks the user to look where the site may have a narrower option', () => {
  const now = { messages: 'following', subscriber_messages: 'off', calls: 'following' };
  expect(outline(steps('allow message to nobody', now))).toEqual(['calls: look']);
});

test('opens a person’s address only on the account’s own server', () => {
  const pageOf = (url) => {
    const all = steps('allow post to nobody', { protected: 'on' }, { url });
    return pageFor(
      all.find(({ change }) => change?.action),
      ORIGIN,
    );
  };
  expect(pageOf('https://x.com/franksample')).toBe('https://x.com/franksample');
  expect(pageOf('https://x.com.hostile.example/login')).toBe('https://x.com/');
  expect(pageOf('javascript:alert(1)')).toBe('https://x.com/');
});
