/** Signing in to a site that issues Hedgerow a login of its own. Pages do this. */
import { SiteError } from '../sites/site-error.ts';
import type { Fetch, SignInWindow, Site } from '../sites/site.ts';
import type { Connection } from '../store/records.ts';
import type { Store } from '../store/store.ts';
import { addConnection } from './accounts.ts';
import { withLoginLock } from './logins.ts';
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
