import { akkoma } from './akkoma/index.ts';
import { bluesky } from './bluesky/index.ts';
import { facebook } from './facebook/index.ts';
import { github } from './github/index.ts';
import { gotosocial } from './gotosocial/index.ts';
import { instagram } from './instagram/index.ts';
import { linkedin } from './linkedin/index.ts';
import { mastodon } from './mastodon/index.ts';
import { misskey } from './misskey/index.ts';
import { reddit } from './reddit/index.ts';
import type { Site } from './site.ts';
import { solid } from './solid/index.ts';
import { x } from './x/index.ts';

/** Every supported site, in the order the user sees them. */
export const sites: readonly Site[] = [
  bluesky,
  mastodon,
  misskey,
  gotosocial,
  akkoma,
  github,
  solid,
  x,
  linkedin,
  facebook,
  instagram,
  reddit,
];

export function siteById(id: string): Site {
  const site = sites.find((each) => each.id === id);
  if (!site) throw new Error(`Unknown site: ${id}`);
  return site;
}
