import type { Option, Setting, SiteModel } from '../../plan/setting.ts';
import { ALL_POSTS, onOff, openToAccounts, PUBLIC_PROFILE, SIGNED_IN } from '../api/options.ts';
import { followersOnly, lockSetting, RELATIONS } from '../fediverse/follow-approval.ts';
import { postSettings, VISIBILITIES } from '../mastodon/common-settings.ts';

const PROFILE_PAGE = '/settings/user/profile';
const POSTS_PAGE = '/settings/user/posts';

/** Each default interaction policy: the visibility of the posts, and the rule. */
export const POLICIES = {
  public_replies: ['public', 'can_reply'],
  unlisted_replies: ['unlisted', 'can_reply'],
  private_replies: ['private', 'can_reply'],
  public_boosts: ['public', 'can_reblog'],
  unlisted_boosts: ['unlisted', 'can_reblog'],
} as const;

const CLOSER_CIRCLES: Option[] = [
  followersOnly('followers'),
  { id: 'following', admits: 'here:following' },
  { id: 'nobody', admits: 'nobody' },
];

const ALL_CIRCLES: Option[] = [
  { id: 'everyone', admits: SIGNED_IN },
  followersOnly('either', 'here:follower or here:following'),
  ...CLOSER_CIRCLES,
];

export const WEB_POSTS: Option[] = [
  { id: 'public', admits: 'everyone' },
  { id: 'unlisted', admits: 'everyone', offered: false },
  { id: 'none', admits: SIGNED_IN },
];

function onProfile(id: string, things: string[], options: Option[]): Setting {
  const guards = things.map((thing) => [thing]);
  return { id, guards, options, strength: 'enforced', mode: 'automatic', page: PROFILE_PAGE };
}

export const model: SiteModel = {
  id: 'gotosocial',
  relations: RELATIONS,
  // It has no call that removes a follower.
  actions: { block: 'automatic', approve_follower: 'automatic' },
  settings: [
    lockSetting(PROFILE_PAGE, {}),
    ...postSettings(VISIBILITIES, POSTS_PAGE),
    onProfile('hide_collections', ['contacts'], onOff('nobody', 'everyone')),
    onProfile('rss', ['follow'], onOff('everyone', 'nobody')),
    { ...onProfile('web_posts', ALL_POSTS.flat(), WEB_POSTS), strength: 'advisory' },
    {
      ...onProfile('discoverable', ['discovery', 'search_indexing'], onOff('everyone', 'nobody')),
      strength: 'advisory',
    },
    ...Object.entries(POLICIES).map(([id, [visibility, rule]]): Setting => ({
      id,
      guards: [[rule === 'can_reply' ? 'reply' : 'reshare']],
      options: visibility === 'private' ? CLOSER_CIRCLES : ALL_CIRCLES,
      strength: 'default',
      mode: 'automatic',
      page: POSTS_PAGE,
      blockable: true,
      varies: 'under',
    })),
    PUBLIC_PROFILE,
    openToAccounts('mentions', 'mention'),
    openToAccounts('messages', 'message'),
  ],
};
