/** Reaches an origin through the browser: its tabs, and the network without cookies. */
import browser from 'webextension-polyfill';
import { SiteError } from '../../sites/site-error.ts';
import type { Page } from '../../sites/site.ts';
import type { Route, RouteOptions } from '../sessions.ts';

const REQUEST_TIME = 30_000;
const LOAD_TIME = 60_000;
const PROBE_TIME = 60_000;
const POLL = 150;

/** Tabs that Hedgerow opened itself. Their loading is no visit by the user. */
export const ownTabs = new Set<number>();

export function originOf(url: string | undefined): string | undefined {
  return url?.startsWith('https://') ? new URL(url).origin : undefined;
}

/** A tab that is frozen or shows a dialog never answers, and would hold up all later jobs. */
function inTime<T>(answer: Promise<T>): Promise<T> {
  return new Promise((resolve, reject) => {
    const timer = setTimeout(reject, PROBE_TIME);
    void answer.then(resolve, reject).finally(() => clearTimeout(timer));
  });
}

export function pageOf(tabId: number, origins: (string | undefined)[]): Page {
  return {
    async run(probe, ...args) {
      const isStillThere = async (): Promise<boolean> => {
        const tab = await browser.tabs.get(tabId).catch(() => undefined);
        return !!tab?.url && origins.includes(originOf(tab.url));
      };
      // The user may lead the tab elsewhere at any time, and another site must not answer for this one.
      if (!(await isStillThere())) throw new SiteError('no_tab');
      const [injection] = await inTime(
        browser.scripting.executeScript({ target: { tabId }, func: probe as () => unknown, args }),
      ).catch(() => []);
      if (!(await isStillThere())) throw new SiteError('no_tab');
      if (!injection || injection.error)
        throw new SiteError('unreachable', 'The page did not answer.');
      return injection.result;
    },
  };
}

export function openRoute(origin: string, { byUser, tabId, signal }: RouteOptions): Route {
  const opened = new Set<number>();
  let current = tabId;

  async function sleep(milliseconds: number): Promise<void> {
    signal?.throwIfAborted();
    await new Promise((resolve) => setTimeout(resolve, milliseconds));
    signal?.throwIfAborted();
  }

  async function openTab(url: string, active: boolean): Promise<number> {
    const { id } = await browser.tabs.create({ url, active });
    opened.add(id!);
    ownTabs.add(id!);
    for (const deadline = Date.now() + LOAD_TIME; Date.now() < deadline; await sleep(POLL)) {
      const tab = await browser.tabs.get(id!).catch(() => undefined);
      if (!tab) throw new SiteError('no_tab', 'The tab was closed.');
      if (tab.status === 'complete' && originOf(tab.url)) return id!;
    }
    throw new SiteError('unreachable', 'The page did not load.');
  }

  async function closeTabs(ids: number[]): Promise<void> {
    for (const id of ids) {
      // The user may have closed it first.
      await browser.tabs.remove(id).catch(() => {});
      opened.delete(id);
      ownTabs.delete(id);
    }
  }

  async function findTab(): Promise<number> {
    if (!(await browser.permissions.contains({ origins: [`${origin}/*`] }))) {
      throw new SiteError('no_permission');
    }
    const tabs = (await browser.tabs.query({ url: `${origin}/*` }))
      .filter((tab) => !tab.incognito && !tab.discarded && tab.status === 'complete')
      .filter((tab) => originOf(tab.url) === origin && !ownTabs.has(tab.id!));
    // The tab used last is the likeliest to hold a live login.
    const [latest] = tabs.toSorted((a, b) => (b.lastAccessed ?? 0) - (a.lastAccessed ?? 0));
    if (latest) return latest.id!;
    if (!byUser) throw new SiteError('no_tab');
    return openTab(`${origin}/`, false);
  }

  return {
    origin,
    sleep,
    async page() {
      signal?.throwIfAborted();
      const tab =
        current === undefined ? undefined : await browser.tabs.get(current).catch(() => undefined);
      if (originOf(tab?.url) !== origin) current = await findTab();
      return pageOf(current!, [origin]);
    },
    async visit(url) {
      signal?.throwIfAborted();
      if (!byUser) throw new SiteError('no_tab');
      // A new tab each time: in a reused one, the old page can pass for the new.
      const earlier = [...opened];
      const id = await openTab(url, true);
      await closeTabs(earlier);
      return pageOf(id, [origin, originOf(url)]);
    },
    async fetch(url, init) {
      signal?.throwIfAborted();
      // A large upload brings a time limit of its own.
      const signals = [
        init?.signal ?? AbortSignal.timeout(REQUEST_TIME),
        ...(signal ? [signal] : []),
      ];
      try {
        return await fetch(url, {
          ...init,
          credentials: 'omit',
          redirect: 'error',
          cache: 'no-store',
          signal: AbortSignal.any(signals),
        });
      } catch {
        signal?.throwIfAborted();
        throw new SiteError('unreachable');
      }
    },
    close: () => closeTabs([...opened]),
  };
}
