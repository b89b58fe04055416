/** From stored records to people. */
import type { Account } from './account.ts';
import type { Note } from './contact.ts';
import type { Directory, Link, PeopleRecords, Person } from './directory.ts';
import { linkAccounts } from './linking/link-accounts.ts';
import { groupBy } from './multimap.ts';
import { factsOfNote } from './notes.ts';
import { survey } from './survey.ts';
import type { Survey } from './survey.ts';

/** A caller that builds again after each of the user's edits passes the same survey each time. */
export function buildDirectory(records: PeopleRecords, found: Survey = survey(records)): Directory {
  const { accounts, sets, links } = linkAccounts(found, records.decisions);
  const linksOf = groupBy(links, ({ a }) => sets.find(a));
  const notesOf = groupBy(
    records.notes.filter(({ account, holder }) => accounts.get(account)?.hasLeft(holder) === false),
    ({ account }) => sets.find(account),
  );
  const involved = new Set([...links.flatMap(({ a, b }) => [a, b]), ...notesOf.keys()]);
  const composed = new Map<string, Person>();
  for (const [id, keys] of groupBy(involved, (key) => sets.find(key))) {
    const own = keys.map((key) => accounts.get(key)!);
    composed.set(id, personFrom(id, own, linksOf.get(id) ?? [], notesOf.get(id) ?? []));
  }
  const personBehind = (account: Account): Person =>
    composed.get(sets.find(account.key)) ??
    (account.alone ??= personFrom(account.key, [account], [], []));

  const people: Person[] = [];
  const listed = new Set<Person>();
  for (const account of accounts.values()) {
    const person = personBehind(account);
    if (listed.has(person)) continue;
    if (person !== account.alone) listed.add(person);
    people.push(person);
  }
  return {
    people,
    sources: records.sources,
    personOf: (key) => (accounts.has(key) ? personBehind(accounts.get(key)!) : undefined),
    isUnread: found.isUnread,
  };
}

function personFrom(id: string, accounts: Account[], links: Link[], notes: Note[]): Person {
  if (accounts.length > 1) accounts.sort((a, b) => (a.key < b.key ? -1 : 1));
  const facts = new Set<string>();
  for (const account of accounts) {
    for (const contact of account.contacts) {
      for (const fact of contact.facts) facts.add(fact);
      for (const fact of contact.attributes ?? []) facts.add(fact);
    }
    if (account.isMutual) facts.add(`${account.site}:mutual`);
  }
  for (const fact of notes.flatMap(factsOfNote)) facts.add(fact);
  // Linking two accounts never raises a level that the user has set.
  const levels = notes.flatMap(({ trust }) => trust ?? []);
  return {
    id,
    name: nameOf(accounts),
    facts: [...facts],
    trust: levels.length > 0 ? Math.min(...levels) : 0,
    contacts:
      accounts.length > 1 ? accounts.flatMap(({ contacts }) => contacts) : accounts[0]!.contacts,
    links,
    notes,
  };
}

/** The user's own name for them comes first: an address-book entry has no handle. Others' documents come last. */
function nameOf(accounts: Account[]): string {
  if (accounts.length === 1 && accounts[0]!.name) return accounts[0]!.name;
  const named = accounts.filter(({ name }) => name);
  const vouched = named.filter(({ isForeignEntry }) => !isForeignEntry);
  const best = vouched.find(({ handle }) => !handle) ?? vouched[0] ?? named[0];
  return best?.name ?? accounts.find(({ handle }) => handle)?.handle ?? accounts[0]!.id;
}
