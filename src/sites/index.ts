import { bluesky } from './bluesky/index.ts';
import { mastodon } from './mastodon/index.ts';
import { reddit } from './reddit/index.ts';
import type { Site } from './site.ts';
import { x } from './x/index.ts';

/** Every supported site, in the order the user sees them. */
export const sites: readonly Site[] = [bluesky, mastodon, x, reddit];

export function siteById(id: string): Site {
  const site = sites.find((each) => each.id === id);
  if (!site) throw new Error(`Unknown site: ${id}`);
  return site;
}
