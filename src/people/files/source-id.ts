/** Which earlier import a file replaces. The rules are in docs/contact-files.md. */

import { accountKey, type Contact, type SourcedContact } from '../contact.ts';
import { IN_ADDRESS_BOOK } from './person.ts';
import { BARE_NAME, type Reading } from './reading.ts';
import { stemOf } from './text-file.ts';

const ADDRESS_BOOKS = 'file:addressbook:';

/** Below this size a site's list may change entirely and still be the same list. */
const SHORT_LIST = 10;

/** The id that the file alone suggests. */
export function sourceIdOf(readings: Reading[], name: string, inArchive: boolean): string {
  const { format, lists, owner, part = 1 } = readings[0]!.subject;
  if (lists.includes(IN_ADDRESS_BOOK)) return ADDRESS_BOOKS + stemOf(name);
  if (format === 'foaf' && !owner) return `file:foaf:${stemOf(name)}`;
  if (owner) return `file:${format}:${owner}`;
  // LinkedIn's archive holds one list, so it and the single file are the same export.
  if (inArchive && format !== 'linkedin') return `file:${format}:archive`;
  return `file:${lists[0]!.replace(/:$/, '')}${part > 1 ? `:${part}` : ''}`;
}

/** Corrects a suggested id by the people that earlier imports have in common with this one. */
export function matchSource(
  suggested: string,
  contacts: Contact[],
  stored: readonly SourcedContact[],
): string {
  const keys = new Set(contacts.map(accountKey));
  const sources = new Map<string, { size: number; shared: number }>();
  for (const contact of stored) {
    const counts = sources.get(contact.source) ?? { size: 0, shared: 0 };
    counts.size++;
    if (keys.has(accountKey(contact).replace(`@${contact.source}`, ''))) counts.shared++;
    sources.set(contact.source, counts);
  }

  const isBook = suggested.startsWith(ADDRESS_BOOKS);
  const matches = [...sources].filter(([id, { size, shared }]) => {
    const [smaller, larger] = [Math.min(size, keys.size), Math.max(size, keys.size)];
    if (id.replace(/~\d+$/, '') !== suggested) {
      return isBook && id.startsWith(ADDRESS_BOOKS) && shared >= 0.8 * larger;
    }
    // A few cards exported from a book must not replace the book.
    return isBook ? shared >= size / 2 : shared >= smaller / 2 || smaller < SHORT_LIST;
  });
  const [best] = matches.toSorted(([, a], [, b]) => b.shared - a.shared);
  if (best) return best[0];

  let id = suggested;
  for (let copy = 2; sources.has(id); copy++) id = `${suggested}~${copy}`;
  return id;
}

/** A bare name is tied to its source, lest it become its namesake in another. */
export function withinSource(contact: Contact, sourceId: string): Contact {
  return contact.id.startsWith(BARE_NAME)
    ? { ...contact, id: `${contact.id}@${sourceId}` }
    : contact;
}

/** Whether another import from the same site gives one of these facts, and so keeps it alive. */
export function overlapsAnother(
  sourceId: string,
  facts: string[],
  stored: readonly SourcedContact[],
): boolean {
  if (sourceId.startsWith(ADDRESS_BOOKS)) return false;
  const given = new Set(facts);
  const isArchive = (id: string): boolean => /:archive(?:~\d+)?$/.test(id);
  return stored.some(
    ({ source, facts: held }) =>
      source.startsWith('file:') &&
      isArchive(source) !== isArchive(sourceId) &&
      held.some((fact) => given.has(fact)),
  );
}
