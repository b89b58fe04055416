/** Reddit's settings. The fields are those that PRAW documents for the preference call. */
import type { Setting } from '../../plan/setting.ts';
import { onOrOff } from '../assisted/control.ts';

export interface RedditSetting extends Setting {
  /** The preferences behind it, and what each option sets them all to. The widest comes first. */
  preference?: { fields: string[]; values: Record<string, boolean | string> };
}

const OLD_PAGE = 'https://old.reddit.com/prefs';

/** A switch that lets anyone see or use a thing. */
function toggle(id: string, thing: string, page: string, ...fields: string[]): RedditSetting {
  return {
    id,
    guards: [[thing]],
    options: onOrOff('everyone'),
    strength: 'enforced',
    mode: 'assisted',
    page,
    preference: { fields, values: { on: true, off: false } },
  };
}

export const settings: RedditSetting[] = [
  {
    ...toggle('search', 'search_indexing', '/settings/privacy'),
    strength: 'advisory',
    // The field is the inverse of the label.
    preference: { fields: ['hide_from_robots'], values: { on: false, off: true } },
  },
  toggle('votes', 'activity', OLD_PAGE, 'public_votes'),
  toggle('communities', 'interest', '/settings/profile', 'top_karma_subreddits'),
  toggle('presence', 'online_status', OLD_PAGE, 'show_presence'),
  toggle('research', 'data_sharing', OLD_PAGE, 'research'),
  toggle('click_tracking', 'personalization', OLD_PAGE, 'allow_clicktracking'),
  toggle('feed', 'personalization', '/settings/preferences', 'feed_recommendations_enabled'),
  toggle('nearby', 'personalization', '/settings/account', 'show_location_based_recommendations'),
  toggle('activity_ads', 'ad_targeting', '/settings/privacy', 'activity_relevant_ads'),
  // Nobody knows which of these today's one switch drives, so it is off only when all are.
  toggle(
    'partner_ads',
    'ad_targeting',
    '/settings/privacy',
    'third_party_data_personalized_ads',
    'third_party_site_data_personalized_ads',
    'third_party_personalized_ads',
    'third_party_site_data_personalized_content',
  ),
  {
    // Only undated clients write this field.
    ...toggle('followers', 'follow', '/settings/privacy', 'enable_followers'),
    options: onOrOff('here:signed_in'),
    mode: 'guided',
  },
  {
    id: 'inbox',
    guards: [['message']],
    options: [
      { id: 'everyone', admits: 'here:signed_in' },
      { id: 'trusted', admits: 'here:trusted' },
    ],
    strength: 'enforced',
    mode: 'guided',
    page: '/settings/privacy',
    blockable: true,
    preference: {
      fields: ['accept_pms'],
      values: { everyone: 'everyone', trusted: 'whitelisted' },
    },
  },
  {
    id: 'chat',
    guards: [['message']],
    options: [
      { id: 'everyone', admits: 'here:signed_in' },
      { id: 'older', admits: 'here:month_old' },
      { id: 'nobody', admits: 'nobody' },
    ],
    strength: 'enforced',
    mode: 'guided',
    page: '/settings/privacy',
    blockable: true,
  },
  {
    id: 'history',
    guards: [['activity']],
    options: [
      { id: 'all', admits: 'everyone' },
      { id: 'some', admits: 'everyone', offered: false },
      { id: 'hidden', admits: 'here:moderator' },
    ],
    strength: 'enforced',
    mode: 'guided',
    page: '/settings/profile',
  },
  {
    id: 'follower_count',
    guards: [['contacts']],
    options: onOrOff('everyone'),
    strength: 'enforced',
    mode: 'guided',
    page: '/settings/profile',
  },
  {
    id: 'location',
    guards: [['personalization']],
    options: [
      { id: 'set', admits: 'everyone', offered: false },
      { id: 'none', admits: 'nobody' },
    ],
    strength: 'enforced',
    mode: 'guided',
    page: '/settings/account',
  },
  {
    id: 'apps',
    guards: [['data_sharing']],
    options: [
      { id: 'kept', admits: 'everyone', offered: false },
      { id: 'removed', admits: 'nobody', irreversible: true },
    ],
    strength: 'enforced',
    mode: 'guided',
    page: '/settings/privacy',
  },
  {
    id: 'posts',
    guards: [['post'], ['picture'], ['video']],
    options: [{ id: 'everyone', admits: 'everyone' }],
    strength: 'enforced',
    mode: 'fixed',
  },
  {
    id: 'profile',
    guards: [['name'], ['profile']],
    options: [{ id: 'everyone', admits: 'everyone' }],
    strength: 'enforced',
    mode: 'fixed',
  },
];
