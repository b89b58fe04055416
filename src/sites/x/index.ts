/** X. Hedgerow sends it no request: it reads what the page loads, and works the page's controls. */
import { openAssisted } from '../assisted/session.ts';
import type { Site } from '../site.ts';
import { identify } from './account.ts';
import { settings } from './settings.ts';
import { watcher } from './watcher.ts';

const stops = {
  challenge: /^\/account\/access/,
  login: /^\/(i\/flow\/)?login/,
  loads:
    /\/(account\/settings\.json|p13n_preferences\.json|AudienceAndTaggingQuery|GrokSettingsScreenQuery)$/,
};

export const x: Site = {
  id: 'x',
  name: 'X',
  evidence: 'stand_in',
  origin: 'https://x.com',
  restricted: true,
  relations: [
    // Options that rest on this say that they need a protected account.
    { name: 'follower', entry: 'chosen' },
    { name: 'following', entry: 'chosen' },
    // Both are for sale.
    { name: 'verified', entry: 'open' },
    { name: 'subscriber', entry: 'open' },
  ],
  settings,
  actions: { block: 'guided', remove_follower: 'guided' },
  watcher,
  open: (env) => openAssisted(env, { settings, stops, identify }),
};
