import * as v from 'valibot';
import type { ContactRead } from '../../people/contact.ts';
import { ContactLists, digest, progressCounter } from '../api/contact-lists.ts';
import { unknownPerson, type TieAction, type TieCalls } from '../api/people-forms.ts';
import { parse, unlessUnavailable } from '../http.ts';
import { PAGE_SIZE, type Client } from './client.ts';
import { actorUri, Me, profileOf, User } from './users.ts';

const MAX_PAGES = 200;

/** For each relation: its call, and the field of a row that holds the other person. */
const TIES = {
  requested: ['following/requests/list', 'follower'],
  blocked: ['blocking/list', 'blockee'],
  muted: ['mute/list', 'mutee'],
  following: ['users/following', 'followee'],
  follower: ['users/followers', 'follower'],
} as const;

const ACTIONS: Record<TieAction, string> = {
  block: 'blocking/create',
  unblock: 'blocking/delete',
  remove: 'following/invalidate',
  approve: 'following/requests/accept',
  reject: 'following/requests/reject',
};

const Lists = v.array(v.object({ name: v.string(), userIds: v.array(v.string()) }));

const AnyUser = v.looseObject({ id: v.string() });

const Relations = v.array(
  v.object({
    id: v.string(),
    isBlocking: v.boolean(),
    isFollowed: v.boolean(),
    hasPendingFollowRequestToYou: v.boolean(),
  }),
);

interface IdList {
  relation: string;
  ids: string[];
  whole: boolean;
  count?: number;
}

function rowWith(field: string) {
  return v.pipe(
    v.looseObject({ id: v.string() }),
    v.transform((row) => ({ id: row.id, user: row[field] })),
    v.object({ id: v.string(), user: AnyUser }),
  );
}

/** With `glance`, only the newest page of each tie. */
async function readIds(client: Client, glance: boolean) {
  const me = parse(Me, await client.call('i'), 'The account');
  const counts: Record<string, number> = {
    following: me.followingCount,
    follower: me.followersCount,
  };
  const own = await unlessUnavailable(
    client.call('users/lists/list').then((data) => parse(Lists, data, 'The lists')),
  );
  const lists: IdList[] = [
    { relation: 'list:', ids: [], whole: own !== undefined },
    ...(own ?? []).map(({ name, userIds }) => ({
      relation: `list:${name}`,
      ids: userIds,
      whole: true,
    })),
  ];
  const known = new Map<string, User>();
  const onPage = glance ? undefined : progressCounter(client.env.progress);
  for (const [relation, [endpoint, field]] of Object.entries(TIES)) {
    const { rows, whole } = await client.list(
      endpoint,
      relation in counts ? { userId: me.id } : {},
      rowWith(field),
      glance ? 1 : MAX_PAGES,
      onPage,
    );
    lists.push({ relation, ids: rows.map(({ user }) => user.id), whole, count: counts[relation] });
    for (const { user } of rows) {
      const { success, output } = v.safeParse(User, user);
      if (success) known.set(user.id, output);
    }
  }
  return { lists, known };
}

async function showUsers(client: Client, userIds: string[]): Promise<User[]> {
  return parse(v.array(User), await client.call('users/show', { userIds }), 'The users');
}

export async function readContacts(client: Client): Promise<ContactRead> {
  const { lists, known } = await readIds(client, false);
  const missing = [...new Set(lists.flatMap(({ ids }) => ids))].filter((id) => !known.has(id));
  for (let start = 0; start < missing.length; start += PAGE_SIZE) {
    const users = await unlessUnavailable(
      showUsers(client, missing.slice(start, start + PAGE_SIZE)),
    );
    for (const user of users ?? []) known.set(user.id, user);
  }
  const contacts = new ContactLists('misskey');
  for (const { relation, ids, whole, count } of lists) {
    const users = ids.flatMap((id) => known.get(id) ?? []);
    const profiles = users.map((user) => profileOf(user, client.env.origin, known));
    contacts.add(relation, profiles, whole && users.length === ids.length, count);
  }
  return contacts.result();
}

export async function contactsStamp(client: Client): Promise<string> {
  return digest((await readIds(client, true)).lists);
}

export function tieCalls(client: Client, account: string): TieCalls {
  return {
    async load(contact, localId) {
      const [user] = localId ? await showUsers(client, [localId]) : [];
      if (!user || actorUri(user, client.env.origin) !== contact) throw unknownPerson();
      const answer = await client.call('users/relation', { userId: [user.id] });
      const tie = parse(Relations, answer, 'A tie').find(({ id }) => id === user.id);
      if (!tie) throw unknownPerson();
      const waiting = tie.hasPendingFollowRequestToYou ? 'requested' : 'no';
      return {
        localId: user.id,
        blocked: tie.isBlocking,
        follower: tie.isFollowed ? 'yes' : waiting,
      };
    },
    act: (action, userId) => client.change(account, ACTIONS[action], { userId }),
  };
}
