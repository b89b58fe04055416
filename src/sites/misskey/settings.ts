import type { Option, Setting, SiteModel } from '../../plan/setting.ts';
import {
  ALL_POSTS,
  alwaysOpen,
  onOff,
  openToAccounts,
  PUBLIC_PROFILE,
  publicText,
  SIGNED_IN,
} from '../api/options.ts';
import { followersOnly, lockSetting, RELATIONS } from '../fediverse/follow-approval.ts';

const PRIVACY_PAGE = '/settings/privacy';

export const LIST_VIEWERS: Option[] = [
  { id: 'public', admits: 'everyone' },
  followersOnly('followers'),
  { id: 'private', admits: 'nobody' },
];

export const CHATTERS: Option[] = [
  { id: 'everyone', admits: SIGNED_IN },
  followersOnly('followers'),
  { id: 'following', admits: 'here:following' },
  { id: 'mutual', admits: 'here:mutual' },
  { id: 'none', admits: 'nobody' },
];

/** `home` only keeps a note out of the public timelines. It has the same readers as `public`. */
export const VISIBILITIES: Option[] = [
  { id: 'public', admits: 'everyone' },
  { id: 'home', admits: 'everyone', offered: false },
  followersOnly('followers'),
];

/** Each kind of notification, with the thing that it tells of. */
export const NOTIFICATIONS = {
  mention: ['under:mention'],
  reply: ['under:reply'],
  quote: ['under:quote'],
  renote: ['under:reshare'],
  reaction: [],
};

function automatic(id: string, thing: string, options: Option[]): Setting {
  return {
    id,
    guards: [[thing]],
    options,
    strength: 'enforced',
    mode: 'automatic',
    page: PRIVACY_PAGE,
  };
}

function advisory(id: string, thing: string, options: Option[]): Setting {
  return { ...automatic(id, thing, options), strength: 'advisory' };
}

/** Misskey keeps no filtered inbox: a notification that it holds back is gone for good. */
const FEWER_SENDERS: Option[] = [
  followersOnly('either', 'here:follower or here:following'),
  followersOnly('followers'),
  { id: 'following', admits: 'here:following' },
  { id: 'mutuals', admits: 'here:mutual' },
  { id: 'nobody', admits: 'nobody', offered: false },
];

function notification(kind: string, about: string[]): Setting {
  return {
    id: `${kind}_notifications`,
    guards: [['notification', ...about]],
    options: [
      { id: 'everyone', admits: SIGNED_IN },
      ...FEWER_SENDERS.map((option): Option => ({ ...option, irreversible: true })),
    ],
    strength: 'enforced',
    mode: 'automatic',
    page: '/settings/notifications',
  };
}

export const model: SiteModel = {
  id: 'misskey',
  relations: RELATIONS,
  actions: { block: 'automatic', remove_follower: 'automatic', approve_follower: 'automatic' },
  settings: [
    lockSetting(PRIVACY_PAGE, { acceptsWaiting: true, hasBypass: true }),
    {
      ...advisory('all_notes', 'post', [
        { id: 'everyone', admits: 'everyone' },
        { id: 'signed_in', admits: SIGNED_IN },
        followersOnly('followers'),
        // It would also hide direct notes from those whom they were sent to.
        { id: 'only_me', admits: 'nobody', offered: false },
      ]),
      guards: ALL_POSTS,
      varies: 'own',
    },
    {
      id: 'new_notes',
      guards: ALL_POSTS,
      options: [
        ...VISIBILITIES,
        { id: 'specified', admits: 'nobody', offered: false },
        { id: 'remembered', admits: 'everyone', offered: false },
      ],
      strength: 'default',
      mode: 'guided',
      page: '/settings/preferences',
      varies: 'own',
    },
    {
      id: 'note_visibility',
      guards: [['post']],
      options: [...VISIBILITIES, { id: 'signed_in', admits: SIGNED_IN }],
      strength: 'enforced',
      mode: 'fixed',
      perItem: 'own',
    },
    automatic('followers_list', 'contacts', LIST_VIEWERS),
    automatic('following_list', 'contacts', LIST_VIEWERS),
    { ...automatic('chat', 'message', CHATTERS), blockable: true },
    automatic('hide_online_status', 'online_status', onOff('nobody', 'everyone')),
    automatic('public_reactions', 'activity', onOff('everyone', 'nobody')),
    advisory('explorable', 'discovery', onOff('everyone', 'nobody')),
    advisory('reject_crawlers', 'search_indexing', onOff('nobody', 'everyone')),
    advisory('reject_ai', 'ai_training', onOff('nobody', 'everyone')),
    publicText('birthday', 'age', '/settings/profile'),
    publicText('location', 'location', '/settings/profile'),
    ...Object.entries(NOTIFICATIONS).map(([kind, about]) => notification(kind, about)),
    PUBLIC_PROFILE,
    openToAccounts('replies', 'reply'),
    { ...openToAccounts('renotes', 'reshare'), guards: [['reshare'], ['quote']] },
    alwaysOpen('mentions', ['mention'], 'signed_in'),
    alwaysOpen('direct_notes', ['message'], 'signed_in'),
  ],
};
