import { buildDirectory } from '../../src/people/build-directory.ts';
import { compile } from '../../src/policy/index.ts';
import { fromBatches, toBatches } from '../../src/store/contact-log.ts';
import { planConnection } from '../../src/sync/planning.ts';
import { waitFor } from '../sandbox/wait.ts';

const isBusy = ({ state }) => state === 'queued' || state === 'running';

/** Does to the shipped build what its own pages do: sends commands, and reads and writes the store. */
export async function hedgerowIn(driver) {
  const page = await driver.open('dashboard.html#/settings');
  await waitFor('the store', () => driver.readStore('jobs'));

  function put(table, row, topic) {
    const write = async (table, row, topic) => {
      const opening = indexedDB.open('hedgerow');
      await new Promise((resolve) => opening.addEventListener('success', resolve));
      const writing = opening.result.transaction(table, 'readwrite');
      writing.objectStore(table).put(JSON.parse(row));
      await new Promise((resolve) => writing.addEventListener('complete', resolve));
      opening.result.close();
      new BroadcastChannel('hedgerow').postMessage([topic]);
    };
    return page.evaluate(write, table, JSON.stringify(row), topic);
  }

  const hedgerow = {
    put,

    /** For sources that have none yet. */
    async putContacts(contacts) {
      for (const batch of toBatches(contacts)) await put('contacts', batch, 'contacts');
    },

    async command(command, request = {}) {
      const { answer, problem } = await driver.send({ command, request });
      if (problem) throw new Error(`${command}: ${problem.kind}, ${problem.detail}`);
      return answer;
    },

    /** Waits until no job is queued or running, and gives them all. */
    idle: () =>
      waitFor(
        'the jobs to rest',
        async () => {
          const jobs = await driver.readStore('jobs');
          return !jobs.some(isBusy) && jobs;
        },
        170_000,
      ),

    async job(id) {
      return (await hedgerow.idle()).find((job) => job.id === id);
    },

    /** Syncs, with the user's yes to these changes. */
    async sync(connection, changes = []) {
      const approvals = changes.map(({ key, before, after }) => ({
        key,
        before,
        after,
        consent: true,
      }));
      return hedgerow.job((await hedgerow.command('sync', { connection, approvals })).job);
    },

    async undo(entries) {
      const { jobs } = await hedgerow.command('undo', { entries: entries.map(({ id }) => id) });
      return hedgerow.job(jobs[0]);
    },

    async setPolicy(value) {
      await put('singletons', { key: 'policy', value }, 'policy');
      await hedgerow.command('replan');
    },

    setKeepInStep(keepInStep) {
      const value = { onboarded: true, keepInStep, ignored: [] };
      return put('singletons', { key: 'preferences', value }, 'preferences');
    },

    async optIn(id) {
      await put(
        'connections',
        { ...(await hedgerow.connection(id)), assisted: true },
        'connections',
      );
    },

    async connection(id) {
      return (await driver.readStore('connections')).find((each) => each.id === id);
    },

    async journal(connection) {
      return (await driver.readStore('journal')).filter((entry) => entry.connection === connection);
    },

    async plan(id) {
      const { connections, singletons, ...people } = await driver.readStores();
      const policy = compile(singletons.find(({ key }) => key === 'policy')?.value ?? '');
      return planConnection(
        connections.find((each) => each.id === id),
        policy,
        buildDirectory({ ...people, contacts: fromBatches(people.contacts) }),
      );
    },

    badge: () => page.evaluate(() => chrome.action.getBadgeText({})),

    /** Turns every account off and closes the sites' tabs. */
    async leaveAll() {
      for (const tab of await driver.browser.pages()) {
        if (tab.url().startsWith('https://')) await tab.close();
      }
      for (const { id } of await driver.readStore('connections')) {
        await hedgerow.command('disconnect', { connection: id });
      }
    },
  };
  return hedgerow;
}
