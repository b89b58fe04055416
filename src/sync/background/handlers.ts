/** Carries out the commands of the extension's own pages. */
import { groupBy } from '../../people/multimap.ts';
import { hostsOf } from '../../sites/hosts.ts';
import { siteById } from '../../sites/index.ts';
import { SiteError } from '../../sites/site-error.ts';
import type { Session } from '../../sites/site.ts';
import { updateConnection } from '../../store/connections.ts';
import type { Connection } from '../../store/records.ts';
import { addConnection, removeConnection, setIgnored } from '../accounts.ts';
import type { Answer, CommandName, Request } from '../commands.ts';
import { confirmStep } from '../confirm.ts';
import { hasEnded } from '../jobs.ts';
import { recordValues } from '../record.ts';
import { openConnection, openSite } from '../sessions.ts';
import { refreshSummary } from '../summary.ts';
import { untilGranted } from './grants.ts';
import { openRoute, originOf } from './route.ts';
import type { Service } from './service.ts';
import { recognise } from './visits.ts';

export type Handlers = {
  [Name in CommandName]: (service: Service, request: Request<Name>) => Promise<Answer<Name>>;
};

export const handlers: Handlers = {
  async connect(service, { site: siteId, origin, token }) {
    const { store } = service;
    const site = siteById(siteId);
    if (origin !== (site.origin ?? originOf(origin))) {
      throw new SiteError('refused', `${site.name} is not at ${origin}.`);
    }
    const route = openRoute(origin, { byUser: true });
    try {
      if (site.recognise && !(await site.recognise(await route.page()))) {
        throw new SiteError('refused', `${origin} does not look like a ${site.name} server.`);
      }
      const { account } = await openSite(store, site, route, { credential: token });
      const { id } = await addConnection(store, site, origin, account, { byUser: true, token });
      await setIgnored(store, id, false);
      await route.close();
      return { connection: id, job: await service.start(id, 'user') };
    } finally {
      await route.close();
    }
  },

  async connectOnceAllowed(service, request) {
    await untilGranted(hostsOf(siteById(request.site), request.origin));
    await handlers.connect(service, request);
  },

  async disconnect({ store, runner, desk }, { connection }) {
    for (const job of await store.database.getAll('jobs')) {
      if (job.connection === connection && !hasEnded(job)) await runner.cancel(job.id);
    }
    const stored = await store.database.get('connections', connection);
    const login = await runner.exclusively(connection, async () => {
      const credential = await store.database.get('credentials', connection);
      await removeConnection(store, connection);
      return credential?.login;
    });
    await refreshSummary(desk);
    if (!stored || !login) return;
    // The key is gone, so the login is of no use to anyone, whether or not the site hears of it.
    const { fetch } = openRoute(stored.origin, { byUser: false });
    siteById(stored.site)
      .signIn?.end(login, fetch)
      .catch(() => {});
  },

  async recognise(_service, { tabId }) {
    const found = await recognise(tabId);
    if (!found) return undefined;
    const { site, origin } = found;
    return { site: site.id, name: site.name, origin, hosts: hostsOf(site, origin) };
  },

  async sync(service, { connection, approvals, trustRead }) {
    return { job: await service.start(connection, 'user', { approvals, trustRead }) };
  },

  async undo(service, { entries }) {
    const stored = await Promise.all(
      entries.map((id) => service.store.database.get('journal', id)),
    );
    const jobs: string[] = [];
    for (const [connection, own] of groupBy(
      stored.flatMap((entry) => entry ?? []),
      (entry) => entry.connection,
    )) {
      jobs.push(await service.start(connection, 'user', { undo: own.map(({ id }) => id) }));
    }
    return { jobs };
  },

  cancel: ({ runner }, { job }) => runner.cancel(job),

  replan: (service) => service.replan('policy'),

  async except(service, { connection, keys, keep }) {
    await updateConnection(service.store, connection, ({ state }) => {
      for (const key of keys) {
        const value = state.readings[key]?.value;
        delete state.drift[key];
        if (keep && value) state.exceptions[key] = value;
        else delete state.exceptions[key];
      }
    });
    await service.replan('policy');
  },

  async confirm(service, { connection, ...step }) {
    const answer = await withAccount(service, connection, (stored, open) =>
      confirmStep(service.desk, stored, step, open),
    );
    await refreshSummary(service.desk);
    return answer;
  },

  async recordExport({ store, desk }, { connection, values }) {
    await recordValues(store, connection, values, 'export');
    await refreshSummary(desk);
  },

  lookAsStranger: (service, { connection }) =>
    withAccount(
      service,
      connection,
      async (_stored, open) => (await (await open()).lookAsStranger?.()) ?? [],
    ),
};

/** Does a short piece of work with an account, between its jobs. */
function withAccount<T>(
  { store, runner }: Service,
  id: string,
  work: (connection: Connection, open: () => Promise<Session>) => Promise<T>,
): Promise<T> {
  return runner.exclusively(id, async () => {
    const connection = await store.database.get('connections', id);
    if (!connection) throw new SiteError('refused', 'This account has been turned off.');
    const route = openRoute(connection.origin, { byUser: true });
    try {
      return await work(connection, () =>
        openConnection(store, siteById(connection.site), connection, route),
      );
    } finally {
      await route.close();
    }
  });
}
