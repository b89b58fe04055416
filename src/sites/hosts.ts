/** The host permissions that Hedgerow may ask for. It has none at install. */
import type { Site } from './site.ts';

/** Watches for a login on any server, as a fediverse server can have any name. */
export const ANY_SERVER = 'https://*/*';

/** What to ask for when a site is turned on at this origin. */
export function hostsOf(site: Site, origin = site.origin): string[] {
  // Where Hedgerow has a login of its own, it needs no tab, and the server lets any app call it.
  if (site.signIn) return [];
  return [...(origin ? [`${origin}/*`] : []), ...(site.hosts ?? [])];
}
