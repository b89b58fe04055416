import * as v from 'valibot';
import type { ContactRead } from '../../people/contact.ts';
import { ContactLists, digest, progressCounter } from '../api/contact-lists.ts';
import { unknownPerson, type TieAction, type TieCalls } from '../api/people-forms.ts';
import { parse } from '../http.ts';
import { ApiAccount, contactId, Id, OwnAccount, profileOf } from './accounts.ts';
import { OWN_ACCOUNT, type Server } from './dialect.ts';

/** Pages of 80 for one read. It must fit, with the posts, into the limit of 300 and its reserve. */
const PAGE_BUDGET = 160;

const List = v.object({ id: Id, title: v.string() });

const Relationship = v.object({
  id: v.string(),
  blocking: v.boolean(),
  followed_by: v.boolean(),
  requested_by: v.optional(v.boolean()),
});

const ACTION_PATHS: Record<TieAction, (id: string) => string> = {
  block: (id) => `accounts/${id}/block`,
  unblock: (id) => `accounts/${id}/unblock`,
  remove: (id) => `accounts/${id}/remove_from_followers`,
  approve: (id) => `follow_requests/${id}/authorize`,
  reject: (id) => `follow_requests/${id}/reject`,
};

/** With `glance`, only the newest page of each tie. The user's own lists are always read whole. */
async function readLists({ site, env, api, domain }: Server, glance: boolean) {
  const me = parse(OwnAccount, await api.get(OWN_ACCOUNT), 'The account');
  const lists = new ContactLists(site);
  const onPage = glance ? undefined : progressCounter(env.progress);
  let budget = PAGE_BUDGET;

  async function read(relation: string, path: string, count?: number) {
    const maxPages = glance && !relation.startsWith('list:') ? 1 : Math.max(budget, 1);
    const list = await api.list(`/api/v1/${path}?limit=80`, ApiAccount, maxPages, onPage);
    budget -= list.pages;
    const profiles = list.rows.map((account) => profileOf(account, site, domain));
    lists.add(relation, profiles, list.whole, count);
  }

  // Short lists come first, so that a huge following cannot use up their pages.
  const own = await api.list('/api/v1/lists', List, 1);
  lists.cover('list:', own.whole);
  for (const { id, title } of own.rows) await read(`list:${title}`, `lists/${id}/accounts`);
  await read('requested', 'follow_requests');
  await read('blocked', 'blocks');
  await read('muted', 'mutes');
  await read('following', `accounts/${me.id}/following`, me.following_count);
  await read('follower', `accounts/${me.id}/followers`, me.followers_count);
  return { read: lists.result(), counts: [me.followers_count, me.following_count] };
}

export async function readContacts(server: Server): Promise<ContactRead> {
  return (await readLists(server, false)).read;
}

export async function contactsStamp(server: Server): Promise<string> {
  return digest(await readLists(server, true));
}

export function tieCalls({ api, domain }: Server): TieCalls {
  const checked = new Map<string, string>();
  return {
    async load(contact, localId) {
      if (!v.is(Id, localId)) throw unknownPerson();
      if (!checked.has(localId)) {
        const account = parse(
          ApiAccount,
          await api.get(`/api/v1/accounts/${localId}`),
          'A contact',
        );
        checked.set(localId, contactId(account, domain));
      }
      if (checked.get(localId) !== contact) throw unknownPerson();
      const answer = await api.get(`/api/v1/accounts/relationships?id[]=${localId}`);
      const tie = parse(v.array(Relationship), answer, 'A tie').find(({ id }) => id === localId);
      if (!tie) throw unknownPerson();
      const follower = tie.followed_by ? 'yes' : tie.requested_by ? 'requested' : 'no';
      return { localId, blocked: tie.blocking, follower };
    },
    act: (action, localId) => api.request('POST', `/api/v1/${ACTION_PATHS[action](localId)}`),
  };
}
