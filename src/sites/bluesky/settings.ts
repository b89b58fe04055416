import type { Option, Setting, SiteModel } from '../../plan/setting.ts';

/** A new list of this size still fits into one hour's write budget. */
const LIST = { effect: 'add', public: true, max: 1000 } as const;

const EVERYONE: Option = { id: 'everyone', admits: 'here:signed_in' };
const FOLLOWING: Option = { id: 'following', admits: 'here:following' };
const FOLLOWERS: Option = { id: 'followers', admits: 'here:follower' };
const NOBODY: Option = { id: 'nobody', admits: 'nobody' };
const PUBLIC: Option = { id: 'everyone', admits: 'everyone' };

/** A gate's rules are joined by "or", so mutuals, like any other audience, take a list. */
export const GATED_OPTIONS: Option[] = [
  { id: 'followers_and_following', admits: 'here:follower or here:following' },
  FOLLOWERS,
  FOLLOWING,
  NOBODY,
  { id: 'list', admits: 'nobody', list: LIST },
  { id: 'following_and_list', admits: 'here:following', list: LIST },
  { id: 'followers_and_list', admits: 'here:follower', list: LIST },
  { id: 'followers_following_and_list', admits: 'here:follower or here:following', list: LIST },
];

const POSTS = [['post'], ['picture'], ['video']];
const PROFILE = [['name'], ['profile']];

const REPLIES = { guards: [['reply']], options: [EVERYONE, ...GATED_OPTIONS] };
const QUOTES = { guards: [['quote']], options: [EVERYONE, NOBODY] };
const CHAT = { options: [EVERYONE, FOLLOWING, NOBODY], page: '/messages/settings' };

const ENFORCED = { strength: 'enforced', mode: 'automatic', blockable: true } as const;
const ADVISORY = {
  strength: 'advisory',
  mode: 'automatic',
  page: '/settings/privacy-and-security',
} as const;
const FOR_NEW_POSTS = {
  strength: 'default',
  mode: 'automatic',
  blockable: true,
  varies: 'under',
  page: '/moderation/interaction-settings',
} as const;

/** Every record on Bluesky is public, so a rule on who may read one can only be reported. */
function alwaysPublic(id: string, guards: string[][]): Setting {
  return { id, guards, options: [PUBLIC], strength: 'enforced', mode: 'fixed' };
}

export const model: SiteModel = {
  id: 'bluesky',
  relations: [
    { name: 'follower', entry: 'open' },
    { name: 'following', entry: 'chosen' },
    { name: 'mentioned', entry: 'unlisted' },
  ],
  settings: [
    { id: 'new_replies', ...REPLIES, ...FOR_NEW_POSTS },
    { id: 'replies', ...REPLIES, ...ENFORCED, perItem: 'under' },
    { id: 'new_quotes', ...QUOTES, ...FOR_NEW_POSTS },
    { id: 'quotes', ...QUOTES, ...ENFORCED, perItem: 'under' },
    { id: 'messages', guards: [['message']], ...CHAT, ...ENFORCED },
    { id: 'group_invites', guards: [['group_invite']], ...CHAT, ...ENFORCED },
    {
      id: 'activity_alerts',
      guards: [['activity_alert']],
      options: [FOLLOWERS, { id: 'mutuals', admits: 'here:mutual' }, NOBODY],
      page: '/settings/privacy-and-security/activity',
      ...ENFORCED,
    },
    {
      id: 'signed_out',
      guards: [...POSTS, ...PROFILE],
      options: [PUBLIC, { id: 'signed_in', admits: 'here:signed_in' }],
      ...ADVISORY,
    },
    { id: 'recommendations', guards: [['discovery']], options: [PUBLIC, NOBODY], ...ADVISORY },
    { ...alwaysPublic('posts', POSTS), varies: 'own' },
    alwaysPublic('profile', PROFILE),
    alwaysPublic('contacts', [['contacts']]),
    alwaysPublic('likes', [['activity']]),
    { ...alwaysPublic('follow', [['follow']]), options: [EVERYONE], blockable: true },
    { ...alwaysPublic('reposts', [['reshare']]), options: [EVERYONE], blockable: true },
  ],
  actions: { block: 'automatic' },
  publicBlocks: true,
};
