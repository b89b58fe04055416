/** One attempt at one job: what its steps share. */
import type { Target } from '../plan/site-state.ts';
import type { Session, Site, Values } from '../sites/site.ts';
import { updateConnection } from '../store/connections.ts';
import type { Connection, Job, Problem } from '../store/records.ts';
import type { Store } from '../store/store.ts';
import type { Desk } from './desk.ts';
import { updateJob } from './jobs.ts';
import { isSiteError } from './problems.ts';
import { readAs } from './sessions.ts';

/** The job was cancelled, or its account turned off. */
export class Stopped extends Error {}

export class Run {
  readonly store: Store;
  /** Trouble that did not stop the job. */
  problem: Problem | undefined;

  constructor(
    readonly desk: Desk,
    readonly job: Job,
    readonly site: Site,
    readonly session: Session,
  ) {
    this.store = desk.store;
  }

  /** The connection as it is stored now. Every step starts here, so this is where a job stops. */
  async connection(): Promise<Connection> {
    const job = await this.store.database.get('jobs', this.job.id);
    const connection = await this.store.database.get('connections', this.job.connection);
    if (job?.state !== 'running' || !connection) throw new Stopped();
    return connection;
  }

  edit(edit: (connection: Connection) => void): Promise<void> {
    return updateConnection(this.store, this.job.connection, edit);
  }

  async report(progress: Job['progress']): Promise<void> {
    this.job.progress = progress;
    await updateJob(this.store, this.job.id, { progress });
  }

  /** An answer that is no longer understood shows none of the targets, and stops nothing else. */
  async read(targets: Target[]): Promise<Values> {
    try {
      return await readAs(this.session, this.session.read(targets));
    } catch (error) {
      if (isSiteError(error, 'changed')) return {};
      throw error;
    }
  }
}
