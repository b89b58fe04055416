/** The built-in names. One word serves every site, so a rule means the same everywhere. */

/** Built-in things, grouped as the editor offers them. */
export const THING_GROUPS = {
  profile: [
    'name',
    'profile',
    'organization',
    'address',
    'interest',
    'age',
    'email',
    'phone',
    'location',
    'relationship',
    'contacts',
  ],
  content: ['post', 'picture', 'video', 'story', 'tagged_post', 'activity', 'online_status'],
  actions: [
    'message',
    'reply',
    'quote',
    'reshare',
    'download',
    'mention',
    'tagging',
    'follow',
    'friend_request',
    'group_invite',
    'post_on_profile',
    'activity_alert',
    'notification',
  ],
  discovery: ['discovery', 'find_by_email', 'find_by_phone', 'search_indexing'],
  data: ['ad_targeting', 'ai_training', 'data_sharing', 'personalization'],
} as const;

export type ThingName = (typeof THING_GROUPS)[keyof typeof THING_GROUPS][number];

export const THING_NAMES: readonly ThingName[] = Object.values(THING_GROUPS).flat();

export const PEOPLE_NAMES = ['everyone', 'nobody', 'me'] as const;
