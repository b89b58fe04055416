/** Instagram. Hedgerow sends it no request: it reads what the page loads, and works its controls. */
import { openAssisted } from '../assisted/session.ts';
import type { Stops } from '../assisted/tab.ts';
import type { Site } from '../site.ts';
import { carried, identify } from './account.ts';
import { exportFile } from './export-file.ts';
import { settings } from './settings.ts';
import { ORIGIN } from './watch-list.ts';
import { watcher } from './watcher.ts';

const stops: Stops = {
  challenge: /^\/(challenge|checkpoint|consent|accounts\/suspended)\b/,
  login: /^\/accounts\/login/,
  loads: /^https:\/\/www\.instagram\.com\/api\//,
};

export const instagram: Site = {
  id: 'instagram',
  name: 'Instagram',
  evidence: 'stand_in',
  origin: ORIGIN,
  restricted: true,
  relations: [
    // Options that rest on this say that they need a private account.
    { name: 'follower', entry: 'chosen' },
    { name: 'following', entry: 'chosen' },
  ],
  settings,
  actions: { block: 'guided', remove_follower: 'guided' },
  exportFile,
  watcher,
  open: (env) => openAssisted(env, { settings, stops, identify, carried }),
};
