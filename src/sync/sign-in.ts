/** Signing in to a site, and calling other servers as that account. Pages may use both. */
import { siteById } from '../sites/index.ts';
import { SiteError } from '../sites/site-error.ts';
import type { Account, Fetch, SignInWindow, Site } from '../sites/site.ts';
import type { Connection } from '../store/records.ts';
import type { Store } from '../store/store.ts';
import { addConnection } from './accounts.ts';
import { keptLogin, withLoginLock } from './logins.ts';
import { connectionId, handleAt } from './sessions.ts';

/** Turns on the account that signs in. To sign in `again`, it must be that connection's. */
export async function signIn(
  store: Store,
  site: Site,
  from: { address: string } | { again: Connection },
  fetch: Fetch,
  window: SignInWindow,
): Promise<Connection> {
  const address = 'again' in from ? from.again.account.id : from.address;
  const { origin, account, login } = await site.signIn!.start(address, fetch, window);
  if ('again' in from && account.id !== address) throw new SiteError('account_switched');
  const named = { ...account, handle: handleAt(origin, account.handle) };
  return withLoginLock(connectionId(site, account.id), () =>
    addConnection(store, site, origin, named, { byUser: true, login }),
  );
}

/**
 * Makes `fetch` speak as the user's oldest account that has a login of its own, if there is one.
 * A call throws `signed_out` or `login_expired` when the user must sign in again. `fetch` also
 * renews the login, and must follow no redirect, as a proof holds for one address.
 */
export async function signedIn(
  store: Store,
  fetch: Fetch,
): Promise<{ account: Account; fetch: Fetch } | undefined> {
  const connections = await store.database.getAll('connections');
  for (const { id, site, account } of connections.toSorted((a, b) => a.addedAt - b.addedAt)) {
    const own = await siteById(site).signIn?.fetchAs(keptLogin(store, id), fetch);
    if (own) return { account, fetch: own };
  }
  return undefined;
}
