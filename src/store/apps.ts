/** Writing web apps, their grants, their log and what they have stored. */
import type {
  App,
  Configuration,
  Grant,
  LogEntry,
  StoredStatement,
} from '../profile/apps/records.ts';
import type { Store, Transaction } from './store.ts';

/** For each app. */
export const MOST_LOGGED = 200;

export type Happening = Pick<LogEntry, 'event'> &
  Partial<Pick<LogEntry, 'given' | 'withheld' | 'error'>>;

export function addApp(store: Store, origin: string): Promise<void> {
  return store.write(['apps'], async (transaction) => {
    const apps = transaction.objectStore('apps');
    if (await apps.getKey(origin)) return;
    const addedAt = Date.now();
    await apps.add({ origin, addedAt, categories: [], askedAt: [], configurations: [] });
  });
}

/** One that was turned off meanwhile stays gone. */
export function updateApp(store: Store, origin: string, edit: (app: App) => void): Promise<void> {
  return store.write(['apps'], async (transaction) => {
    const app = await transaction.objectStore('apps').get(origin);
    if (!app) return;
    edit(app);
    await transaction.objectStore('apps').put(app);
  });
}

/** Forgets an app with its own grants, options and log. What it stored is the user's, and stays. */
export function removeApp(store: Store, origin: string): Promise<void> {
  return store.write(['apps', 'grants', 'appLog', 'prompts'], async (transaction) => {
    for (const prompt of await transaction.objectStore('prompts').getAll()) {
      if (prompt.origin === origin) await transaction.objectStore('prompts').delete(prompt.id);
    }
    const [grants, log] = [transaction.objectStore('grants'), transaction.objectStore('appLog')];
    for (const { id, who } of await grants.getAll()) {
      if ('app' in who && who.app === origin) await grants.delete(id);
    }
    for (const id of await log.index('origin').getAllKeys(origin)) await log.delete(id);
    await transaction.objectStore('apps').delete(origin);
  });
}

export function saveConfiguration(store: Store, origin: string, saved: Configuration) {
  return updateApp(store, origin, (app) => {
    const others = app.configurations.filter(({ form }) => form.id !== saved.form.id);
    app.configurations = [...others, saved];
  });
}

export function isFor({ who }: Pick<Grant, 'who'>, app: App): boolean {
  return 'app' in who ? who.app === app.origin : app.categories.includes(who.category);
}

/** A new answer takes the place of an earlier one to the very same question. */
export function addGrants(store: Store, added: Grant[]): Promise<void> {
  const question = ({ action, who, topic, only, overrides }: Grant) =>
    JSON.stringify([action, who, topic, only, overrides]);
  return store.write(['apps', 'grants', 'appLog'], async (transaction) => {
    const grants = transaction.objectStore('grants');
    const earlier = await grants.getAll();
    for (const grant of added) {
      for (const { id } of earlier.filter((each) => question(each) === question(grant))) {
        await grants.delete(id);
      }
      await grants.put(grant);
      await logGrant(transaction, grant, `${grant.effect}_${grant.action}`);
    }
  });
}

export function revokeGrant(store: Store, id: string): Promise<void> {
  return store.write(['apps', 'grants', 'appLog'], async (transaction) => {
    const grant = await transaction.objectStore('grants').get(id);
    if (!grant) return;
    await transaction.objectStore('grants').delete(id);
    await logGrant(transaction, grant, `revoke_${grant.effect}`);
  });
}

async function logGrant(transaction: Transaction, grant: Grant, event: string): Promise<void> {
  for (const app of await transaction.objectStore('apps').getAll()) {
    if (isFor(grant, app)) await log(transaction, app.origin, { event, given: [grant.topic] });
  }
}

/** Repeats are counted, and entries that tell nothing of their own go first, so that noise does not push out what matters. */
export async function log(
  transaction: Transaction,
  origin: string,
  { event, given = [], withheld = [], error }: Happening,
): Promise<void> {
  const table = transaction.objectStore('appLog');
  const entries = await table.index('origin').getAll(origin);
  const entry = { origin, at: Date.now(), event, given, withheld, ...(error && { error }) };
  const gist = (each: typeof entry) =>
    String([
      new Date(each.at).toDateString(),
      each.event,
      each.error,
      each.given,
      '',
      each.withheld,
    ]);
  const same = entries.find((each) => gist(each) === gist(entry));
  await table.put({ ...entry, id: same?.id ?? crypto.randomUUID(), times: (same?.times ?? 0) + 1 });
  if (same || entries.length < MOST_LOGGED) return;
  await table.delete(leastTelling(entries).id);
}

/** The oldest with nothing given, else the oldest whose kinds later entries all name, else the oldest. */
function leastTelling(entries: LogEntry[]): LogEntry {
  const byAge = entries.toSorted((a, b) => a.at - b.at);
  const latest = new Map<string, LogEntry>();
  for (const each of byAge)
    for (const topic of each.given) latest.set(`${each.event} ${topic}`, each);
  const telling = new Set(latest.values());
  return (
    byAge.find(({ given }) => given.length === 0) ??
    byAge.find((each) => !telling.has(each)) ??
    byAge[0]!
  );
}

export function setTrust(store: Store, id: string, trust: number | undefined): Promise<void> {
  return store.write(['statements'], async (transaction) => {
    const statement = await transaction.objectStore('statements').get(id);
    if (statement) await transaction.objectStore('statements').put({ ...statement, trust });
  });
}

/** The statement that each has replaced, the one before that, and so on. */
export function withEarlierVersions(ids: string[], all: StoredStatement[]): Set<string> {
  const replaced = new Map(all.map(({ id, replaces }) => [id, replaces]));
  const found = new Set(ids);
  for (const id of found) found.add(replaced.get(id) ?? id);
  return found;
}

/** For good: with their earlier versions, and every mention of them in grants and later versions. */
export function eraseStatements(store: Store, ids: string[]): Promise<void> {
  return store.write(['statements', 'grants'], async (transaction) => {
    const [statements, grants] = [
      transaction.objectStore('statements'),
      transaction.objectStore('grants'),
    ];
    const all = await statements.getAll();
    const erased = withEarlierVersions(ids, all);
    for (const { replaces, ...statement } of all) {
      if (erased.has(statement.id)) await statements.delete(statement.id);
      else if (replaces && erased.has(replaces)) await statements.put(statement);
    }
    for (const grant of await grants.getAll()) {
      const only = grant.only?.filter((key) => !erased.has(key));
      if (only?.length === 0) await grants.delete(grant.id);
      else if (only) await grants.put({ ...grant, only });
    }
  });
}
