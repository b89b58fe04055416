// The real store, planner and job runner, joined to a stand-in site and an IndexedDB in memory.
import 'fake-indexeddb/auto';
import { saveNotes } from '../../src/store/people.ts';
import { savePolicy } from '../../src/store/policy.ts';
import { Store } from '../../src/store/store.ts';
import { addConnection } from '../../src/sync/accounts.ts';
import { Desk } from '../../src/sync/desk.ts';
import { enqueue } from '../../src/sync/jobs.ts';
import { Runner } from '../../src/sync/runner.ts';
import { notesOf } from '../plan/worlds.ts';
import { StandInSite } from './stand-in-site.ts';

export const CONNECTION = 'demo:me';

export class Rig {
  /** With the account turned on and read once. */
  static async start(world, siteExtras) {
    const rig = new Rig();
    rig.server = new StandInSite(world, siteExtras);
    rig.name = crypto.randomUUID();
    // The pages' own view of the store, which no fault touches.
    rig.store = await Store.open(rig.name);
    await rig.startBackground();
    const { site } = rig.server;
    const account = { id: 'me', handle: 'me', name: 'Sample User' };
    await addConnection(rig.store, site, site.origin, account, { byUser: true });
    await saveNotes(rig.store, notesOf(world.accounts));
    await savePolicy(rig.store, world.policy);
    await rig.sync('user');
    return rig;
  }

  /** A new background, which knows only what is stored. */
  async startBackground() {
    this.background?.close();
    this.background = await Store.open(this.name);
    const route = (origin) => ({ origin, close: async () => {} });
    this.runner = new Runner(new Desk(this.background, () => this.server.site), route);
  }

  async sync(trigger, order) {
    const id = await enqueue(this.store, CONNECTION, trigger, order);
    await this.runner.runDue();
    return this.store.database.get('jobs', id);
  }

  connection() {
    return this.store.database.get('connections', CONNECTION);
  }

  journal() {
    return this.store.database.getAll('journal');
  }

  async plan() {
    this.desk ??= new Desk(this.store, () => this.server.site);
    this.desk.forgetPeople();
    return this.desk.plan(await this.connection());
  }

  async approvals(pick = ({ ticked }) => ticked) {
    const { changes } = await this.plan();
    return changes
      .filter(pick)
      .map(({ key, before, after }) => ({ key, before, after, consent: true }));
  }

  async apply(pick) {
    return this.sync('user', { approvals: await this.approvals(pick) });
  }

  keepInStep() {
    return this.store.update('preferences', (preferences) => ({
      ...preferences,
      keepInStep: true,
    }));
  }

  close() {
    this.store.close();
    this.background.close();
    indexedDB.deleteDatabase(this.name);
  }
}
