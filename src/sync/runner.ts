/** Works through the queue: one job at a time for each account, and accounts side by side. */
import { sameValue } from '../plan/site-state.ts';
import type { Site } from '../sites/site.ts';
import { updateConnection } from '../store/connections.ts';
import type { Connection, Job, Problem } from '../store/records.ts';
import { applyChanges } from './apply.ts';
import type { Desk } from './desk.ts';
import { afterProblem, hasOrders, isDue, lacksLogin, updateJob } from './jobs.ts';
import { problemFrom } from './problems.ts';
import { readContacts, readSettings, settleEarlierWrites } from './read-site.ts';
import { Run, Stopped } from './run.ts';
import { openConnection } from './sessions.ts';
import type { OpenRoute } from './sessions.ts';
import { refreshSummary } from './summary.ts';
import { undoEntries } from './undo.ts';

/** A tab opens only while the user can still connect it with their click. */
const CLICK_LASTS = 10 * 60_000;

export class Runner {
  readonly #desk: Desk;
  readonly #openRoute: OpenRoute;
  readonly #lanes = new Map<string, Promise<unknown>>();
  readonly #running = new Map<string, { job: Job; abort: AbortController }>();

  constructor(desk: Desk, openRoute: OpenRoute) {
    this.#desk = desk;
    this.#openRoute = openRoute;
  }

  /** Runs every job that is due. Resolves when they have ended or must wait. */
  async runDue(): Promise<void> {
    const jobs = await this.#desk.store.database.getAll('jobs');
    const due = jobs.filter(isDue);
    // One account's trouble, even with the store, must not stop another's job.
    await Promise.allSettled(
      due.map(({ id, connection }) => this.exclusively(connection, () => this.#take(id))),
    );
  }

  /** Does work on an account when nothing else is being done with it. */
  exclusively<T>(connection: string, work: () => Promise<T>): Promise<T> {
    const result = (this.#lanes.get(connection) ?? Promise.resolve()).then(work);
    this.#lanes.set(
      connection,
      result.catch(() => {}),
    );
    return result;
  }

  async cancel(id: string): Promise<void> {
    await updateJob(this.#desk.store, id, { state: 'cancelled' });
    const running = this.#running.get(id);
    // A write that is under way is still read back.
    if (running?.job.progress.phase !== 'writing') running?.abort.abort(new Stopped());
  }

  async #take(id: string): Promise<void> {
    const { store } = this.#desk;
    const job = await store.database.get('jobs', id);
    if (!job || !isDue(job)) return;
    const connection = await store.database.get('connections', job.connection);
    if (!connection) return this.cancel(id);

    const site = this.#desk.siteById(connection.site);
    const outcome = await this.#attempt(job, connection, site);
    if (outcome) await this.#conclude(job, outcome);
  }

  /** Says how the job stands afterwards, unless it was stopped. */
  async #attempt(job: Job, connection: Connection, site: Site): Promise<Outcome | undefined> {
    const byUser = job.trigger === 'user' && Date.now() - job.createdAt < CLICK_LASTS;
    if (site.restricted && !(connection.assisted && byUser)) {
      return { state: hasOrders(job) ? 'cancelled' : 'done', isQuiet: true };
    }
    const pause = connection.problem;
    if (pause?.kind === 'rate_limited' && (pause.retryAt ?? 0) > Date.now()) {
      return { state: site.restricted ? 'failed' : 'waiting', problem: pause };
    }

    const { store } = this.#desk;
    const abort = new AbortController();
    const route = this.#openRoute(connection.origin, { byUser, signal: abort.signal });
    Object.assign(job, { attempts: job.attempts + 1, progress: { phase: 'contacts', done: 0 } });
    this.#running.set(job.id, { job, abort });
    try {
      const { attempts, progress } = job;
      await updateJob(store, job.id, { state: 'running', attempts, progress, problem: undefined });
      this.#desk.forgetPeople();
      const session = await openConnection(store, site, connection, route, (done) => {
        // Progress is a courtesy: failing to store it must not fail the read.
        updateJob(store, job.id, { progress: { ...job.progress, done } }).catch(() => {});
      });
      const run = new Run(this.#desk, job, site, session);
      await perform(run);
      return { state: run.problem ? 'failed' : 'done', problem: run.problem };
    } catch (error) {
      if (error instanceof Stopped || abort.signal.aborted) return undefined;
      return outcomeOf(job, site, problemFrom(error));
    } finally {
      this.#running.delete(job.id);
      await route.close();
    }
  }

  async #conclude(job: Job, { state, problem: trouble, isQuiet }: Outcome): Promise<void> {
    const { store } = this.#desk;
    let skipped = 0;
    await updateConnection(store, job.connection, (connection) => {
      if (!isQuiet) connection.problem = trouble;
      const { readings } = connection.state;
      skipped = job.approvals.filter(
        ({ key, after }) => !sameValue(readings[key]?.value, after),
      ).length;
    });
    // Before the job ends, so that whoever waits for it finds the badge and the popup up to date.
    await refreshSummary(this.#desk).finally(() =>
      updateJob(store, job.id, {
        state,
        problem: trouble,
        skipped: state === 'waiting' ? 0 : skipped,
      }),
    );
  }
}

/** A quiet outcome leaves the account's last problem, or lack of one, as it is. */
interface Outcome extends Pick<Job, 'state' | 'problem'> {
  isQuiet?: boolean;
}

function outcomeOf(job: Job, site: Site, trouble: Problem): Outcome {
  // A routine look finds no login at hand most of the time, and that is no news.
  // It is news where the login is Hedgerow's own, as no visit will bring that back.
  if ((job.trigger === 'alarm' || job.trigger === 'visit') && lacksLogin(trouble) && !site.signIn) {
    return { state: 'done', isQuiet: true };
  }
  const outcome = afterProblem(job, trouble);
  // On a restricted site nothing is tried again by itself.
  return site.restricted ? { ...outcome, state: 'failed' } : outcome;
}

async function perform(run: Run): Promise<void> {
  const { job, site, session } = run;
  await settleEarlierWrites(run);
  if (job.undo.length > 0) {
    await undoEntries(run);
  } else if (site.restricted && job.approvals.length > 0) {
    // Reading everything would page through all its settings. Each is read just before its write.
    await applyChanges(run);
  } else {
    const isWhole = [await readContacts(run), await readSettings(run)].every(Boolean);
    if (job.approvals.length > 0 || isWhole) await applyChanges(run);
  }
  // An earlier attempt, or an earlier job, may have been cut off between its writes and this.
  const wasCutOff = job.attempts > 1 || (await run.connection()).problem?.kind === 'unreachable';
  if (job.progress.phase === 'writing' || wasCutOff) await session.tidy?.();
  // An undo may bring back what the profile no longer has, and so the plan no longer lists.
  if (job.undo.length > 0 && site.profileItems) await readSettings(run);
}
