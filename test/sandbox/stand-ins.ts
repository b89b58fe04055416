import { Akkoma } from './akkoma/index.ts';
import { Bluesky } from './bluesky/index.ts';
import { FacebookStandIn } from './facebook/stand-in.ts';
import { GitHub } from './github/index.ts';
import { GoToSocial } from './gotosocial/index.ts';
import { InstagramStandIn } from './instagram/stand-in.ts';
import { LinkedInStandIn } from './linkedin/stand-in.ts';
import { Mastodon } from './mastodon/index.ts';
import { Misskey } from './misskey/index.ts';
import { RedditStandIn } from './reddit/stand-in.ts';
import { Solid } from './solid/index.ts';
import type { StandIn } from './stand-in.ts';
import { XStandIn } from './x/stand-in.ts';

/** Every site of the sandbox, by its id in src/sites. Each call makes one with fresh sample data. */
export const STAND_INS: Record<string, () => StandIn | Promise<StandIn>> = {
  // One line a site, in alphabetical order.
  akkoma: () => new Akkoma(),
  bluesky: Bluesky.create,
  facebook: () => new FacebookStandIn(),
  github: () => new GitHub(),
  gotosocial: () => new GoToSocial(),
  instagram: () => new InstagramStandIn(),
  linkedin: () => new LinkedInStandIn(),
  mastodon: () => new Mastodon(),
  misskey: () => new Misskey(),
  reddit: () => new RedditStandIn(),
  solid: () => Solid.create(),
  x: () => new XStandIn(),
};
