/** The starting policies. Their category names and comments are in the user's language. */

export const STARTERS = ['private', 'friends', 'public'] as const;
export type Starter = (typeof STARTERS)[number];

/** `chosen` and `circle` are categories that each starting policy defines. */
type Who = 'everyone' | 'here:signed_in' | 'circle' | 'chosen' | 'me' | 'nobody';

/** It is no picture, and saying so keeps it from overlapping with the portrait. */
export const LIST_OF_ACCOUNTS = 'profile and card:accounts and not picture';

/** Every built-in thing has exactly one category of its own. Who reaches it is in the order of STARTERS. */
const CATEGORIES = {
  basics: ['name or profile', 'here:signed_in', 'everyone', 'everyone'],
  portrait: ['profile and picture', 'circle', 'everyone', 'everyone'],
  // The list ties one's accounts to each other, which no single profile does.
  accounts: [LIST_OF_ACCOUNTS, 'chosen', 'chosen', 'everyone'],
  background: ['organization or interest', 'chosen', 'circle', 'everyone'],
  personal: ['age or relationship or online_status', 'me', 'chosen', 'me'],
  contact: ['address or email or phone or location', 'me', 'me', 'me'],
  traces: ['contacts or activity', 'me', 'circle', 'everyone'],
  shared: ['post or picture or video or story or tagged_post', 'circle', 'circle', 'everyone'],
  talk: ['reply or mention or notification', 'chosen', 'chosen', 'everyone'],
  direct: ['message or group_invite', 'chosen', 'chosen', 'chosen'],
  spreading: ['quote or reshare or download', 'nobody', 'circle', 'everyone'],
  marking: ['tagging or post_on_profile', 'nobody', 'chosen', 'chosen'],
  following: ['follow or activity_alert', 'circle', 'circle', 'everyone'],
  meeting: ['discovery or friend_request', 'chosen', 'everyone', 'everyone'],
  search: ['search_indexing', 'nobody', 'nobody', 'everyone'],
  lookup: ['find_by_email or find_by_phone', 'nobody', 'nobody', 'nobody'],
  data: [
    'ad_targeting or ai_training or data_sharing or personalization',
    'nobody',
    'nobody',
    'nobody',
  ],
} satisfies Record<string, [things: string, ...who: [Who, Who, Who]]>;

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
    ...categories.map((id) => `things ${name(id)} = ${CATEGORIES[id][0]}`),
    '',
    ...categories.map((id, index) => `allow ${name(id)} to ${people(audiences[index]!)}`),
    'default me',
    '',
  ].join('\n');
}
