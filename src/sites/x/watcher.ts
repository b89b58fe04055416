/** Makes sense of what X's own client loads. Anything about another account is dropped. */
import * as v from 'valibot';
import type { Sighting, Watcher } from '../assisted/watch.ts';
import type { Account } from '../site.ts';
import { identify } from './account.ts';
import { Id, listPart, Timeline } from './lists.ts';
import { ACCOUNT_FIELDS, BIRTH_DATE_FIELDS, valuesOf } from './values.ts';
import { watchList } from './watch-list.ts';

type Notes = Map<string, string>;

const TIES = new Map([
  ['Followers', 'x:follower'],
  ['Following', 'x:following'],
]);

const Count = v.optional(v.number());
const Variables = v.object({
  userId: v.optional(Id),
  listId: v.optional(Id),
  cursor: v.optional(v.string(), ''),
});
const Ties = v.object({ user: v.object({ result: v.object({ timeline: Timeline }) }) });
const Members = v.object({ list: v.object({ members_timeline: Timeline }) });
const List = v.object({
  list: v.object({
    id_str: Id,
    name: v.pipe(v.string(), v.nonEmpty(), v.maxLength(100)),
    member_count: Count,
    user_results: v.object({ result: v.object({ rest_id: Id }) }),
  }),
});
const Profile = v.object({
  user: v.object({
    result: v.object({
      rest_id: Id,
      legacy: v.optional(v.object({ followers_count: Count, friends_count: Count }), {}),
      legacy_extended_profile: v.optional(v.object({ birthdate: v.optional(v.looseObject({})) })),
    }),
  }),
});

export const watcher: Watcher = {
  origins: watchList.origins,
  identify,
  read(capture, account, notes) {
    if (capture.kind !== 'response') return undefined;
    const body = v.parse(v.looseObject({}), JSON.parse(capture.body));
    // X reports errors inside a 200, at times beside half an answer.
    if ('errors' in body) return undefined;
    if (capture.name === 'settings') return accountSettings(body, account);
    if (capture.name === 'UserByScreenName') return ownProfile(body.data, account, notes);
    if (capture.name === 'ListByRestId') return noteOwnList(body.data, account, notes);

    const { userId, listId, cursor } = v.parse(
      Variables,
      JSON.parse(capture.fields.variables ?? ''),
    );
    const partOf = (fact: string, timeline: v.InferOutput<typeof Timeline>): Sighting => ({
      list: { ...listPart(fact, timeline, cursor), length: Number(notes.get(fact) ?? 0) },
    });
    if (capture.name === 'ListMembers') {
      const fact = listId && notes.get(listId);
      return fact ? partOf(fact, v.parse(Members, body.data).list.members_timeline) : undefined;
    }
    const fact = TIES.get(capture.name);
    if (!fact || userId !== account.id) return undefined;
    return partOf(fact, v.parse(Ties, body.data).user.result.timeline);
  },
};

/** The answer is about whoever was logged in. Its handle shows a switch made since. */
function accountSettings(
  body: Record<string, unknown>,
  { id, handle }: Account,
): Sighting | undefined {
  const isOwn = handle === id || String(body.screen_name).toLowerCase() === handle.toLowerCase();
  return isOwn ? { values: valuesOf(ACCOUNT_FIELDS, body) } : undefined;
}

/** Also notes how long the two lists should be, under their facts. */
function ownProfile(data: unknown, account: Account, notes: Notes): Sighting | undefined {
  const { rest_id, legacy, legacy_extended_profile } = v.parse(Profile, data).user.result;
  if (rest_id !== account.id) return undefined;
  notes.set('x:follower', String(legacy.followers_count ?? 0));
  notes.set('x:following', String(legacy.friends_count ?? 0));
  return { values: valuesOf(BIRTH_DATE_FIELDS, legacy_extended_profile?.birthdate ?? {}) };
}

/** A list's members come without its name or owner, so its fact is noted under its id. */
function noteOwnList(data: unknown, account: Account, notes: Notes): undefined {
  const { id_str, name, member_count = 0, user_results } = v.parse(List, data).list;
  if (user_results.result.rest_id !== account.id) return;
  const fact = `x:list:${name}`;
  notes.set(id_str, fact).set(fact, String(member_count));
}
