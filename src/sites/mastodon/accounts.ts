/** Accounts of the Mastodon API, as contacts. */
import * as v from 'valibot';
import type { Claim } from '../../people/contact.ts';
import type { Profile } from '../api/contact-lists.ts';
import { attributesIn, linkClaims, webAddress } from '../api/profile.ts';
import { readHtml } from './html.ts';

/** Ids go into paths. */
export const Id = v.pipe(v.string(), v.regex(/^[\w-]+$/));

const Named = v.object({
  id: Id,
  acct: v.string(),
  url: v.nullish(v.string()),
  uri: v.nullish(v.string()),
  pleroma: v.optional(
    v.object({ ap_id: v.optional(v.string()), also_known_as: v.nullish(v.array(v.string())) }),
  ),
});

export const ApiAccount = v.object({
  ...Named.entries,
  display_name: v.nullish(v.string(), ''),
  note: v.nullish(v.string(), ''),
  fields: v.nullish(
    v.array(v.object({ name: v.string(), value: v.string(), verified_at: v.nullish(v.string()) })),
    [],
  ),
  moved: v.nullish(Named),
});

export const OwnAccount = v.object({
  ...ApiAccount.entries,
  followers_count: v.number(),
  following_count: v.number(),
  statuses_count: v.number(),
});

type Named = v.InferOutput<typeof Named>;
export type ApiAccount = v.InferOutput<typeof ApiAccount>;
export type OwnAccount = v.InferOutput<typeof OwnAccount>;

/** `domain` is that of the user's own server, whose accounts come without one. */
export function handleOf({ acct }: Named, domain: string): string {
  return acct.includes('@') ? acct : `${acct}@${domain}`;
}

export function actorUri({ uri, pleroma }: Named): string | undefined {
  return webAddress(uri ?? pleroma?.ap_id);
}

/** GoToSocial, and Mastodon before 4.2, do not show the actor's address. */
export function contactId(account: Named, domain: string): string {
  return actorUri(account) ?? `handle:${handleOf(account, domain).toLowerCase()}`;
}

export function profileOf(account: ApiAccount, site: string, domain: string): Profile {
  const fields = account.fields.map((field) => ({ ...field, ...readHtml(field.value) }));
  const verified = fields.flatMap(({ verified_at, links }) => (verified_at ? links : []));
  const claims: Claim[] = [
    ...linkClaims([readHtml(account.note), ...fields].flatMap(({ links }) => links)),
    ...linkClaims(verified).map(({ url }): Claim => ({ kind: 'verified_page', url })),
    ...(account.pleroma?.also_known_as ?? []).map((id): Claim => ({
      kind: 'moved_from',
      account: { site, id },
    })),
  ];
  if (account.moved) {
    const successor = {
      id: contactId(account.moved, domain),
      handle: handleOf(account.moved, domain),
    };
    claims.push({ kind: 'moved_to', account: { site, ...successor } });
  }
  return {
    site,
    id: contactId(account, domain),
    localId: account.id,
    name: account.display_name || account.acct,
    handle: handleOf(account, domain),
    url: webAddress(account.url),
    attributes: attributesIn(fields),
    claims,
  };
}
