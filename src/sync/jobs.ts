/** The queue of jobs. It lives in the store, so that it outlives the background. */
import type { Job, Problem, Trigger } from '../store/records.ts';
import type { Store } from '../store/store.ts';
import { newId } from './ids.ts';

export type Order = Partial<Pick<Job, 'approvals' | 'undo' | 'trustRead'>>;

const ENDED_JOBS_KEPT = 50;
const MOST_ATTEMPTS = 6;
const MINUTE = 60_000;
/** No site's limit runs longer, and nothing else lifts the pause. */
const LONGEST_PAUSE = 24 * 60 * MINUTE;

export function hasEnded({ state }: Job): boolean {
  return state === 'done' || state === 'failed' || state === 'cancelled';
}

/** Whether it carries a decision of the user's, which must not get lost. */
export function hasOrders({ approvals = [], undo = [], trustRead }: Order): boolean {
  return approvals.length > 0 || undo.length > 0 || !!trustRead;
}

export function enqueue(
  store: Store,
  connection: string,
  trigger: Trigger,
  order: Order = {},
): Promise<string> {
  return store.write(['jobs'], async (transaction) => {
    const table = transaction.objectStore('jobs');
    const all = await table.getAll();
    for (const { id } of all.filter(hasEnded).slice(0, -ENDED_JOBS_KEPT)) await table.delete(id);

    const own = all.filter((job) => job.connection === connection);
    for (const job of own.filter(({ state }) => state === 'waiting')) {
      // New work is a sign that the site is within reach again.
      if (hasOrders(job)) await table.put({ ...job, state: 'queued' });
      else await table.delete(job.id);
    }
    const twin = own.find((job) => job.state === 'queued' && !hasOrders(job));
    if (twin && trigger !== 'user') return twin.id;

    return table.add({
      id: newId(),
      connection,
      trigger,
      approvals: order.approvals ?? [],
      undo: order.undo ?? [],
      trustRead: order.trustRead,
      state: 'queued',
      progress: { phase: 'contacts', done: 0 },
      applied: 0,
      skipped: 0,
      attempts: 0,
      createdAt: Date.now(),
    });
  });
}

/** A job that has ended stays so. Returns whether it had not. */
export function updateJob(store: Store, id: string, fields: Partial<Job>): Promise<boolean> {
  return store.write(['jobs'], async (transaction) => {
    const table = transaction.objectStore('jobs');
    const job = await table.get(id);
    if (!job || hasEnded(job)) return false;
    const updated = { ...job, ...fields };
    await table.put(hasEnded(updated) ? { ...updated, endedAt: Date.now() } : updated);
    return true;
  });
}

/** `running` is due too: whoever asks is not running it, so the background was stopped. */
export function isDue({ state, problem }: Job): boolean {
  if (state === 'waiting') return (problem?.retryAt ?? Infinity) <= Date.now();
  return state === 'queued' || state === 'running';
}

export function lacksLogin({ kind }: Problem): boolean {
  return ['no_tab', 'signed_out', 'login_expired', 'account_switched'].includes(kind);
}

/** Whether a job that met this problem tries again, and when. */
export function afterProblem(job: Job, problem: Problem): Pick<Job, 'state' | 'problem'> {
  if (problem.kind === 'rate_limited') {
    const asked = Math.max(problem.retryAt ?? Date.now() + 5 * MINUTE, Date.now() + 1000);
    const retryAt = Math.min(asked, Date.now() + LONGEST_PAUSE);
    return { state: 'waiting', problem: { ...problem, retryAt } };
  }
  const isPassing = problem.kind === 'unreachable' || problem.kind === 'storage_full';
  if (isPassing && job.attempts < MOST_ATTEMPTS) {
    const retryAt = Date.now() + 2 ** (job.attempts - 1) * MINUTE;
    return { state: 'waiting', problem: { ...problem, retryAt } };
  }
  const waitsForVisit = (isPassing || lacksLogin(problem)) && hasOrders(job);
  return { state: waitsForVisit ? 'waiting' : 'failed', problem };
}
