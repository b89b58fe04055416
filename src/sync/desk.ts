/** What the background plans from: the stored policy and people, kept ready between steps. */
import { buildDirectory } from '../people/build-directory.ts';
import type { Directory } from '../people/directory.ts';
import type { SitePlan } from '../plan/plan.ts';
import { planSite } from '../plan/planner.ts';
import { compile } from '../policy/index.ts';
import type { Policy } from '../policy/index.ts';
import type { Site } from '../sites/site.ts';
import { loadPeople, PEOPLE_TOPICS } from '../store/people.ts';
import type { Connection } from '../store/records.ts';
import type { Store } from '../store/store.ts';
import { planInput } from './plan-input.ts';

export class Desk {
  readonly store: Store;
  readonly siteById: (id: string) => Site;
  #policy = compile('');
  #directory: Directory | undefined;
  #revision = 0;
  #loading: Promise<void> | undefined;

  constructor(store: Store, siteById: (id: string) => Site) {
    this.store = store;
    this.siteById = siteById;
    store.onChange((topics) => {
      if (PEOPLE_TOPICS.some((topic) => topics.includes(topic))) this.forgetPeople();
    });
  }

  /** A page's command can arrive before the news of its write does. */
  forgetPeople(): void {
    this.#directory = undefined;
    this.#revision++;
  }

  async policy(): Promise<Policy> {
    const text = await this.store.get('policy');
    if (text !== String(this.#policy)) this.#policy = compile(text);
    return this.#policy;
  }

  async plan(connection: Connection, { unattended = false } = {}): Promise<SitePlan> {
    return planSite({
      policy: await this.policy(),
      directory: await this.#people(),
      ...planInput(this.siteById(connection.site), connection, new Date()),
      unattended,
    });
  }

  async #people(): Promise<Directory> {
    while (!this.#directory) {
      // All who wait share one read, or a run of edits would start ever more of them.
      await (this.#loading ??= this.#load().finally(() => (this.#loading = undefined)));
    }
    return this.#directory;
  }

  async #load(): Promise<void> {
    const revision = this.#revision;
    const records = await loadPeople(this.store);
    if (revision === this.#revision) this.#directory = buildDirectory(records);
  }
}
