/** From stored records to people. */
import type { Account } from './account.ts';
import type { Note } from './contact.ts';
import type { Directory, Link, PeopleRecords, Person } from './directory.ts';
import { linkAccounts } from './linking/link-accounts.ts';
import { groupBy } from './multimap.ts';
import { factsOfNote } from './notes.ts';
import { survey } from './survey.ts';
import type { Survey } from './survey.ts';

/** Most persons are one account with no note. They stay the same object while its survey lasts. */
const loners = new WeakMap<Account, Person>();

/** A caller that builds again after each of the user's edits passes the same survey each time. */
export function buildDirectory(records: PeopleRecords, found: Survey = survey(records)): Directory {
  const { accounts, sets, links } = linkAccounts(found, records.decisions);
  const linksOf = groupBy(links, ({ a }) => sets.find(a));
  const notesOf = groupBy(
    records.notes.filter(({ account, holder }) => accounts.get(account)?.hasLeft(holder) === false),
    ({ account }) => sets.find(account),
  );
  const people = new Map<string, Person>();
  for (const [id, own] of groupBy(accounts.values(), ({ key }) => sets.find(key))) {
    const notes = notesOf.get(id) ?? [];
    const isLoner = own.length === 1 && notes.length === 0;
    people.set(id, isLoner ? lonerOf(own[0]!) : personFrom(id, own, linksOf.get(id) ?? [], notes));
  }
  return {
    people: [...people.values()],
    sources: records.sources,
    personOf: (account) => people.get(sets.find(account)),
    isUnread: found.isUnread,
  };
}

function lonerOf(account: Account): Person {
  if (!loners.has(account)) loners.set(account, personFrom(account.key, [account], [], []));
  return loners.get(account)!;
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
    contacts: accounts.flatMap(({ contacts }) => contacts),
    links,
    notes,
  };
}

/** The user's own name for them comes first: an address-book entry has no handle. Others' documents come last. */
function nameOf(accounts: Account[]): string {
  const named = accounts.filter(({ name }) => name);
  const vouched = named.filter(({ isForeignEntry }) => !isForeignEntry);
  const best = vouched.find(({ handle }) => !handle) ?? vouched[0] ?? named[0];
  return best?.name ?? accounts.find(({ handle }) => handle)?.handle ?? accounts[0]!.id;
}
