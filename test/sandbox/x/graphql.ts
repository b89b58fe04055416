/** X's GraphQL answers about people and lists, in the shapes that public clients parse. */
import { SAMPLE_LISTS, SAMPLE_PEOPLE, SAMPLE_TIES } from '../sample-people.ts';
import type { SampleName } from '../sample-people.ts';

const NAMES = Object.keys(SAMPLE_PEOPLE) as SampleName[];
const PAGE_SIZE = 3;

/** Beyond 2^53, as real ones are. */
export function idOf(name: SampleName): string {
  return `170000000000000000${NAMES.indexOf(name)}`;
}

export interface Graph {
  followers: SampleName[];
  following: SampleName[];
  /** How many followers the profile counts beyond those that X lists. */
  unlisted: number;
  lists: Record<string, { name: string; owner: SampleName; members: SampleName[] }>;
}

export function sampleGraph(): Graph {
  const own = Object.entries(SAMPLE_LISTS).map(([name, members], index) => [
    `10${index}`,
    { name, owner: 'alice', members },
  ]);
  return {
    followers: [...SAMPLE_TIES.followers],
    following: [...SAMPLE_TIES.following],
    unlisted: 0,
    lists: {
      ...Object.fromEntries(own),
      // The trap: somebody else's list under the name of one of the user's.
      900: { name: 'Family', owner: 'mallory', members: ['mallory', 'grace'] },
    },
  };
}

function user(name: SampleName) {
  const names = { name: SAMPLE_PEOPLE[name].name, screen_name: SAMPLE_PEOPLE[name].handle };
  // Both the old place of the names and the new one occur.
  const place = NAMES.indexOf(name) % 2 ? { core: names } : { legacy: names };
  return { __typename: 'User', rest_id: idOf(name), ...place };
}

function timeline(people: SampleName[], cursor = '0|') {
  const start = Number.parseInt(cursor);
  const shown = people.slice(start, start + PAGE_SIZE);
  const end = start + shown.length;
  const entries = [
    ...shown.map((name) => ({
      entryId: `user-${idOf(name)}`,
      content: { itemContent: { user_results: { result: user(name) } } },
    })),
    { entryId: `cursor-bottom-${end}`, content: { value: `${end}|${start}` } },
    { entryId: `cursor-top-${start}`, content: { value: `-1|${start}` } },
  ];
  const instructions = [{ type: 'TimelineClearCache' }, { type: 'TimelineAddEntries', entries }];
  return { timeline: { instructions } };
}

export function answerGraphql(
  graph: Graph,
  operation: string,
  variables: Record<string, string | undefined>,
  birthdate: object,
): unknown {
  const { userId, listId = '', cursor, screen_name } = variables;
  const list = graph.lists[listId];
  if (operation === 'ListMembers' && list) {
    return { list: { members_timeline: timeline(list.members, cursor) } };
  }
  if (operation === 'ListByRestId' && list) {
    const { name, owner, members } = list;
    const user_results = { result: user(owner) };
    return { list: { id_str: listId, name, member_count: members.length, user_results } };
  }
  const who = NAMES.find(
    (name) => idOf(name) === userId || SAMPLE_PEOPLE[name].handle === screen_name,
  );
  if (!who) return undefined;
  const strangers: SampleName[] = ['grace', 'mallory'];
  const { followers, following } =
    who === 'alice' ? graph : { followers: strangers, following: strangers };
  if (operation === 'UserByScreenName') {
    const profile = user(who);
    const counts = {
      followers_count: followers.length + graph.unlisted,
      friends_count: following.length,
    };
    const legacy = { ...('legacy' in profile && profile.legacy), ...counts };
    return { user: { result: { ...profile, legacy, legacy_extended_profile: { birthdate } } } };
  }
  const people = {
    Followers: followers,
    Following: following,
    BlueVerifiedFollowers: followers.slice(0, 1),
  }[operation];
  return people && { user: { result: { timeline: timeline(people, cursor) } } };
}
