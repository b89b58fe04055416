import type { Site } from '../site.ts';
import { identify } from './account.ts';
import { API, RedditSession } from './session.ts';
import { settings } from './settings.ts';
import { watcher } from './watcher.ts';

export const reddit: Site = {
  id: 'reddit',
  name: 'Reddit',
  evidence: 'stand_in',
  origin: 'https://www.reddit.com',
  hosts: [API, ...watcher.origins].map((origin) => `${origin}/*`),
  restricted: true,
  relations: [
    { name: 'friend', entry: 'chosen' },
    // The user chooses them, but we never see that list.
    { name: 'trusted', entry: 'unlisted' },
    { name: 'month_old', entry: 'open' },
    { name: 'moderator', entry: 'unlisted' },
  ],
  settings,
  actions: { block: 'guided' },
  batchSize: settings.length,
  watcher,
  open: async (env) => new RedditSession(env, await identify(await env.page())),
};
