/** Logins that a site issued to Hedgerow itself. They live in the store, and in no backup. */
import { SiteError } from '../sites/site-error.ts';
import type { KeptLogin, Login } from '../sites/site.ts';
import type { Store } from '../store/store.ts';

/** A refresh token may be good for one use only, so nobody else touches the login meanwhile. */
export function withLoginLock<T>(connection: string, work: () => Promise<T>): Promise<T> {
  return navigator.locks.request(`login ${connection}`, work) as Promise<T>;
}

export function keptLogin(store: Store, connection: string): KeptLogin {
  async function get(): Promise<Login> {
    const login = (await store.database.get('credentials', connection))?.login;
    if (!login) throw new SiteError('signed_out');
    return login;
  }
  return {
    get,
    renew: (work) =>
      withLoginLock(connection, async () => {
        const login = await work(await get());
        await store.write(['credentials'], async (transaction) => {
          const table = transaction.objectStore('credentials');
          // The user may have turned the account off meanwhile.
          if (await table.getKey(connection)) await table.put({ connection, login });
        });
        return login;
      }),
  };
}
