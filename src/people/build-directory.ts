/** From stored records to people. */
import { accountKey } from './contact.ts';
import type { Note, SourcedContact } from './contact.ts';
import type { Directory, PeopleRecords, Person } from './directory.ts';
import { DisjointSets } from './disjoint-sets.ts';
import { groupBy } from './multimap.ts';
import { unreadTest } from './unread.ts';

export function buildDirectory({ sources, contacts, notes, decisions }: PeopleRecords): Directory {
  const accounts = groupBy(contacts, accountKey);
  const sets = new DisjointSets();
  for (const { a, b, same } of decisions) {
    if (same && accounts.has(a) && accounts.has(b)) sets.join(a, b);
  }
  const noteOn = new Map(notes.map((note) => [note.account, note]));
  const people = new Map<string, Person>();
  for (const [id, keys] of groupBy(accounts.keys(), (key) => sets.find(key))) {
    const own = keys.flatMap((key) => noteOn.get(key) ?? []);
    people.set(
      id,
      personFrom(
        id,
        keys.map((key) => accounts.get(key)!),
        own,
      ),
    );
  }
  return {
    people: [...people.values()],
    sources,
    personOf: (account) => people.get(sets.find(account)),
    isUnread: unreadTest(sources, contacts),
  };
}

function personFrom(id: string, accounts: SourcedContact[][], notes: Note[]): Person {
  const contacts = accounts.flat();
  const facts = new Set<string>();
  for (const account of accounts) {
    const ties = account.flatMap((contact) => contact.facts);
    const { site } = account[0]!;
    if (ties.includes(`${site}:follower`) && ties.includes(`${site}:following`)) {
      ties.push(`${site}:mutual`);
    }
    for (const fact of ties) facts.add(fact);
  }
  for (const { attributes = [] } of contacts) for (const fact of attributes) facts.add(fact);
  for (const { groups } of notes) for (const group of groups) facts.add(`group:${group}`);
  const levels = notes.flatMap(({ trust }) => trust ?? []);
  return {
    id,
    name: contacts.find(({ name }) => name)?.name ?? contacts[0]!.handle ?? id,
    facts: [...facts],
    trust: levels.length > 0 ? Math.min(...levels) : 0,
    contacts,
  };
}
