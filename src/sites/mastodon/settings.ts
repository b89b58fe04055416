import type { Option, SiteModel } from '../../plan/setting.ts';
import { onOff, openToAccounts, PUBLIC_PROFILE, SIGNED_IN } from '../api/options.ts';
import { followersOnly, lockSetting, RELATIONS } from '../fediverse/follow-approval.ts';
import { postSettings, VISIBILITIES } from './common-settings.ts';

export const PRIVACY_PAGE = '/settings/privacy';
const POSTING_PAGE = '/settings/preferences/posting_defaults';

export const QUOTERS: Option[] = [
  { id: 'public', admits: SIGNED_IN },
  followersOnly('followers'),
  { id: 'nobody', admits: 'nobody' },
];

export const model: SiteModel = {
  id: 'mastodon',
  relations: RELATIONS,
  actions: { block: 'automatic', remove_follower: 'automatic', approve_follower: 'automatic' },
  settings: [
    lockSetting(PRIVACY_PAGE, { acceptsWaiting: true }),
    ...postSettings(VISIBILITIES, POSTING_PAGE),
    {
      id: 'new_quotes',
      guards: [['quote']],
      options: QUOTERS,
      strength: 'default',
      mode: 'automatic',
      page: POSTING_PAGE,
      blockable: true,
      varies: 'under',
    },
    {
      id: 'hide_collections',
      guards: [['contacts']],
      options: onOff('nobody', 'everyone'),
      strength: 'enforced',
      mode: 'automatic',
      page: '/profile/edit',
    },
    {
      id: 'discoverable',
      guards: [['discovery']],
      options: onOff('everyone', 'nobody'),
      strength: 'advisory',
      mode: 'automatic',
      page: PRIVACY_PAGE,
    },
    {
      id: 'indexable',
      guards: [['search_indexing', 'under:post']],
      options: onOff('everyone', 'nobody'),
      strength: 'advisory',
      mode: 'automatic',
      page: PRIVACY_PAGE,
    },
    {
      id: 'post_quotes',
      guards: [['quote']],
      options: QUOTERS,
      strength: 'enforced',
      mode: 'automatic',
      blockable: true,
      perItem: 'under',
    },
    {
      id: 'notifications',
      guards: [['notification']],
      options: [
        { id: 'everyone', admits: SIGNED_IN },
        followersOnly('followers'),
        { id: 'following', admits: 'here:following' },
        { id: 'mutuals', admits: 'here:mutual' },
      ],
      strength: 'enforced',
      mode: 'automatic',
      page: '/notifications',
      blockable: true,
    },
    {
      id: 'message_notifications',
      guards: [['notification', 'under:message']],
      options: [
        { id: 'everyone', admits: SIGNED_IN },
        { id: 'following', admits: 'here:following' },
      ],
      strength: 'enforced',
      mode: 'automatic',
      page: '/notifications',
      blockable: true,
    },
    {
      id: 'search_engines',
      guards: [['search_indexing']],
      options: onOff('everyone', 'nobody'),
      strength: 'advisory',
      mode: 'guided',
      page: PRIVACY_PAGE,
    },
    {
      id: 'show_application',
      guards: [['activity']],
      options: onOff('everyone', 'nobody'),
      strength: 'enforced',
      mode: 'guided',
      page: PRIVACY_PAGE,
    },
    {
      id: 'email_subscriptions',
      guards: [['follow']],
      options: onOff('everyone', 'nobody'),
      strength: 'enforced',
      mode: 'guided',
      page: PRIVACY_PAGE,
    },
    PUBLIC_PROFILE,
    openToAccounts('replies', 'reply'),
    openToAccounts('boosts', 'reshare'),
    openToAccounts('mentions', 'mention'),
    openToAccounts('messages', 'message'),
  ],
};
