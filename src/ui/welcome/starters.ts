/** The starting policies. Their category names and comments are in the user's language. */
import type { ThingName } from '../../policy/vocabulary.ts';

export const STARTERS = ['private', 'friends', 'public'] as const;
export type Starter = (typeof STARTERS)[number];

/** `chosen` and `circle` are categories that each starting policy defines. */
type Who = 'everyone' | 'here:signed_in' | 'circle' | 'chosen' | 'me' | 'nobody';

/** Every built-in thing is in exactly one category. Who reaches it is in the order of STARTERS. */
const CATEGORIES = {
  basics: [['name', 'profile'], 'here:signed_in', 'everyone', 'everyone'],
  background: [['organization', 'interest'], 'chosen', 'circle', 'everyone'],
  personal: [['age', 'relationship', 'online_status'], 'me', 'chosen', 'me'],
  contact: [['address', 'email', 'phone', 'location'], 'me', 'me', 'me'],
  traces: [['contacts', 'activity', 'tagged_post'], 'me', 'circle', 'everyone'],
  shared: [['post', 'picture', 'video', 'story'], 'circle', 'circle', 'everyone'],
  talk: [['reply', 'mention', 'notification'], 'chosen', 'chosen', 'everyone'],
  direct: [['message', 'group_invite'], 'chosen', 'chosen', 'chosen'],
  spreading: [['quote', 'reshare', 'download'], 'nobody', 'circle', 'everyone'],
  marking: [['tagging', 'post_on_profile'], 'nobody', 'chosen', 'chosen'],
  following: [['follow', 'activity_alert'], 'circle', 'circle', 'everyone'],
  meeting: [['discovery', 'friend_request'], 'chosen', 'everyone', 'everyone'],
  search: [['search_indexing'], 'nobody', 'nobody', 'everyone'],
  lookup: [['find_by_email', 'find_by_phone'], 'nobody', 'nobody', 'nobody'],
  data: [
    ['ad_targeting', 'ai_training', 'data_sharing', 'personalization'],
    'nobody',
    'nobody',
    'nobody',
  ],
} satisfies Record<string, [ThingName[], Who, Who, Who]>;

export function whoReaches(starter: Starter, category: keyof typeof CATEGORIES): Who {
  return CATEGORIES[category][STARTERS.indexOf(starter) + 1] as Who;
}

export function starterText(starter: Starter, say: (key: string) => string): string {
  const name = (id: string): string => say(`starter_name_${id}`);
  const categories = Object.keys(CATEGORIES) as (keyof typeof CATEGORIES)[];
  const audiences = categories.map((id) => whoReaches(starter, id));
  const people = (who: Who): string => (who === 'chosen' || who === 'circle' ? name(who) : who);
  return [
    `# ${say(`starter_${starter}`)}: ${say(`starter_${starter}_lead`)}`,
    '',
    `people ${name('chosen')} = here:following or here:friend or here:connection`,
    ...(audiences.includes('circle')
      ? [`people ${name('circle')} = ${name('chosen')} or here:follower`]
      : []),
    '',
    ...categories.map((id) => `things ${name(id)} = ${CATEGORIES[id][0].join(' or ')}`),
    '',
    ...categories.map((id, index) => `allow ${name(id)} to ${people(audiences[index]!)}`),
    'default me',
    '',
  ].join('\n');
}
