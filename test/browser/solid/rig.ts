/** The real store, planner, job runner and Solid site against the real servers, with no browser. */
import 'fake-indexeddb/auto';
import { randomUUID } from 'node:crypto';
import { vi } from 'vitest';
import { verdictOf } from '../../../src/plan/exposure.ts';
import { siteById } from '../../../src/sites/index.ts';
import { SiteError } from '../../../src/sites/site-error.ts';
import { replaceSource, saveNotes } from '../../../src/store/people.ts';
import { Store } from '../../../src/store/store.ts';
import { Desk } from '../../../src/sync/desk.ts';
import { enqueue } from '../../../src/sync/jobs.ts';
import { takeInProfile } from '../../../src/sync/profile-items.ts';
import { Runner } from '../../../src/sync/runner.ts';
import { openConnection } from '../../../src/sync/sessions.ts';
import { signIn } from '../../../src/sync/sign-in.ts';
import { Network } from '../../sandbox/network.ts';
import { PASSWORD } from '../../sandbox/solid/account.ts';
import { Solid } from '../../sandbox/solid/index.ts';
import { rulesUrlOf } from '../../sandbox/solid/stored.ts';
import { openRules, peopleOn } from './sample.ts';

const site = siteById('solid');

export const isWrite = ({ method }) => !['GET', 'HEAD'].includes(method);

// Node has no Web Locks.
let turn = Promise.resolve();
vi.stubGlobal('navigator', {
  locks: { request: (_name, work) => (turn = turn.then(work, work)) },
});

/** Does the user's part of signing in through the calls that the server's own pages make. */
export function windowFor(network, { email, webId }) {
  const cookies = new Map();
  async function call(url, body) {
    const response = await network.fetch(url, {
      method: body ? 'POST' : 'GET',
      headers: {
        cookie: [...cookies.values()].join('; '),
        ...(body && { 'content-type': 'application/json' }),
      },
      body: JSON.stringify(body),
    });
    for (const [cookie] of response.headers.getSetCookie().map((each) => each.split(';'))) {
      cookies.set(cookie.split('=')[0], cookie);
    }
    return response.headers.get('location') ?? (await response.json()).location;
  }
  return {
    redirectUrl: 'https://extension.example/',
    async open(url) {
      const account = new URL('/.account/', url).href;
      await call(url);
      await call(`${account}login/password/`, { email, password: PASSWORD });
      await call(await call(`${account}oidc/pick-webid/`, { webId }));
      return call(await call(`${account}oidc/consent/`, { remember: true }));
    },
  };
}

export async function podRig(language) {
  const network = new Network();
  const server = network.add(await Solid.create(language));
  const fetch = (url, init) =>
    network.fetch(url, init).catch(() => Promise.reject(new SiteError('unreachable')));
  const store = await Store.open(randomUUID());
  const desk = new Desk(store, siteById);
  const runner = new Runner(desk, (origin) => ({ origin, fetch, close: async () => {} }));
  const address = server.user.webId;
  const { id } = await signIn(store, site, { address }, fetch, windowFor(network, server.user));
  await store.update('preferences', (preferences) => ({ ...preferences, keepInStep: true }));
  const { source, contacts, notes } = await peopleOn(server, {
    bob: { groups: ['friends'] },
    carol: { groups: ['family'] },
  });
  await replaceSource(store, source, contacts);
  await saveNotes(store, notes);

  async function run(trigger, order) {
    const job = await enqueue(store, id, trigger, order);
    await runner.runDue();
    return store.database.get('jobs', job);
  }
  const rig = {
    network,
    server,
    store,
    fetch,
    id,
    host: new URL(address).host,
    folder: `${server.user.pod}hedgerow/`,
    setPolicy: (text) => store.update('policy', () => text),
    async setCard(values, files = []) {
      await store.update('card', () => ({ values, files }));
      await takeInProfile(store, site, id);
    },
    plan: async () => desk.plan(await store.database.get('connections', id)),
    entry: async (setting) =>
      (await rig.plan()).settings.find((each) => each.setting.id === setting),
    verdict: async (setting) => verdictOf(await rig.entry(setting)),
    /** Does what needs no click. */
    sync: () => run('alarm'),
    /** The user says yes to every change. */
    async applyAll() {
      const approvals = (await rig.plan()).changes.map(({ key, before, after }) => ({
        key,
        before,
        after,
        consent: true,
      }));
      return run('user', { approvals });
    },
    undoLast: async () =>
      run('user', { undo: (await store.database.getAllKeys('journal')).slice(-1) }),
    writes: () => network.requests.filter(isWrite),
    async lookAsStranger() {
      const connection = await store.database.get('connections', id);
      return (
        await openConnection(store, site, connection, { ...connection, fetch })
      ).lookAsStranger();
    },
    /** The number that a reader gets at an address, or the status that they get instead. */
    async phoneSeenBy(reader, url) {
      const response = await server.as(reader)(url);
      return response.ok ? /tel:([^>]+)/.exec(await response.text())?.[1] : response.status;
    },
    /** Makes it the worst pod to publish in: all that it holds is public unless told otherwise. */
    async openPod() {
      const { pod, webId } = server.user;
      await rig.put(rulesUrlOf(await server.user.fetch(pod)), openRules(language, pod, webId));
    },
    /** Writes as another of the user's apps would. */
    put: (url, body, type = 'text/turtle') =>
      server.user.fetch(url, { method: 'PUT', headers: { 'content-type': type }, body }),
  };
  await rig.sync();
  return rig;
}
