/** What every site must do. A site joins this suite by its line in test/sandbox/stand-ins.ts. */
import { isDeepStrictEqual } from 'node:util';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { sameValue, targetKey } from '../../src/plan/site-state.ts';
import { siteById } from '../../src/sites/index.ts';
import { chosenBrowsers } from '../sandbox/browser/find.ts';
import { down } from '../sandbox/faults.ts';
import { SAMPLE_PEOPLE, SAMPLE_TIES } from '../sandbox/sample-people.ts';
import { startSandbox } from '../sandbox/sandbox.ts';
import { STAND_INS } from '../sandbox/stand-ins.ts';
import { waitFor } from '../sandbox/wait.ts';
import { hedgerowIn } from './hedgerow.ts';

const CLOSED = 'allow everything to nobody';
const OPEN = 'allow everything to everyone';

// A site that publishes the profile has no settings until it does. See test/browser/solid.
const SITES = Object.keys(STAND_INS)
  .map((id) => [id, siteById(id)])
  .filter(([, site]) => !site.profileItems);
const isWritable = ({ mode }) => mode === 'automatic' || mode === 'assisted';
const settingsOf = (list) => [...new Set(list.map(({ target }) => target.setting))].toSorted();

const [FIRST_BROWSER, ...OTHER_BROWSERS] = chosenBrowsers();
const worksPages = ([, site]) => site.settings.some(({ control }) => control);
const PAGE_SITES = SITES.filter(worksPages);

// The first browser gets the whole suite, and any other a short pass. Work on a site's pages is
// mostly waiting for them to settle, so each such site has a browser of its own beside the rest.
describe.concurrent.each([
  ...PAGE_SITES.map((entry) => [FIRST_BROWSER, 'through pages', [entry]]),
  [FIRST_BROWSER, 'through calls', SITES.filter((entry) => !worksPages(entry))],
  ...OTHER_BROWSERS.map((browser) => [browser, 'in short', SITES]),
])('the contract in %s', (browser, title, sites) => {
  describe(title, { concurrent: false }, () => holdToContract(browser, sites));
});

