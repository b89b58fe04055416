/** The two optional grants, and the hosts that must outlast their withdrawal. */
import { useEffect, useState } from 'preact/hooks';
import browser from 'webextension-polyfill';
import { ANY_SERVER, hostsOf } from '../../sites/hosts.ts';
import { siteById, sites } from '../../sites/index.ts';
import type { Connection } from '../../store/records.ts';

export const GRANTS = {
  known: [...new Set(sites.flatMap((site) => (site.origin ? hostsOf(site) : [])))],
  any: [ANY_SERVER],
};

export function hostsInUse(connections: Connection[]): string[] {
  return [...new Set(connections.flatMap(({ site, origin }) => hostsOf(siteById(site), origin)))];
}

/** Whether the browser grants all of these now. It can also be changed in the browser's settings. */
export function useGranted(origins: string[]): boolean | undefined {
  const [granted, setGranted] = useState<boolean>();
  useEffect(() => {
    const look = () => void browser.permissions.contains({ origins }).then(setGranted);
    const events = [browser.permissions.onAdded, browser.permissions.onRemoved];
    look();
    for (const event of events) event.addListener(look);
    return () => events.forEach((event) => event.removeListener(look));
  }, [String(origins)]);
  return granted;
}

/** Call it before any `await`: browsers take a request only within the user's click. */
export async function withdraw(grant: string[], inUse: string[]): Promise<void> {
  // A site that was turned on under the wide grant may have no grant of its own yet.
  const keep = async () =>
    inUse.length > 0 &&
    grant.includes(ANY_SERVER) &&
    browser.permissions.request({ origins: inUse });
  await keep();
  await browser.permissions.remove({ origins: grant.filter((host) => !inUse.includes(host)) });
  // Chromium takes every host under a pattern with it, and gives those back without asking.
  if (!(await browser.permissions.contains({ origins: inUse }))) await keep();
}

export async function withdrawAll(): Promise<void> {
  const { origins = [] } = await browser.permissions.getAll();
  if (origins.length > 0) await browser.permissions.remove({ origins });
}
