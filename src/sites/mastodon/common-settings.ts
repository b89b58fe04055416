/** Settings that every server with the Mastodon API has. */
import type { Option, Setting } from '../../plan/setting.ts';
import { alwaysOpen } from '../api/options.ts';
import { followersOnly } from '../fediverse/follow-approval.ts';

/** `unlisted` only keeps a post out of feeds and search. It has the same readers as `public`. */
export const VISIBILITIES: Option[] = [
  { id: 'public', admits: 'everyone' },
  { id: 'unlisted', admits: 'everyone', offered: false },
  followersOnly('private'),
];

export function postSettings(options: Option[], page: string): Setting[] {
  const guards = [['post']];
  return [
    {
      id: 'new_posts',
      guards,
      options,
      strength: 'default',
      mode: 'automatic',
      page,
      varies: 'own',
    },
    { id: 'post_visibility', guards, options, strength: 'enforced', mode: 'fixed', perItem: 'own' },
  ];
}

export const PUBLIC_PROFILE = alwaysOpen('profile', ['name', 'profile'], 'everyone');

/** Only a block stops these. */
export function openToAccounts(id: string, thing: string): Setting {
  return { ...alwaysOpen(id, [thing], 'signed_in'), blockable: true };
}

export function idsOf(options: Option[]): string[] {
  return options.map(({ id }) => id);
}
