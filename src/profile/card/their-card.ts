/** Other people's cards, and the contacts that follow from them. */
import type { Claim, Contact, Source } from '../../people/contact.ts';
import { accountFromUrl } from '../../people/profile-url.ts';
import type { Message } from '../../policy/index.ts';
import type { Values } from './card.ts';
import type { FieldId } from './fields.ts';
import type { DescribedFile } from './read.ts';
import { CARD_SITE, CONTACT_FACT, personFact } from './things.ts';

export interface TheirFile extends DescribedFile {
  /** False: the user gets only its description. Absent: its server was not asked. */
  isOpen?: boolean;
}

/** What the user was allowed to see at the last read that succeeded, and nothing older. */
export interface TheirCard {
  values: Values;
  files: TheirFile[];
  /** The WebIDs of those whom they say they know. */
  knows: string[];
  readAt: number;
  /** The user's WebID. Absent: it was read anonymously. */
  readAs?: string;
  /** Why the latest try, made `at`, gave nothing newer. */
  problem?: Message & { at: number };
}

export interface WebIdContact extends Contact {
  card: TheirCard;
}

/** The one source of everyone added by WebID. */
export const WEBID_SOURCE = 'web:webid';

export function webIdSource(readAt: number): Source {
  // The user keeps this list by hand, and a pod has no other.
  const coverage = { [`${CARD_SITE}:`]: 'whole' as const };
  return { id: WEBID_SOURCE, kind: 'web', origin: 'webid', label: '', readAt, coverage };
}

const KNOWN_BY_CONTACT = `${CARD_SITE}:friend_of_friend`;

export function hasCard<Some extends Contact>(contact: Some): contact is Some & WebIdContact {
  return 'card' in contact;
}

export function shortWebId(webId: string): string {
  return webId.replace(/^https:\/\//, '');
}

/** By WebID. Those whom they know come along, with no name: that is not theirs to give. */
export function contactsFrom(cards: Map<string, TheirCard>, own: string[]): Contact[] {
  const known = new Set([...cards.values()].flatMap(({ knows }) => knows));
  for (const webId of own) known.delete(webId);
  return [...new Set([...cards.keys(), ...known])].map((id) => {
    const card = cards.get(id);
    const declared = card && declaredIn(card);
    return {
      site: CARD_SITE,
      id,
      handle: shortWebId(id),
      url: id,
      // To add somebody is to follow them, which is what the starting rules ask for.
      facts: card ? [CONTACT_FACT, `${CARD_SITE}:following`, personFact(id)] : [],
      ...declared,
      name: declared?.name ?? id,
      attributes: [...(declared?.attributes ?? []), ...(known.has(id) ? [KNOWN_BY_CONTACT] : [])],
    };
  });
}

/** All of it is their own word. An account is linked only if it links back. */
function declaredIn(card: TheirCard) {
  const all = (field: FieldId, part: string): string[] =>
    (card.values[field] ?? []).flatMap((entry) => entry[part] ?? []);
  const facts = (kind: string, names: string[]): string[] => names.map((name) => `${kind}:${name}`);
  return {
    card,
    name: all('name', 'name')[0],
    emails: all('email', 'email'),
    phones: all('phone', 'number'),
    attributes: [
      ...facts('interest', all('interests', 'topic')),
      ...facts('employer', all('organization', 'organization')),
      ...facts('location', all('address', 'city')),
    ],
    claims: all('accounts', 'page').map((url): Claim => {
      const account = accountFromUrl(url);
      return account ? { kind: 'link', account } : { kind: 'link', url };
    }),
  };
}
