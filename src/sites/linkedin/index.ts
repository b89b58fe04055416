/** LinkedIn. Hedgerow asks it only who is logged in; all else is done on its own pages. */
import { openAssisted } from '../assisted/session.ts';
import type { Site } from '../site.ts';
import { identify, stops } from './account.ts';
import { dataSettings } from './data-settings.ts';
import { memberSettings } from './member-settings.ts';
import { ORIGIN } from './watch-list.ts';
import { watcher } from './watcher.ts';

const settings = [...memberSettings, ...dataSettings];

export const linkedin: Site = {
  id: 'linkedin',
  name: 'LinkedIn',
  evidence: 'stand_in',
  origin: ORIGIN,
  restricted: true,
  relations: [
    // No setting tells a mere follower from a stranger, so the words for following mean connections.
    { name: 'connection', entry: 'chosen', implies: ['follower', 'following', 'friend_of_friend'] },
    { name: 'friend_of_friend', entry: 'unlisted', implies: ['network'] },
    { name: 'network', entry: 'unlisted' },
    { name: 'knows_email', entry: 'unlisted' },
  ],
  settings,
  actions: { block: 'guided' },
  watcher,
  open: (env) => openAssisted(env, { settings, stops, identify }),
};
