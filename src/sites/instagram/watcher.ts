/** Makes contacts of what Instagram's page loads as the user scrolls through their own lists. */
import * as v from 'valibot';
import type { Contact } from '../../people/contact.ts';
import type { ListPart, Watcher } from '../assisted/watch.ts';
import { Name } from '../meta/page-config.ts';
import { identify, UserName } from './account.ts';
import { ORIGIN, watchList } from './watch-list.ts';

const FACTS = { followers: 'instagram:follower', following: 'instagram:following' };

const User = v.object({ username: UserName, full_name: v.nullish(Name) });

const Answer = v.object({
  status: v.literal('ok'),
  users: v.array(v.unknown()),
  next_max_id: v.nullish(v.union([v.string(), v.number()])),
  big_list: v.optional(v.boolean()),
  should_limit_list_of_followers: v.optional(v.boolean()),
});
type Answer = v.InferOutput<typeof Answer>;

export const watcher: Watcher = {
  origins: watchList.origins,
  identify,
  read(capture, account) {
    if (capture.kind !== 'response') return undefined;
    const [, fact] =
      Object.entries(FACTS).find(
        ([list]) => capture.path === `/api/v1/friendships/${account.id}/${list}/`,
      ) ?? [];
    if (!fact) return undefined;
    const answer = v.parse(Answer, JSON.parse(capture.body));
    const users = answer.users.filter((user) => v.is(User, user));
    const contacts = users.map((user) => contactOf(user, fact));
    // An entry that we do not understand may be a person, so it breaks the proof.
    const position =
      users.length === answer.users.length ? positionOf(answer, capture.fields) : undefined;
    return { list: { fact, contacts, position } };
  },
};

function positionOf(
  answer: Answer,
  { count, max_id: at = '', query }: Record<string, string>,
): ListPart['position'] {
  if (query || answer.should_limit_list_of_followers) return undefined;
  if (answer.next_max_id) return { at, next: String(answer.next_max_id) };
  // A cursor under a new name would look like the end, so only a page with room left proves it.
  const isLast = !answer.big_list && answer.users.length < Number(count);
  return isLast ? { at, next: null } : undefined;
}

/** The data download has no numeric ids. Going by the handle makes both describe one account. */
function contactOf({ username, full_name }: v.InferOutput<typeof User>, fact: string): Contact {
  const handle = username.toLowerCase();
  const url = `${ORIGIN}/${handle}/`;
  return {
    site: 'instagram',
    id: `handle:${handle}`,
    name: full_name || handle,
    handle,
    url,
    facts: [fact],
  };
}
