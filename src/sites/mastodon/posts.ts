import * as v from 'valibot';
import type { Item, Target } from '../../plan/site-state.ts';
import { progressCounter } from '../api/contact-lists.ts';
import { valuesIn, type Field, type Form } from '../api/forms.ts';
import { MAX_POSTS, postItem, webAddress } from '../api/profile.ts';
import type { Values } from '../site.ts';
import { Id } from './accounts.ts';
import type { Server } from './dialect.ts';
import { readHtml } from './html.ts';

const PAGE_SIZE = 40;

const Status = v.looseObject({
  id: Id,
  visibility: v.string(),
  content: v.string(),
  spoiler_text: v.nullish(v.string(), ''),
  url: v.nullish(v.string()),
  media_attachments: v.array(v.object({ type: v.string() })),
  tags: v.array(v.object({ name: v.string() })),
});

export async function readPosts({ api, env, me }: Server, fields: Record<string, Field>) {
  const { rows, whole } = await api.list(
    `/api/v1/accounts/${me.id}/statuses?limit=${PAGE_SIZE}&exclude_reblogs=true`,
    Status,
    MAX_POSTS / PAGE_SIZE,
    progressCounter(env.progress),
  );
  const items: Item[] = [];
  const values: Values = {};
  // A private mention is a message to people whom the user picked. Its words are not ours to keep.
  for (const status of rows.filter(({ visibility }) => visibility !== 'direct')) {
    const { id } = status;
    const item = postItem({
      id,
      text: status.spoiler_text || readHtml(status.content).text,
      url: webAddress(status.url),
      media: status.media_attachments.map(({ type }) => type),
      tags: status.tags.map(({ name }) => name),
    });
    // Nobody else can quote a followers-only post, whatever is set.
    items.push(status.visibility === 'private' ? { ...item, settings: ['post_visibility'] } : item);
    Object.assign(values, valuesIn({ fields, item: id }, status));
  }
  return { items, values, allItems: whole, capped: !whole && rows.length >= MAX_POSTS };
}

export function postForm(
  { api }: Server,
  fields: Record<string, Field>,
  { setting, item }: Target,
): Form | undefined {
  if (!Object.hasOwn(fields, setting) || !v.is(Id, item)) return undefined;
  const path = `/api/v1/statuses/${item}`;
  return {
    item,
    fields,
    load: () => api.get(path),
    save: (body) => api.request('PUT', `${path}/interaction_policy`, body),
  };
}
