/** Opens a site for one account, and holds it to that account (promise 7). */
import { SiteError } from '../sites/site-error.ts';
import type { Session, Site, SiteEnv } from '../sites/site.ts';
import { fileContent } from '../store/profile.ts';
import type { Connection } from '../store/records.ts';
import type { Store } from '../store/store.ts';
import { keptLogin } from './logins.ts';

const LONGEST_NAME = 64;

/** The way to one origin: its tabs and the network. */
export interface Route extends Pick<SiteEnv, 'origin' | 'page' | 'visit' | 'fetch' | 'sleep'> {
  /** Closes the tabs that it opened. */
  close(): Promise<void>;
}

export interface RouteOptions {
  /** Only the user's click may open a tab. */
  byUser: boolean;
  tabId?: number;
  signal?: AbortSignal;
}

export type OpenRoute = (origin: string, options: RouteOptions) => Route;

export function connectionId(site: Site, account: string): string {
  return `${site.id}:${account}`;
}

/** A server names its own accounts. It must not pass for another server by that. */
export function handleAt(origin: string, handle: string): string {
  const { host } = new URL(origin);
  const [name = '', domain = host] = handle.split('@');
  const plainName = name.replace(/[^\p{L}\p{N}_.-]/gu, '').slice(0, LONGEST_NAME);
  return `${plainName}@${host.endsWith(`.${domain}`) ? domain : host}`;
}

export async function openSite(
  store: Store,
  site: Site,
  route: Route,
  extras: Partial<Pick<SiteEnv, 'credential' | 'progress' | 'login' | 'profile'>> = {},
): Promise<Session> {
  const session = await site.open({
    ...route,
    progress: () => {},
    ...extras,
    recall: async (account) =>
      (await store.database.get('siteNotes', connectionId(site, account)))?.notes,
    async remember(account, notes) {
      await store.write(['siteNotes'], (transaction) =>
        transaction
          .objectStore('siteNotes')
          .put({ connection: connectionId(site, account), notes }),
      );
    },
  });
  if (!site.origin) session.account.handle = handleAt(route.origin, session.account.handle);
  return session;
}

export async function openConnection(
  store: Store,
  site: Site,
  connection: Connection,
  route: Route,
  progress: SiteEnv['progress'] = () => {},
): Promise<Session> {
  const credential = (await store.database.get('credentials', connection.id))?.token;
  const session = await openSite(store, site, route, {
    credential,
    progress,
    login: site.signIn && keptLogin(store, connection.id),
    profile: site.profileItems && {
      card: () => store.get('card'),
      fileContent: (id) => fileContent(store, id),
    },
  });
  if (session.account.id !== connection.account.id) throw new SiteError('account_switched');
  return session;
}

export async function checkAccount(session: Session): Promise<void> {
  if ((await session.currentAccount()) !== session.account.id) {
    throw new SiteError('account_switched');
  }
}

/** Where a site goes by cookies, an answer is the account's own only if it is still logged in. */
export async function readAs<T>(session: Session, read: Promise<T>): Promise<T> {
  const answer = await read;
  await checkAccount(session);
  return answer;
}