function holdToContract(browser, sites) {
  let sandbox, driver, network, hedgerow;

  beforeAll(async () => {
    sandbox = await startSandbox(browser);
    ({ driver, network } = sandbox);
    await driver.grant('https://*/*');
    hedgerow = await hedgerowIn(driver);
  });
  afterAll(() => sandbox?.close());

  async function startOver() {
    await hedgerow.leaveAll();
    await hedgerow.setKeepInStep(false);
    await hedgerow.setPolicy(CLOSED);
    network.reset();
  }

  /** Logs the sample user in to a fresh server, turns the site on, and reads it. */
  async function join(site) {
    const server = network.add(await STAND_INS[site.id]());
    const origin = site.origin ?? new URL(server.loginUrl).origin;
    const tab = await driver.visit(server.loginUrl);
    const request = { site: site.id, origin, token: server.token };
    const { connection: id, job } = await hedgerow.command('connect', request);
    expect(await hedgerow.job(job)).toMatchObject({ state: 'done' });
    if (site.restricted) {
      await hedgerow.optIn(id);
      expect(await hedgerow.sync(id)).toMatchObject({ state: 'done' });
    }
    const { absent } = await hedgerow.connection(id);
    const writable = site.settings.filter((each) => isWritable(each) && !absent.includes(each.id));
    const earlier = (await hedgerow.journal(id)).length;
    return {
      id,
      server,
      tab,
      writable: writable.map((setting) => setting.id).toSorted(),
      journal: async () => (await hedgerow.journal(id)).slice(earlier),
      readings: async () => (await hedgerow.connection(id)).state.readings,
      changes: async () =>
        (await hedgerow.plan(id)).changes.filter((change) => isWritable(change) && !change.action),
      /** The server's own state. */
      async truth() {
        const settings = {};
        for (const setting of writable) settings[setting.id] = await server.stored(setting.id);
        return structuredClone({ settings, others: await server.otherFields() });
      },
    };
  }

  /** The settings that differ between two states of a server, in which all else must be equal. */
  function changedBetween(before, after) {
    expect(after.others).toEqual(before.others);
    return Object.keys(before.settings)
      .filter((id) => !isDeepStrictEqual(before.settings[id], after.settings[id]))
      .toSorted();
  }

  /** Approves changes, and checks that the server changed in exactly those settings. */
  async function apply(account, changes) {
    const before = await account.truth();
    const job = await hedgerow.sync(account.id, changes);
    expect(job.problem).toBeUndefined();
    expect(job).toMatchObject({ state: 'done', applied: changes.length, skipped: 0 });
    expect(changedBetween(before, await account.truth())).toEqual(settingsOf(changes));
  }

  if (browser !== FIRST_BROWSER) {
    test.each(sites)('%s is read and written', async (_, site) => {
      await startOver();
      const account = await join(site);
      const changes = (await account.changes()).slice(0, site.restricted ? 1 : undefined);
      expect(changes.length > 0).toBe(account.writable.length > 0);
      await apply(account, changes);
    });
    return;
  }

  // Within each group the tests tell one story, in order.
  describe.each(sites)('%s', (_, site) => {
    describe('when it is honest', () => {
      let account, readCalls;
      const callsMade = () =>
        network.requests.map(({ method, url }) => `${method} ${url.pathname}`);

      beforeAll(async () => {
        await startOver();
        account = await join(site);
        readCalls = callsMade();
      });

      test('the account is recognised, and all that can be written is read', async () => {
        const connection = await hedgerow.connection(account.id);
        expect(connection).toMatchObject({ site: site.id, unwritable: [] });
        expect(connection.problem).toBeUndefined();
        expect(connection.account.id).toMatch(/\S/);
        const { settings } = await hedgerow.plan(account.id);
        const unread = settings.filter(({ setting, now }) => isWritable(setting) && !now);
        expect(unread.map(({ key }) => key)).toEqual([]);
      });

      test(site.restricted ? 'no list is paged through' : 'contacts are read whole', async () => {
        const [contacts, sources] = [
          await driver.readContacts(),
          await driver.readStore('sources'),
        ];
        if (site.restricted) {
          expect(contacts).toEqual([]);
          return;
        }
        for (const [relation, names] of [
          ['follower', SAMPLE_TIES.followers],
          ['following', SAMPLE_TIES.following],
          ['blocked', SAMPLE_TIES.blocked],
        ]) {
          const fact = `${site.id}:${relation}`;
          const found = contacts.filter(({ facts }) => facts.includes(fact));
          expect(found.map(({ handle }) => handle.split(/[@.]/)[0]).toSorted()).toEqual(
            names.map((name) => SAMPLE_PEOPLE[name].handle),
          );
          expect(sources[0].coverage[fact]).toBe('whole');
        }
      });

      test('every setting is written, as the server confirms, and no other field', async () => {
        const closing = await account.changes();
        await apply(account, closing);
        // Those that the sample user had closed already are opened instead.
        await hedgerow.setPolicy(OPEN);
        const closed = settingsOf(closing);
        const opening = (await account.changes()).filter(
          ({ target }) => !closed.includes(target.setting),
        );
        if (opening.length > 0) await apply(account, opening);
        expect(settingsOf([...closing, ...opening])).toEqual(account.writable);
        await hedgerow.setPolicy(CLOSED);
        if (opening.length > 0) await apply(account, await account.changes());
      });

      test('a second sync writes nothing', async () => {
        const [truth, journal] = [await account.truth(), await account.journal()];
        await hedgerow.setKeepInStep(true);
        network.reset();
        const job = await hedgerow.sync(account.id);
        await hedgerow.setKeepInStep(false);
        expect(job).toMatchObject({ state: 'done', applied: 0 });
        expect(await account.changes()).toEqual([]);
        expect([await account.truth(), await account.journal()]).toEqual([truth, journal]);
        // Some sites read with POST, so any call that the first read made counts as a read.
        const isRead = (call) => /^(GET|OPTIONS) /.test(call) || readCalls.includes(call);
        expect(callsMade().filter((call) => !isRead(call))).toEqual([]);
      });

      test('an undo puts the earlier values back', async () => {
        // Each assisted write loads pages, so one stands for all.
        const entries = (await account.journal()).slice(site.restricted ? -1 : 0);
        if (account.writable.length === 0) return expect(entries).toEqual([]);
        const before = await account.truth();
        expect((await hedgerow.undo(entries)).problem).toBeUndefined();
        expect(changedBetween(before, await account.truth())).not.toEqual([]);
        const readings = await account.readings();
        const first = new Map(
          entries.toReversed().map((entry) => [targetKey(entry.target), entry]),
        );
        const unrestored = [...first].filter(
          ([key, entry]) => !sameValue(readings[key]?.value, entry.before),
        );
        expect(unrestored.map(([key]) => key)).toEqual([]);
      });

      test('nothing is written once another account is logged in', async () => {
        const changes = await account.changes();
        await account.server.switchAccount();
        await account.tab.goto(account.server.loginUrl);
        await hedgerow.idle();
        const [truth, journal] = [await account.truth(), await account.journal()];
        // Not `expect.poll`, which loses track of its test when several run at once.
        await waitFor('the switch to be noticed', async () => {
          const { problem } = await hedgerow.sync(account.id, changes);
          return problem?.kind === 'account_switched';
        });
        expect([await account.truth(), await account.journal()]).toEqual([truth, journal]);
      });
    });

    if (!site.settings.some(isWritable)) return;

    describe('when it is not', () => {
      let account;
      const guided = async () =>
        (await hedgerow.plan(account.id)).settings
          .filter(
            ({ setting }) => setting.mode === 'guided' && account.writable.includes(setting.id),
          )
          .map(({ setting }) => setting.id);

      beforeAll(async () => {
        await startOver();
        account = await join(site);
      });

      test('a write that is accepted and not saved is reported, and becomes guided', async () => {
        const change = (await account.changes()).findLast(({ requires }) => requires.length === 0);
        const truth = await account.truth();
        account.server.mode = 'lying';
        const job = await hedgerow.sync(account.id, [change]);
        expect(job).toMatchObject({ state: 'failed', applied: 0, problem: { kind: 'not_saved' } });
        expect(await account.truth()).toEqual(truth);
        expect((await account.journal()).map(({ outcome }) => outcome)).toEqual(['not_applied']);
        expect((await account.readings())[change.key].value.option).toBe(change.before.option);
        expect(await guided()).toContain(change.target.setting);
      });

      test('what has changed on the site becomes guided, and nothing else is touched', async () => {
        const changes = await account.changes();
        const truth = await account.truth();
        account.server.mode = 'changed';
        await hedgerow.sync(account.id, changes);
        account.server.mode = 'honest';

        const written = changedBetween(truth, await account.truth());
        const journal = await account.journal();
        const applied = settingsOf(journal.filter(({ outcome }) => outcome === 'applied'));
        expect(written).toEqual(expect.arrayContaining(applied));
        expect(settingsOf(changes)).toEqual(expect.arrayContaining(written));

        // A write may arrive and then not be readable. Its value is then unknown, not as it was.
        const left = changes.filter(({ target }) => !applied.includes(target.setting));
        const readings = await account.readings();
        const misreported = left.filter(
          ({ key, target, before }) =>
            key in readings &&
            (written.includes(target.setting) || !sameValue(readings[key].value, before)),
        );
        expect(misreported.map(({ key }) => key)).toEqual([]);
        const broken = settingsOf(left.filter(({ requires }) => requires.length === 0));
        expect(broken).not.toEqual([]);
        expect(await guided()).toEqual(expect.arrayContaining(broken));
      });
    });
  });

  if (sites.some(worksPages)) return;

  test('one site failing stops no other', async () => {
    await startOver();
    const [failing, working] = [await join(siteById('mastodon')), await join(siteById('misskey'))];
    const [waiting, changes] = [await failing.changes(), await working.changes()];
    const truth = await failing.truth();
    for (const host of failing.server.hosts) network.inject(host, down);
    const [job] = await Promise.all([hedgerow.sync(failing.id, waiting), apply(working, changes)]);
    expect(job).toMatchObject({ state: 'waiting', problem: { kind: 'unreachable' } });
    expect(await failing.truth()).toEqual(truth);
  });
}
