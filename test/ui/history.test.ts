import { expect, test } from 'vitest';
import { siteById } from '../../src/sites/index.ts';
import { siteOf, syncsOf, undoBarrier, undoResult } from '../../src/ui/history/syncs.ts';

test('gathers the entries of syncs that ran side by side, newest sync first', () => {
  const journal = [...'abab'].map((job, id) => ({ id, job }));
  expect(syncsOf(journal).map((sync) => sync.map(({ id }) => id))).toEqual([
    [1, 3],
    [0, 2],
  ]);
});

test('knows the site of an account that is gone', () => {
  expect(siteOf({ connection: 'bluesky:did:plc:sample' })).toBe('bluesky');
});

test('counts as undone only what the journal says is', () => {
  const journal = ['yes', 'superseded', undefined, 'yes'].map((undone, id) => ({
    id: `${id}`,
    outcome: 'applied',
    undone,
  }));
  expect(undoResult(['0', '1', '2'], journal)).toEqual({ undone: 1, superseded: 1, missing: 1 });
});

test('offers no undo where Hedgerow may not write', () => {
  expect(undoBarrier(undefined, siteById)).toBe('turned_off');
  expect(undoBarrier({ site: 'x', assisted: false }, siteById)).toBe('hands_off');
  expect(undoBarrier({ site: 'x', assisted: true }, siteById)).toBeUndefined();
});
