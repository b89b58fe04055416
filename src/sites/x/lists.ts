/** The pages of followers, followed accounts and list members that X's own client loads. */
import * as v from 'valibot';
import type { Contact } from '../../people/contact.ts';
import type { ListPart } from '../assisted/watch.ts';

export const Id = v.pipe(v.string(), v.regex(/^\d{1,20}$/));

const Names = v.object({
  screen_name: v.pipe(v.string(), v.regex(/^\w{1,15}$/)),
  name: v.pipe(v.string(), v.maxLength(200)),
});

/** The names moved from `legacy` to `core` in 2025, and both forms still occur. */
const User = v.union([
  v.object({ rest_id: Id, core: Names }),
  v.object({ rest_id: Id, legacy: Names }),
  v.object({ __typename: v.literal('UserUnavailable') }),
]);
const UserEntry = v.object({ itemContent: v.object({ user_results: v.object({ result: User }) }) });
const CursorEntry = v.object({ value: v.pipe(v.string(), v.nonEmpty()) });

export const Timeline = v.object({
  timeline: v.object({
    instructions: v.array(
      v.object({
        type: v.string(),
        entries: v.optional(v.array(v.object({ entryId: v.string(), content: v.unknown() })), []),
      }),
    ),
  }),
});

export function listPart(
  fact: string,
  { timeline }: v.InferOutput<typeof Timeline>,
  at: string,
): ListPart {
  const entries = timeline.instructions
    .filter(({ type }) => type === 'TimelineAddEntries')
    .flatMap((instruction) => instruction.entries);
  const named = (prefix: string): unknown[] =>
    entries.filter(({ entryId }) => entryId.startsWith(prefix)).map(({ content }) => content);

  const users = named('user-')
    .map((content) => v.safeParse(UserEntry, content))
    .flatMap((entry) => (entry.success ? [entry.output.itemContent.user_results.result] : []));
  const contacts = users.flatMap((user) => contactOf(user, fact));
  const bottom = named('cursor-bottom-').find((content) => v.is(CursorEntry, content));
  // An entry that we do not understand may be a person, so it breaks the proof.
  if (!bottom || users.length + named('cursor-').length < entries.length) return { fact, contacts };
  return { fact, contacts, position: { at, next: users.length > 0 ? bottom.value : null } };
}

function contactOf(user: v.InferOutput<typeof User>, fact: string): Contact[] {
  if (!('rest_id' in user)) return [];
  const { screen_name: handle, name } = 'core' in user ? user.core : user.legacy;
  const url = `https://x.com/${handle}`;
  return [{ site: 'x', id: user.rest_id, name: name || handle, handle, url, facts: [fact] }];
}
