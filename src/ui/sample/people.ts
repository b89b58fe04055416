/** Made-up people. Every one of them is called Sample. */
import { accountKey } from '../../people/contact.ts';
import type { LinkDecision, Note, Source, SourcedContact } from '../../people/contact.ts';
import type { PeopleRecords } from '../../people/directory.ts';
import type { Connection } from '../../store/records.ts';

const FIRST_NAMES = `Ben Cleo Dev Edda Finn Gita Hugo Iris Jon Kira Leo Mina Nils Ola Pia Quinn Rosa
  Sami Tess Umar Vera Wim Xenia Yara Zeno Ada Bruno Cora Dario Elif Femi Greta Hana Ivo Juno Kofi`.split(
  /\s+/,
);

/** Dealt out in turn. */
const TIES = [['follower', 'following', 'mutual'], ['follower'], ['following'], ['follower']];
const LISTS_READ = ['follower', 'following', 'mutual', 'blocked', 'requested', 'list:'];

const FAMILY = 4;
const COLLEAGUES = 7;
/** The accounts of the others are left unlinked, so that there are links to suggest. */
const LINKED = 31;

export interface SampleAccount {
  connection: Connection;
  /** A handle on this site, with NAME for the name. */
  handle: string;
}

function contactsOf(name: string, person: number, accounts: SampleAccount[]): SourcedContact[] {
  return accounts.flatMap(({ connection: { id: source, site }, handle }, place) => {
    if ((person + 1) % (place + 1) !== 0) return [];
    const ties = TIES[person < FAMILY ? 0 : (person + place) % TIES.length]!;
    return {
      source,
      site,
      id: `sample-${person}`,
      name: `${name} Sample`,
      handle: handle.replace('NAME', name.toLowerCase()),
      facts: ties.map((tie) => `${site}:${tie}`),
    };
  });
}

function sourceOf({ id, site, account }: Connection, readAt: number): Source {
  const coverage = Object.fromEntries(
    LISTS_READ.map((list) => [`${site}:${list}`, 'whole' as const]),
  );
  return { id, kind: 'site', origin: site, label: account.handle, readAt, coverage };
}

export function samplePeople(
  accounts: SampleAccount[],
  groups: { family: string; colleagues: string },
  at: number,
): PeopleRecords {
  const people = FIRST_NAMES.map((name, person) => contactsOf(name, person, accounts));
  const notes = people.slice(0, FAMILY + COLLEAGUES).map(([first], person): Note => {
    const account = accountKey(first!);
    return person < FAMILY
      ? { account, groups: [groups.family], trust: 1 }
      : { account, groups: [groups.colleagues], trust: 0.5 };
  });
  const decisions = people.slice(0, LINKED).flatMap((contacts) => {
    const [a, ...others] = contacts.map(accountKey).toSorted();
    return others.map((b): LinkDecision => ({ a: a!, b, same: true, at }));
  });
  return {
    sources: accounts.map(({ connection }) => sourceOf(connection, at)),
    contacts: people.flat(),
    notes,
    decisions,
  };
}
