/** Turning accounts on and off. */
import { emptyState } from '../plan/site-state.ts';
import { SiteError } from '../sites/site-error.ts';
import type { Account, Site } from '../sites/site.ts';
import { deleteSource } from '../store/people.ts';
import type { Connection, Credential } from '../store/records.ts';
import type { Store } from '../store/store.ts';
import { connectionId } from './sessions.ts';

/** A page that poses as a server can show a new account at every load. */
const MOST_UNVOUCHED = 10;

/** Stores an account, or returns it as it is stored already. */
export function addConnection(
  store: Store,
  site: Site,
  origin: string,
  account: Account,
  { byUser, token, login }: { byUser: boolean } & Omit<Credential, 'connection'>,
): Promise<Connection> {
  const id = connectionId(site, account.id);
  return store.write(['connections', 'credentials'], async (transaction) => {
    const table = transaction.objectStore('connections');
    const stored = await table.get(id);
    const connection: Connection = stored ?? {
      id,
      site: site.id,
      origin,
      account,
      addedAt: Date.now(),
      isNew: true,
      assisted: false,
      state: emptyState(),
      unwritable: [],
      absent: [],
    };
    if (connection.origin !== origin) {
      throw new SiteError('refused', `This account belongs to ${connection.origin}.`);
    }
    if (byUser) {
      connection.isNew = false;
      delete connection.isUnvouched;
    } else if (!stored && !site.origin) {
      if ((await table.getAll()).filter((each) => each.isUnvouched).length >= MOST_UNVOUCHED) {
        throw new SiteError('refused', 'Too many accounts were found.');
      }
      connection.isUnvouched = true;
    }
    await table.put(connection);
    if (token) await transaction.objectStore('credentials').put({ connection: id, token });
    if (login) await transaction.objectStore('credentials').put({ connection: id, login });
    return connection;
  });
}

/** The journal stays: it is the only record of the old values. */
export async function removeConnection(store: Store, id: string): Promise<void> {
  await setIgnored(store, id, true);
  await store.write(
    ['connections', 'credentials', 'siteNotes', 'sources', 'contacts'],
    async (transaction) => {
      await transaction.objectStore('connections').delete(id);
      await transaction.objectStore('credentials').delete(id);
      await transaction.objectStore('siteNotes').delete(id);
      await deleteSource(transaction, id);
    },
  );
}

export function setIgnored(store: Store, id: string, isIgnored: boolean): Promise<void> {
  return store.update('preferences', (preferences) => {
    const others = preferences.ignored.filter((each) => each !== id);
    return { ...preferences, ignored: isIgnored ? [...others, id] : others };
  });
}
