import { setTimeout as sleep } from 'node:timers/promises';

/** Generous, as a busy machine is slow and a wait that succeeds costs nothing. */
export const PATIENCE_MS = 60_000;

/** Asks until the answer is truthy, and returns it. A failure names `what` and the last error. */
export async function waitFor<T>(
  what: string,
  ask: () => T | Promise<T>,
  timeoutMs = PATIENCE_MS,
): Promise<Exclude<NonNullable<T>, false>> {
  const deadline = Date.now() + timeoutMs;
  let cause: unknown;
  while (Date.now() < deadline) {
    try {
      const answer = await ask();
      if (answer) return answer as Exclude<NonNullable<T>, false>;
    } catch (error) {
      cause = error;
    }
    await sleep(100);
  }
  throw new Error(`Gave up waiting for ${what}.`, { cause });
}
