/** Turns the loose fields of an address-book entry into a contact, whatever its format. */

import type { AccountRef, Claim, Contact } from '../contact.ts';
import { accountFromUrl, parseWebAddress } from '../profile-url.ts';
import type { Reading } from './reading.ts';
import { clean, simplify } from './text.ts';

export const ADDRESS_BOOK = 'addressbook';
export const IN_ADDRESS_BOOK = 'addressbook:contact';

export interface Person {
  /** The id that the file gives it. */
  uid?: string;
  /** In order of preference. */
  names: (string | undefined)[];
  emails: string[];
  phones: string[];
  urls: string[];
  accounts?: AccountRef[];
  groups?: string[];
  employer?: string;
}

/** Shorter ids are counters, which two unrelated files would share. */
const UNIQUE_ID_LENGTH = 16;

/** The groups that Google and Android put people in by themselves. */
const SYSTEM_GROUP = /^(?:\* |(?:my ?contacts|starred)$)/i;

const SITES_BY_SERVICE = new Map([
  ...[
    'bluesky',
    'mastodon',
    'github',
    'x',
    'reddit',
    'linkedin',
    'facebook',
    'instagram',
    'flickr',
  ].map((site) => [site, site] as const),
  ['twitter', 'x'],
  ['bsky', 'bluesky'],
]);

/** Undefined when the entry has nothing to know a person by. */
export function toContact(
  person: Person,
  claimKind: 'address_book' | 'card',
  reading: Reading,
): Contact | undefined {
  const emails = emailsIn(person.emails);
  const phones = phonesIn(person.phones, reading);
  const claims = claimsIn(person, claimKind);
  const account = claims.find((claim) => claim.account)?.account;
  const trait = emails[0] ?? phones[0] ?? account?.handle ?? account?.id;
  const name = [...person.names, person.employer, trait].map(clean).find(Boolean);
  if (!name) return undefined;

  const uid = plainUid(person.uid ?? '');
  const groups = (person.groups ?? [])
    .map(clean)
    .filter((group) => group && !SYSTEM_GROUP.test(group));
  const distinction = emails[0] || phones[0]?.replace(/\D/g, '') || trait;
  return {
    site: ADDRESS_BOOK,
    id: uid.length >= UNIQUE_ID_LENGTH ? `uid:${uid}` : reading.idFrom(name, distinction),
    name,
    facts: [IN_ADDRESS_BOOK, ...groups.map((group) => `group:${group}`)],
    attributes: attribute('employer', person.employer),
    emails,
    phones,
    claims,
  };
}

/** Somebody else's card proves nothing, and must not pass for an entry that the user wrote. */
export function asForeignCard(contact: Contact): Contact {
  if (contact.site !== ADDRESS_BOOK) return contact;
  const claims = contact.claims?.map((claim) => ({ ...claim, kind: 'card' as const }));
  return { ...contact, site: 'card', claims };
}

export function plainUid(uid: string): string {
  return clean(uid)
    .toLowerCase()
    .replace(/^urn:uuid:/, '');
}

export function attribute(kind: string, value: string | undefined): string[] {
  const text = clean(value);
  return text ? [`${kind}:${text}`] : [];
}

/** Finds addresses also behind `mailto:`, in angle brackets and several to a cell. */
export function emailsIn(values: string[]): string[] {
  return values
    .flatMap((value) => clean(value).split(/[\s,;:<>"]/))
    .map((word) => word.replace(/^'/, ''))
    .filter((word) => /^[^@]+@[^@]+$/.test(word));
}

/** The account that a service's name or address and a user name stand for. */
export function accountOnService(service: string, user: string, id?: string): AccountRef[] {
  const host = parseWebAddress(service)?.hostname.replace(/^www\./, '');
  const name = host ? /^(\w+)\.(?:com|app)$/.exec(host)?.[1] : simplify(service);
  const site = SITES_BY_SERVICE.get(name ?? '');
  if (!site) return [];
  const handle = clean(user).replace(/^@/, '').toLowerCase();
  const account: AccountRef = { site };
  if (id && /^\d+$/.test(id)) account.id = id;
  // A Mastodon name means nothing without its server.
  if (/^[^\s/:]+$/.test(handle) && handle.includes('@') === (site === 'mastodon')) {
    account.handle = handle;
  }
  return account.id || account.handle ? [account] : [];
}

function phonesIn(values: string[], reading: Reading): string[] {
  const phones = values.map((value) => clean(value).replace(/^(?:tel:|')/i, ''));
  const intact = phones.filter((phone) => !/^\d[.,]\d+E\+\d+$/i.test(phone));
  if (intact.length < phones.length) reading.note('file_note_rounded_phones');
  return intact.filter((phone) => /\d/.test(phone));
}

function claimsIn({ urls, accounts = [] }: Person, kind: Claim['kind']): Claim[] {
  const pages = urls.flatMap((address): Claim[] => {
    const url = parseWebAddress(clean(address))?.href;
    if (!url) return [];
    const account = accountFromUrl(url);
    return [account ? { kind, account } : { kind, url }];
  });
  return [...pages, ...accounts.map((account) => ({ kind, account }))];
}
