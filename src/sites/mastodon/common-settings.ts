/** Settings that every server with the Mastodon API has. */
import type { Option, Setting } from '../../plan/setting.ts';
import { ALL_POSTS } from '../api/options.ts';
import { followersOnly } from '../fediverse/follow-approval.ts';

/** `unlisted` only keeps a post out of feeds and search. It has the same readers as `public`. */
export const VISIBILITIES: Option[] = [
  { id: 'public', admits: 'everyone' },
  { id: 'unlisted', admits: 'everyone', offered: false },
  followersOnly('private'),
];

export function postSettings(options: Option[], page: string): Setting[] {
  return [
    {
      id: 'new_posts',
      guards: ALL_POSTS,
      options,
      strength: 'default',
      mode: 'automatic',
      page,
      varies: 'own',
    },
    {
      id: 'post_visibility',
      guards: [['post']],
      options,
      strength: 'enforced',
      mode: 'fixed',
      perItem: 'own',
    },
  ];
}
