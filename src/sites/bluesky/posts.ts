import * as v from 'valibot';
import type { Item } from '../../plan/site-state.ts';
import type { Fields } from './repo.ts';

const MEDIA = new Map([
  ['app.bsky.embed.images', 'picture'],
  ['app.bsky.embed.gallery', 'picture'],
  ['app.bsky.embed.video', 'video'],
]);

const LABEL_LENGTH = 80;

const Typed = v.object({ $type: v.string() });
const Hashtag = v.object({ $type: v.literal('app.bsky.richtext.facet#tag'), tag: v.string() });

// Any app may have written a post. One with an odd field still needs its gates.
const Post = v.object({
  text: v.fallback(v.string(), ''),
  reply: v.optional(v.unknown()),
  tags: v.fallback(v.array(v.string()), []),
  facets: v.fallback(v.array(v.object({ features: v.array(v.unknown()) })), []),
  embed: v.fallback(
    v.optional(v.object({ ...Typed.entries, media: v.optional(Typed) })),
    undefined,
  ),
});

export function toItem(did: string, rkey: string, record: Fields): Item {
  const { text, reply, tags, facets, embed } = v.parse(Post, record);
  const inText = facets.flatMap(({ features }) => features.filter((each) => v.is(Hashtag, each)));
  const hashtags = [...tags, ...inText.map(({ tag }) => tag)].map(
    (tag) => `tag:${tag.toLowerCase()}`,
  );
  const media = MEDIA.get((embed?.media ?? embed)?.$type ?? '');
  return {
    id: rkey,
    facts: [...new Set(['post', ...(media ? [media] : []), ...hashtags])],
    label: Array.from(text.replace(/\s+/g, ' ').trim()).slice(0, LABEL_LENGTH).join(''),
    url: `https://bsky.app/profile/${did}/post/${encodeURIComponent(rkey)}`,
    // Only a thread's first post can have a reply gate. On any other it does nothing.
    ...(reply !== undefined && { settings: ['quotes'] }),
  };
}
