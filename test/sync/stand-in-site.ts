// A stand-in site in memory, whose truth is a generated or hand-made world. Every call to it is a
// step that a test can watch or break.
import { sameValue, targetKey } from '../../src/plan/site-state.ts';
import { SiteError } from '../../src/sites/site-error.ts';
import { afterWrite } from '../plan/oracle.ts';
import { contactOf, coverageOf } from '../plan/worlds.ts';

export const TOKEN = 'sample-secret-token';

export class StandInSite {
  loggedIn = 'me';
  calls = [];
  /** Every write that took effect. */
  writes = [];
  /** Awaited before each call. It may throw, or return a way to misbehave. */
  onStep = async (_call, _detail) => undefined;
  onWrite = async (_write, _worldBefore) => {};

  constructor(world, extras = {}) {
    this.world = world;
    this.site = {
      ...world.site,
      name: 'Demo',
      evidence: 'stand_in',
      origin: 'https://demo.example',
      batchSize: 2,
      open: () => this.#open(),
      ...extras,
    };
  }

  /** A change made on the site itself. */
  set(key, value) {
    this.world = { ...this.world, values: { ...this.world.values, [key]: value } };
  }

  valueAt({ setting, item }) {
    const account = this.world.accounts.find(({ id }) => id === item);
    if (setting === 'block') return { option: account.blocked ? 'yes' : 'no' };
    if (setting === 'follower') return { option: account.ties.includes('follower') ? 'yes' : 'no' };
    return this.world.values[targetKey({ setting, item })];
  }

  #step(call, detail) {
    this.calls.push(call);
    return this.onStep(call, detail);
  }

  /** Like a site that goes by cookies, it answers for whoever is logged in at the moment. */
  #shown(value) {
    return this.loggedIn === 'me' ? structuredClone(value) : { option: 'somebody_elses' };
  }

  async #open() {
    await this.#step('open');
    return {
      account: { id: this.loggedIn, handle: this.loggedIn, name: 'Sample User' },
      token: TOKEN,
      currentAccount: async () => {
        await this.#step('currentAccount');
        return this.loggedIn;
      },
      contactsStamp: async () => JSON.stringify(this.world.accounts),
      readContacts: async () => {
        const quirk = await this.#step('readContacts');
        const contacts = this.loggedIn === 'me' ? this.world.accounts.map(contactOf) : [];
        if (quirk === 'empty') return { contacts: [], coverage: coverageOf('whole') };
        if (quirk === 'truncated')
          return { contacts: contacts.slice(1), coverage: coverageOf('partial') };
        return { contacts, coverage: coverageOf('whole') };
      },
      readSettings: async () => {
        await this.#step('readSettings');
        const entries = Object.entries(this.world.values).map(([key, value]) => [
          key,
          this.#shown(value),
        ]);
        return { values: Object.fromEntries(entries), items: this.world.items };
      },
      read: async (targets) => {
        await this.#step('read', targets);
        return Object.fromEntries(
          targets.map((each) => [targetKey(each), this.#shown(this.valueAt(each))]),
        );
      },
      write: async (writes) => {
        if ((await this.#step('write', writes)) === 'lying') return;
        for (const write of writes) {
          if (!sameValue(this.valueAt(write.target), write.before)) throw new SiteError('conflict');
          const before = this.world;
          this.world = afterWrite(before, write.target, write.after);
          this.writes.push(write);
          await this.onWrite(write, before);
          await this.#step('written', write);
        }
      },
    };
  }
}
