/** The answer to `FriendingCometFriendsListPaginationQuery`: one JSON object a line. */
import { numberOf } from '../page-site/stand-in.ts';
import { SAMPLE_PEOPLE } from '../sample-people.ts';
import type { SampleName } from '../sample-people.ts';

/** The real page holds thirty. */
const PAGE_SIZE = 2;

function user(person: SampleName): object {
  const { name, handle } = SAMPLE_PEOPLE[person];
  return {
    __typename: 'User',
    id: numberOf(person),
    name,
    url: `https://www.facebook.com/${handle}`,
  };
}

export function friendsPage(viewer: SampleName, friends: SampleName[], cursor = 0): string {
  const end = cursor + PAGE_SIZE;
  const edges = friends.slice(cursor, end).map((person) => ({
    // The traps: somebody who is no friend, and a deeper end of a list.
    node: {
      ...user(person),
      context: { nodes: [user('grace')], page_info: { has_next_page: false } },
    },
  }));
  const page_info = { has_next_page: end < friends.length, end_cursor: String(end) };
  const lines = [
    { data: { viewer: { actor: user(viewer), all_friends: { edges, page_info } } } },
    { extensions: { is_final: true } },
  ];
  return lines.map((line) => JSON.stringify(line)).join('\r\n');
}
