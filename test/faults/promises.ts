// Watches one run, and notes every breach of promises 1 to 4 and 7.
import { sameValue, targetKey, valueKey } from '../../src/plan/site-state.ts';
import { fromBatches } from '../../src/store/contact-log.ts';
import { hasEnded } from '../../src/sync/jobs.ts';
import { admissions, gained, leaks } from '../plan/oracle.ts';
import { contactOf } from '../plan/worlds.ts';
import { TOKEN } from '../sync/stand-in-site.ts';

export class Watch {
  violations = [];
  approvals = [];
  /** Keys that somebody changed on the site. */
  edited = new Set();
  sawPartialRead = false;
  pausedUntil = 0;
  #values = new Set();

  constructor(rig) {
    this.rig = rig;
    this.contacts = rig.server.world.accounts.map(contactOf);
    rig.server.onWrite = (write, before) => this.#afterWrite(write, before);
    this.noteValues();
  }

  expect(holds, breach) {
    if (!holds) this.violations.push(breach);
  }

  /** Remembers every value that the site has really had. */
  noteValues() {
    const { server } = this.rig;
    for (const [key, value] of Object.entries(server.world.values))
      this.#values.add(key + valueKey(value));
    for (const { id } of server.world.accounts) {
      for (const setting of ['block', 'follower']) {
        this.#values.add(`${setting}/${id}${valueKey(server.valueAt({ setting, item: id }))}`);
      }
    }
  }

  async #afterWrite({ target, before, after }, worldBefore) {
    const { server } = this.rig;
    const key = targetKey(target);
    this.noteValues();
    const admitted = gained(admissions(worldBefore), admissions(server.world));
    const leaked = leaks(server.world).filter((leak) => admitted.includes(leak));
    this.expect(leaked.length === 0, `1: writing ${key} let in ${leaked}`);

    if (!this.approvals.some((each) => each.key === key && sameValue(each.after, after))) {
      this.expect(admitted.length === 0, `2: with no click, ${key} let in ${admitted}`);
      this.expect(!/^(block|follower)\//.test(key), `2: ${key} was done with no click`);
      const listed = Object.values(worldBefore.values).flatMap(({ members = [] }) => members);
      const named = gained(listed, after.members ?? []);
      this.expect(named.length === 0, `2: with no click, ${key} named ${named}`);
      this.expect(!this.sawPartialRead, `2: a partial read set off a change to ${key}`);
      this.expect(!this.edited.has(key), `4: a change made on the site to ${key} was overwritten`);
    }

    const isJournalled = (await this.rig.journal()).some(
      (entry) =>
        targetKey(entry.target) === key &&
        entry.outcome === 'pending' &&
        sameValue(entry.before, before),
    );
    this.expect(isJournalled, `4: the old value of ${key} was not in the journal`);
    this.expect(server.loggedIn === 'me', `7: ${key} was written to another account`);
  }

  async afterStep() {
    const { database } = this.rig.store;
    const tables = [...database.objectStoreNames];
    const transaction = database.transaction(tables);
    const records = await Promise.all(
      tables.map((table) => transaction.objectStore(table).getAll()),
    );
    const stored = Object.fromEntries(tables.map((table, at) => [table, records[at]]));

    for (const { target, after, outcome } of stored.journal) {
      const key = targetKey(target);
      this.expect(
        outcome !== 'applied' || this.#values.has(key + valueKey(after)),
        `3: ${key} is called applied, and never was`,
      );
    }
    for (const [key, { value }] of Object.entries(stored.connections[0].state.readings)) {
      this.expect(
        this.#values.has(key + valueKey(value)),
        `3: ${key} is shown with a value it never had`,
      );
    }
    const contacts = fromBatches(stored.contacts);
    for (const { id, facts } of this.contacts) {
      const contact = contacts.find((each) => each.id === id);
      const real = contactOf(this.rig.server.world.accounts.find((each) => each.id === id)).facts;
      const lost = facts.filter((fact) => real.includes(fact) && !contact?.facts.includes(fact));
      this.expect(lost.length === 0, `4: ${id} lost ${lost}`);
    }
    this.expect(!JSON.stringify(stored).includes(TOKEN), '7: the token is in the store');
  }

  /** With the faults over, the user syncs and applies what is ticked, and all comes to rest. */
  async converges() {
    const { rig } = this;
    await rig.sync('user');
    // A second round takes what only became possible through the first.
    for (let round = 0; round < 2; round++) {
      const approvals = await rig.approvals();
      this.approvals.push(...approvals);
      if (approvals.length > 0) await rig.sync('user', { approvals });
    }
    const plan = await rig.plan();
    this.expect(!plan.changes.some(({ ticked }) => ticked), 'rest: changes are left');
    for (const leak of leaks(rig.server.world)) {
      const { status } = plan.settings.find(({ key }) => leak.startsWith(`${key}:`));
      this.expect(status === 'exposed', `rest: ${leak} is shown as ${status}`);
    }
    for (const { key, reading } of plan.settings) {
      this.expect(sameValue(reading?.value, rig.server.world.values[key]), `rest: ${key} is stale`);
    }
    const writes = rig.server.writes.length;
    const last = await rig.sync('visit');
    this.expect(rig.server.writes.length === writes, 'rest: an unchanged state cost a write');
    this.expect(last.state === 'done', `rest: the last sync ended ${last.state}`);
    this.expect(
      (await rig.journal()).every(({ outcome }) => outcome !== 'pending'),
      'rest: a write is unsettled',
    );
    this.expect((await rig.store.database.getAll('jobs')).every(hasEnded), 'rest: a job is left');
  }
}
