// Neither a page nor a server can keep an account's jobs waiting for ever.
import { afterEach, expect, test, vi } from 'vitest';
import { pageOf } from '../../src/sync/background/route.ts';
import { afterProblem } from '../../src/sync/jobs.ts';

vi.mock('webextension-polyfill', () => ({
  default: {
    tabs: { get: async () => ({ url: 'https://demo.example/' }) },
    scripting: { executeScript: () => new Promise(() => {}) },
  },
}));

afterEach(() => vi.useRealTimers());

test('a tab that is frozen, or shows a dialog, is given up on', async () => {
  vi.useFakeTimers();
  let failure;
  pageOf(1, ['https://demo.example'])
    .run(() => 1)
    .catch((error) => (failure = error));
  await vi.advanceTimersByTimeAsync(120_000);
  expect(failure).toMatchObject({ kind: 'unreachable' });
});

test('a rate limit is waited out for a day at most', () => {
  vi.useFakeTimers({ now: 0 });
  const { problem } = afterProblem({}, { kind: 'rate_limited', retryAt: Infinity });
  expect(problem.retryAt).toBe(24 * 3_600_000);
});
