/** The audit of the user's own notes, whose visibility cannot be edited. */
import * as v from 'valibot';
import type { Item, Value } from '../../plan/site-state.ts';
import { progressCounter } from '../api/contact-lists.ts';
import { idsOf } from '../api/options.ts';
import { MAX_POSTS, postItem } from '../api/profile.ts';
import type { Values } from '../site.ts';
import { PAGE_SIZE, type Client } from './client.ts';
import { NO_LIMITS, NoteLimits } from './fields.ts';
import { VISIBILITIES } from './settings.ts';

const Note = v.object({
  id: v.pipe(v.string(), v.regex(/^\w+$/)),
  createdAt: v.string(),
  visibility: v.string(),
  localOnly: v.optional(v.boolean()),
  text: v.nullable(v.string()),
  cw: v.nullish(v.string()),
  tags: v.optional(v.array(v.string()), []),
  files: v.optional(v.array(v.object({ type: v.string() })), []),
});

type Note = v.InferOutput<typeof Note>;

function isBefore(cutOff: number | null, { createdAt }: Note): boolean {
  return cutOff !== null && Date.parse(createdAt) < cutOff * 1000 + (cutOff > 0 ? 0 : Date.now());
}

function readersOf(note: Note, limits: NoteLimits): Value {
  // Otherwise a feed, or a copy on another server, may show it whatever this server does.
  const contained = note.localOnly && limits.requireSigninToViewContents;
  if (!idsOf(VISIBILITIES).includes(note.visibility)) return { option: 'custom' };
  if (note.visibility !== 'followers') return { option: contained ? 'signed_in' : note.visibility };
  // Under the cut-off even a public note calls itself followers-only, so its reach is unknown.
  const masked = isBefore(limits.makeNotesFollowersOnlyBefore, note);
  return { option: masked && !contained ? 'narrowed' : 'followers' };
}

export async function readNotes(client: Client, userId: string, me: unknown) {
  const limits = v.parse(v.fallback(NoteLimits, NO_LIMITS), me);
  const { rows, whole } = await client.list(
    'users/notes',
    { userId, withReplies: true, withChannelNotes: true, withRenotes: false },
    Note,
    MAX_POSTS / PAGE_SIZE,
    progressCounter(client.env.progress),
  );
  const items: Item[] = [];
  const values: Values = {};
  // A direct note is a message to people whom the user picked. Its words are not ours to keep.
  for (const note of rows.filter(({ visibility }) => visibility !== 'specified')) {
    const { id, tags } = note;
    const media = note.files.map(({ type }) => type.replace(/\/.*/, ''));
    const url = `${client.env.origin}/notes/${id}`;
    items.push(postItem({ id, text: note.cw || note.text || '', url, media, tags }));
    values[`note_visibility/${id}`] = readersOf(note, limits);
  }
  return { items, values, allItems: whole, capped: !whole && rows.length >= MAX_POSTS };
}
