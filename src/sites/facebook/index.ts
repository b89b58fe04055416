/** Facebook. Hedgerow sends it no request: it reads what the page loads, and works its controls. */
import { openAssisted } from '../assisted/session.ts';
import type { Stops } from '../assisted/tab.ts';
import type { Site } from '../site.ts';
import { identify } from './account.ts';
import { exportFile } from './export-file.ts';
import { ACCOUNTS_CENTER, settings } from './settings.ts';
import { ORIGIN } from './watch-list.ts';
import { watcher } from './watcher.ts';

const stops: Stops = {
  challenge: /^\/(checkpoint|(privacy\/)?consent)\b/,
  login: /^\/login/,
  loads: /\.facebook\.com\/api\/graphql\//,
};

export const facebook: Site = {
  id: 'facebook',
  name: 'Facebook',
  evidence: 'stand_in',
  origin: ORIGIN,
  hosts: [`${ACCOUNTS_CENTER}/*`],
  restricted: true,
  relations: [
    // No setting tells a mere follower from a stranger, so the words for following mean friends.
    { name: 'friend', entry: 'chosen', implies: ['follower', 'following', 'friend_of_friend'] },
    { name: 'friend_of_friend', entry: 'unlisted' },
  ],
  settings,
  actions: { block: 'guided' },
  exportFile,
  watcher,
  open: (env) => openAssisted(env, { settings, stops, identify }),
};
