import type { AccountRef } from '../../contact.ts';
import { accountFromUrl } from '../../profile-url.ts';
import { accountOnService, IN_ADDRESS_BOOK, plainUid, toContact, type Person } from '../person.ts';
import { Reading } from '../reading.ts';
import type { TextFile } from '../text-file.ts';
import { clean } from '../text.ts';
import { parseCards, splitValue, unescapeValue, type Card, type Property } from './vcard-syntax.ts';

const WANTED =
  /^(?:FN|N|NICKNAME|ORG|UID|EMAIL|TEL|URL|CATEGORIES|(?:X-)?SOCIALPROFILE|X-TWITTER|(?:X-ADDRESSBOOKSERVER-)?(?:KIND|MEMBER))$/;

export function readVcards(file: TextFile): Reading {
  const reading = new Reading(file, { format: 'vcard', lists: [IN_ADDRESS_BOOK] });
  const cards = parseCards(file, WANTED);
  const groupsOf = groupsByMember(cards.filter((card) => card.closed && isGroup(card)));
  const unmet = new Set(groupsOf.keys());

  for (const card of cards) {
    if (!card.closed) reading.skipLine(card.line, 'file_skip_open_card');
    if (!card.closed || isGroup(card)) continue;
    const person = personOn(card);
    const references = [person.uid ?? '', ...person.emails.map((email) => `mailto:${email}`)];
    const groups = references.map(plainUid).flatMap((reference) => {
      unmet.delete(reference);
      return [...(groupsOf.get(reference) ?? [])];
    });
    const categories = named(card, 'CATEGORIES').flatMap(({ value }) => splitValue(value, ','));
    const contact = toContact(
      { ...person, groups: [...categories, ...groups] },
      'address_book',
      reading,
    );
    if (contact) reading.add(contact);
    else reading.skipLine(card.line, 'file_skip_no_name');
  }
  if (unmet.size > 0) {
    reading.incomplete = true;
    reading.note('file_note_missing_members', { number: unmet.size });
  }
  return reading;
}

function named(card: Card, ...names: string[]): Property[] {
  return card.properties.filter(({ name }) => names.includes(name));
}

function texts(card: Card, ...names: string[]): string[] {
  return named(card, ...names).map(({ value }) => clean(unescapeValue(value)));
}

function isGroup(card: Card): boolean {
  return texts(card, 'KIND', 'X-ADDRESSBOOKSERVER-KIND').some((kind) => /^group$/i.test(kind));
}

function groupsByMember(groupCards: Card[]): Map<string, Set<string>> {
  const groups = new Map<string, Set<string>>();
  for (const card of groupCards) {
    const name = texts(card, 'FN')[0] || structuredName(card);
    for (const member of texts(card, 'MEMBER', 'X-ADDRESSBOOKSERVER-MEMBER').map(plainUid)) {
      if (member) groups.set(member, (groups.get(member) ?? new Set<string>()).add(name));
    }
  }
  return groups;
}

function personOn(card: Card): Person {
  const profiles = named(card, 'X-SOCIALPROFILE', 'SOCIALPROFILE', 'X-TWITTER');
  return {
    uid: texts(card, 'UID')[0],
    names: [...texts(card, 'FN'), structuredName(card), ...texts(card, 'NICKNAME')],
    emails: texts(card, 'EMAIL'),
    phones: texts(card, 'TEL'),
    urls: texts(card, 'URL'),
    accounts: profiles.flatMap(accountsIn),
    employer: splitValue(named(card, 'ORG')[0]?.value ?? '', ';')[0],
  };
}

function structuredName(card: Card): string {
  const [family, given, middle] = splitValue(named(card, 'N')[0]?.value ?? '', ';');
  return [given, middle, family].filter(Boolean).join(' ');
}

function accountsIn({ name, parameters, value }: Property): AccountRef[] {
  const text = clean(unescapeValue(value));
  const linked = accountFromUrl(text);
  if (linked) return [linked];
  const services =
    name === 'X-TWITTER' ? 'twitter' : (parameters.get('SERVICE-TYPE') ?? parameters.get('TYPE'));
  const user =
    parameters.get('X-USER') ?? parameters.get('USERNAME') ?? text.replace(/^x-apple:/i, '');
  return (services ?? '')
    .split(',')
    .flatMap((service) => accountOnService(service, user, parameters.get('X-USERID')));
}
