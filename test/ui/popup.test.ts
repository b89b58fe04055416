import { expect, test } from 'vitest';
import { doneUnasked, situationOf, worstIn } from '../../src/ui/popup/situation.ts';

const id = 'site:me';
const kindOf = (tally, { restores = [], jobs = [], ...connection } = {}) =>
  situationOf(
    { id, ...connection },
    { tallies: { [id]: tally }, restores: { [id]: restores } },
    jobs,
  ).kind;

test('says the most pressing thing', () => {
  const all = { drifted: 1, fixable: 3 };
  const problem = { kind: 'signed_out' };
  expect(kindOf(all, { problem, jobs: [{ connection: id, state: 'running' }] })).toBe('working');
  expect(kindOf(all, { problem, jobs: [{ connection: 'other', state: 'running' }] })).toBe(
    'problem',
  );
  expect(kindOf(all, { restores: [{}] })).toBe('restore');
  expect(kindOf({ fixable: 3 })).toBe('fixable');
  expect(kindOf({}, { isNew: true })).toBe('new');
  expect(kindOf({})).toBe('settled');
});

test('sends drift to the review unless one click restores all of it', () => {
  expect(kindOf({ drifted: 1 })).toBe('drifted');
  expect(kindOf({ drifted: 2 }, { restores: [{}] })).toBe('drifted');
});

test('never calls an account safe that has an unknown setting, or no tally', () => {
  expect(worstIn({ exposed: 0, unknown: 1, safe: 9 })).toBe('unknown');
  expect(worstIn(undefined)).toBe('unknown');
});

test('tells only of what Hedgerow did by itself within a day', () => {
  const now = Date.now();
  const job = { connection: id, trigger: 'visit', applied: 2, endedAt: now - 1000 };
  const others = [
    { trigger: 'user' },
    { endedAt: now - 25 * 3_600_000 },
    { applied: 0 },
    { connection: 'other' },
  ].map((change) => ({ ...job, ...change }));
  expect(doneUnasked(id, others, now)).toBeUndefined();
  expect(doneUnasked(id, [job, ...others], now)).toEqual({ count: 2, at: job.endedAt });
});
