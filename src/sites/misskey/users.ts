/** Misskey's users, as contacts. */
import * as v from 'valibot';
import type { Claim } from '../../people/contact.ts';
import type { Profile } from '../api/contact-lists.ts';
import { attributesIn, linkClaims, webAddress } from '../api/profile.ts';

/** The detailed form. The short one lacks `uri`, and so does not say who a remote user is. */
export const User = v.object({
  id: v.string(),
  username: v.string(),
  name: v.nullable(v.string()),
  host: v.nullable(v.string()),
  uri: v.nullable(v.string()),
  url: v.nullish(v.string()),
  description: v.nullish(v.string(), ''),
  location: v.nullish(v.string(), ''),
  fields: v.optional(v.array(v.object({ name: v.string(), value: v.string() })), []),
  /** These two hold this server's ids. */
  movedTo: v.nullish(v.string()),
  alsoKnownAs: v.nullish(v.array(v.string()), []),
});

export const Me = v.object({
  ...User.entries,
  followersCount: v.number(),
  followingCount: v.number(),
});

export type User = v.InferOutput<typeof User>;

const WEB_ADDRESS = /https?:\/\/[^\s<>()[\]]*[^\s<>()[\].,;:!?]/g;

export function localActor(id: string, origin: string): string {
  return `${origin}/users/${id}`;
}

export function actorUri({ id, uri }: User, origin: string): string {
  return webAddress(uri) ?? localActor(id, origin);
}

export function handleOf({ username, host }: User, origin: string): string {
  return `${username}@${host ?? new URL(origin).host}`;
}

/** `known` holds the users that moves may name. */
export function profileOf(user: User, origin: string, known: Map<string, User>): Profile {
  function move(kind: Claim['kind'], id: string | null | undefined): Claim[] {
    const other = known.get(id ?? '');
    return other ? [{ kind, account: { site: 'misskey', id: actorUri(other, origin) } }] : [];
  }
  const fields = user.fields.map(({ name, value }) => ({ name, text: value }));
  const texts = [user.description, ...fields.map(({ text }) => text)];
  return {
    site: 'misskey',
    id: actorUri(user, origin),
    localId: user.id,
    name: user.name || user.username,
    handle: handleOf(user, origin),
    url: user.host ? webAddress(user.url) : `${origin}/@${user.username}`,
    attributes: attributesIn([{ name: 'location', text: user.location }, ...fields]),
    // `verifiedLinks` proves nothing more: any link back counts there, even one in a comment.
    claims: [
      ...linkClaims(texts.flatMap((text) => text.match(WEB_ADDRESS) ?? [])),
      ...move('moved_to', user.movedTo),
      ...user.alsoKnownAs.flatMap((id) => move('moved_from', id)),
    ],
  };
}
