/** The running background: it starts jobs, and sets the alarms that bring it back. */
import browser from 'webextension-polyfill';
import { siteById } from '../../sites/index.ts';
import type { Trigger } from '../../store/records.ts';
import type { Store } from '../../store/store.ts';
import { isWorthDoingUnasked } from '../apply.ts';
import { Desk } from '../desk.ts';
import { enqueue, isDue } from '../jobs.ts';
import type { Order } from '../jobs.ts';
import { takeInProfile } from '../profile-items.ts';
import { Runner } from '../runner.ts';
import { refreshSummary } from '../summary.ts';
import { refreshDue } from '../web-contacts/routine.ts';
import { openRoute } from './route.ts';

/** Browsers stop a background that has called no extension API for 30 seconds. */
const HEARTBEAT = 20_000;
const RESUME_AFTER = 30_000;
const ROUTINE_MINUTES = 60;

export class Service {
  readonly desk: Desk;
  readonly runner: Runner;

  constructor(readonly store: Store) {
    this.desk = new Desk(store, siteById);
    this.runner = new Runner(this.desk, openRoute);
  }

  /** Alarms may not outlive a browser restart, so every start sets what is missing. */
  async resume(): Promise<void> {
    if (!(await browser.alarms.get('routine'))) {
      await browser.alarms.create('routine', { periodInMinutes: ROUTINE_MINUTES });
    }
    void this.#work();
    if (!(await browser.alarms.get('time'))) await this.replan('time');
  }

  async start(connection: string, trigger: Trigger, order?: Order): Promise<string> {
    const job = await enqueue(this.store, connection, trigger, order);
    void this.#work();
    return job;
  }

  /** Plans every account again, and syncs those where something may be done unasked. */
  async replan(trigger: 'policy' | 'time'): Promise<void> {
    this.desk.forgetPeople();
    const next = (await this.desk.policy()).nextChange(new Date());
    // With no time rule the alarm stands for midnight's point in the trend.
    await browser.alarms.create('time', {
      when: next?.getTime() ?? new Date().setHours(24, 0, 0, 0),
    });
    for (const { id, site } of await this.store.database.getAll('connections')) {
      await takeInProfile(this.store, siteById(site), id);
    }
    await refreshSummary(this.desk);
    if (!(await this.store.get('preferences')).keepInStep) return;
    for (const connection of await this.store.database.getAll('connections')) {
      const { changes } = await this.desk.plan(connection, { unattended: true });
      if (changes.some(isWorthDoingUnasked)) await this.start(connection.id, trigger);
    }
  }

  async onAlarm(name: string): Promise<void> {
    if (name === 'time') return this.replan('time');
    if (name === 'jobs') return this.#work();
    for (const { id, site } of await this.store.database.getAll('connections')) {
      if (!siteById(site).restricted) await this.start(id, 'alarm');
    }
    const heartbeat = setInterval(() => void browser.runtime.getPlatformInfo(), HEARTBEAT);
    await refreshDue(this.store, fetch).finally(() => clearInterval(heartbeat));
  }

  async #work(): Promise<void> {
    const heartbeat = setInterval(() => void this.#setJobAlarm(), HEARTBEAT);
    try {
      await this.#setJobAlarm();
      await this.runner.runDue();
    } finally {
      clearInterval(heartbeat);
      await this.#setJobAlarm();
    }
  }

  /** Wakes the background for a job that waits, or one that it was stopped in the middle of. */
  async #setJobAlarm(): Promise<void> {
    const times = (await this.store.database.getAll('jobs')).flatMap((job) => {
      if (isDue(job)) return Date.now() + RESUME_AFTER;
      return (job.state === 'waiting' && job.problem?.retryAt) || [];
    });
    if (times.length > 0) await browser.alarms.create('jobs', { when: Math.min(...times) });
    else await browser.alarms.clear('jobs');
  }
}
