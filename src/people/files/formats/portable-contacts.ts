/** Portable Contacts, and the OpenSocial people service that shares its shape. */

import * as v from 'valibot';
import { asList, isObject } from '../json.ts';
import {
  accountOnService,
  asForeignCard,
  attribute,
  IN_ADDRESS_BOOK,
  toContact,
  type Person,
} from '../person.ts';
import { Reading } from '../reading.ts';
import type { TextFile } from '../text-file.ts';

const Text = v.nullish(v.pipe(v.union([v.string(), v.number()]), v.transform(String)), '');

function listOf<Item extends v.GenericSchema>(item: Item) {
  return v.nullish(v.pipe(v.unknown(), v.transform(asList), v.array(item)), []);
}

/** A plural field holds plain values or `{value, type}`. */
const Values = listOf(
  v.union([
    Text,
    v.pipe(
      v.object({ value: Text }),
      v.transform(({ value }) => value),
    ),
  ]),
);

const Name = v.pipe(
  v.object({ formatted: Text, givenName: Text, middleName: Text, familyName: Text }),
  v.transform(
    (name) => name.formatted || `${name.givenName} ${name.middleName} ${name.familyName}`,
  ),
);

const Entry = v.object({
  id: Text,
  displayName: Text,
  name: v.optional(v.union([Text, Name])),
  nickname: Text,
  profileUrl: Text,
  emails: Values,
  phoneNumbers: Values,
  urls: Values,
  tags: Values,
  relationships: Values,
  interests: Values,
  accounts: listOf(v.object({ domain: Text, username: Text, userid: Text, userId: Text })),
  organizations: listOf(v.object({ name: Text })),
});

export function readPortableContacts(json: unknown, file: TextFile): Reading | undefined {
  const envelope = isObject(json) ? json : {};
  const wrapped = envelope.entry ?? envelope.list;
  const items = asList(wrapped ?? json);
  const isPerson = (item: unknown): boolean =>
    isObject(item) &&
    ('displayName' in item || isObject(item.name) || (!!wrapped && 'name' in item));
  if (!items.some(isPerson) && !(wrapped && items.length === 0)) return undefined;

  const reading = new Reading(file, { format: 'portable_contacts', lists: [IN_ADDRESS_BOOK] });
  if (Number(envelope.totalResults) > items.length || envelope.filtered === true) {
    reading.incomplete = true;
    reading.note('file_note_excerpt');
  }
  items.forEach((item, index) => {
    const parsed = v.safeParse(Entry, item);
    if (!parsed.success) return reading.skipItem(index, 'file_skip_shape');
    const entry = parsed.output;
    // The service fills these entries from each person's own profile, so they only claim.
    const contact = toContact(personIn(entry), 'card', reading);
    if (!contact) return reading.skipItem(index, 'file_skip_no_name');
    contact.facts.push(...entry.relationships.flatMap((tie) => attribute('opensocial', tie)));
    contact.attributes?.push(...entry.interests.flatMap((topic) => attribute('interest', topic)));
    reading.add(asForeignCard(contact));
  });
  return reading;
}

function personIn(entry: v.InferOutput<typeof Entry>): Person {
  return {
    uid: entry.id,
    names: [entry.displayName, entry.name, entry.nickname],
    emails: entry.emails,
    phones: entry.phoneNumbers,
    urls: [entry.profileUrl, ...entry.urls],
    accounts: entry.accounts.flatMap(({ domain, username, userid, userId }) =>
      accountOnService(domain, username, userid || userId),
    ),
    groups: entry.tags,
    employer: entry.organizations[0]?.name,
  };
}
