/** Notices when the user is on a supported site, and with which account. */
import browser from 'webextension-polyfill';
import { sites } from '../../sites/index.ts';
import type { Site } from '../../sites/site.ts';
import { addConnection } from '../accounts.ts';
import { isSiteError } from '../problems.ts';
import { connectionId, openSite } from '../sessions.ts';
import { openRoute, originOf, ownTabs, pageOf } from './route.ts';
import type { Service } from './service.ts';

/** Moving about inside one page: how often we look who is logged in, and how often we sync. */
const LOOK_AGAIN_AFTER = 60_000;
const SYNC_AGAIN_AFTER = 10 * 60_000;

/** A site renews an expired login a moment after its page has loaded. */
const RENEWAL = 5000;

const lastLooks = new Map<number, { loadedAt: number; at: number }>();

export async function recognise(
  tabId: number,
): Promise<{ site: Site; origin: string } | undefined> {
  const tab = await browser.tabs.get(tabId);
  const origin = originOf(tab.url);
  if (!origin || tab.incognito) return undefined;
  const known = sites.find((site) => site.origin === origin);
  if (known) return { site: known, origin };
  for (const site of sites) {
    if (await site.recognise?.(pageOf(tabId, [origin]))) return { site, origin };
  }
  return undefined;
}

export async function onVisit(service: Service, tabId: number, url: string): Promise<void> {
  const origin = originOf(url);
  if (!origin || ownTabs.has(tabId)) return;
  // `activeTab` shows us the address too, and is no leave to watch.
  if (!(await browser.permissions.contains({ origins: [`${origin}/*`] }))) return;
  if (await isOnlyAnApp(service, origin)) return;
  try {
    const found = await recognise(tabId);
    if (found) await greet(service, tabId, found.site, found.origin);
  } catch (error) {
    // Logged out, or the tab moved on: there is nothing to do and nothing to report.
    lastLooks.delete(tabId);
    if (!isSiteError(error)) throw error;
  }
}

/** Leave to hear an app is no leave to look for an account there. */
async function isOnlyAnApp({ store: { database } }: Service, origin: string): Promise<boolean> {
  if (!(await database.getKey('apps', origin))) return false;
  return !(await database.getAll('connections')).some((each) => each.origin === origin);
}

async function greet(service: Service, tabId: number, site: Site, origin: string): Promise<void> {
  const { store } = service;
  const route = openRoute(origin, { byUser: false, tabId });
  const loadedAt = Number(await (await route.page()).run(() => performance.timeOrigin));
  const last = lastLooks.get(tabId);
  if (last?.loadedAt === loadedAt && Date.now() - last.at < LOOK_AGAIN_AFTER) return;
  lastLooks.set(tabId, { loadedAt, at: Date.now() });

  const { account } = await openSite(store, site, route).catch(async (error: unknown) => {
    if (!isSiteError(error, 'login_expired')) throw error;
    await route.sleep(RENEWAL);
    return openSite(store, site, route);
  });
  const id = connectionId(site, account.id);
  const known = await store.database.get('connections', id);
  if (!known) {
    if ((await store.get('preferences')).ignored.includes(id)) return;
    await addConnection(store, site, origin, account, { byUser: false });
    await service.start(id, 'joined');
  } else if (known.origin === origin && !site.restricted) {
    const { readAt = 0, problem } = known;
    const isStale = readAt < loadedAt || Date.now() - readAt > SYNC_AGAIN_AFTER;
    if (isStale || problem) await service.start(id, 'visit');
  }
}
