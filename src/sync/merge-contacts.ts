/** Promise 4 for contacts: only a list that was read whole, and plausibly so, replaces anything. */
import { accountKey } from '../people/contact.ts';
import type { Contact, ContactRead, Coverage } from '../people/contact.ts';

export interface MergeOptions {
  /** The read tried every list. Otherwise it is a glimpse of some, and says nothing of the rest. */
  complete?: boolean;
  /** The user says that lists which shrank a lot really did. */
  trusted?: boolean;
  /** Contacts whom the user has removed or blocked through us, so that their going is no surprise. */
  isDismissed?: (contact: Contact) => boolean;
  /** Contacts whom the user has put in a group. A rule may name them after every tie has ended. */
  isNoted?: (contact: Contact) => boolean;
}

export function mergeContacts(
  known: ContactRead,
  read: ContactRead,
  { complete, trusted, isDismissed, isNoted }: MergeOptions,
): ContactRead & { suspicious: boolean } {
  const expected = known.contacts.filter((contact) => !isDismissed?.(contact));
  const shrunk = trusted ? [] : suspiciousLists(expected, read);
  const fresh: Coverage = { ...read.coverage };
  for (const fact of shrunk) fresh[fact] = 'partial';

  const contacts = new Map(read.contacts.map((contact) => [accountKey(contact), contact]));
  for (const old of known.contacts) {
    const seen = contacts.get(accountKey(old));
    const kept = old.facts.filter((fact) => !isWhole(fresh, fact));
    if (!seen && kept.length === 0 && !isNoted?.(old)) continue;
    const facts = [...new Set([...(seen?.facts ?? []), ...kept])];
    contacts.set(accountKey(old), { ...(seen && complete ? {} : old), ...seen, facts } as Contact);
  }

  const coverage: Coverage = {};
  for (const [fact, extent] of Object.entries(known.coverage)) {
    if (!isWhole(fresh, fact)) coverage[fact] = complete ? 'partial' : extent;
  }
  return {
    contacts: [...contacts.values()],
    coverage: { ...coverage, ...fresh },
    suspicious: shrunk.length > 0,
  };
}

function isWhole(coverage: Coverage, fact: string): boolean {
  if (Object.hasOwn(coverage, fact)) return coverage[fact] === 'whole';
  return Object.entries(coverage).some(
    ([key, extent]) => extent === 'whole' && key.endsWith(':') && fact.startsWith(key),
  );
}

/** A site that hides a list often answers with an empty one, and calls it a success. */
function suspiciousLists(known: Contact[], read: ContactRead): string[] {
  const [before, after] = [sizes(known), sizes(read.contacts)];
  return [...before]
    .filter(([fact, size]) => {
      const left = after.get(fact) ?? 0;
      const emptied = left === 0 && (size >= 5 || read.contacts.length === 0);
      return isWhole(read.coverage, fact) && (emptied || (size >= 20 && left < size / 2));
    })
    .map(([fact]) => fact);
}

function sizes(contacts: Contact[]): Map<string, number> {
  const counts = new Map<string, number>();
  for (const { facts } of contacts) {
    for (const fact of facts) counts.set(fact, (counts.get(fact) ?? 0) + 1);
  }
  return counts;
}
