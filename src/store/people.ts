/** Reading and writing sources, contacts and the user's own facts. */
import { accountKey } from '../people/contact.ts';
import type { Contact, LinkDecision, Note, Source, SourcedContact } from '../people/contact.ts';
import type { PeopleRecords } from '../people/directory.ts';
import { withFormerHandles } from '../people/linking/former-handles.ts';
import type { Table } from './database.ts';
import type { Store, Topic, Transaction } from './store.ts';

export const SOURCE_TOPICS = ['sources', 'contacts'] satisfies Topic[];
export const PEOPLE_TOPICS = [...SOURCE_TOPICS, 'notes', 'decisions'] satisfies Topic[];

/** Arrays sort after all strings, so this spans every key that starts with the source. */
export function keysOf(source: string): IDBKeyRange {
  return IDBKeyRange.bound([source], [source, []]);
}

/**
 * Reading many contacts takes seconds. So the user's own facts are read apart, and an edit need not
 * wait; and a caller who knows that no source has changed passes what it read `before`.
 */
export async function loadPeople(store: Store, before?: PeopleRecords): Promise<PeopleRecords> {
  const [sources, contacts] = before
    ? [before.sources, before.contacts]
    : await readBoth(store, 'sources', 'contacts');
  const [notes, decisions] = await readBoth(store, 'notes', 'decisions');
  return { sources, contacts, notes, decisions };
}

function readBoth<One extends Table, Other extends Table>(store: Store, one: One, other: Other) {
  const transaction = store.database.transaction<(One | Other)[]>([one, other]);
  return Promise.all([
    transaction.objectStore(one).getAll(),
    transaction.objectStore(other).getAll(),
  ]);
}

export function contactsOf(store: Store, source: string): Promise<SourcedContact[]> {
  return store.database.getAll('contacts', keysOf(source));
}

/** Makes these the source's contacts. Returns how many records that changed. */
export function replaceSource(store: Store, source: Source, contacts: Contact[]): Promise<number> {
  return store.write(['sources', 'contacts'], (transaction) =>
    reviseSource(transaction, source.id, () => ({ source, contacts })),
  );
}

/** Works out a source's contacts from those it has, and writes only the ones that differ. */
export async function reviseSource(
  transaction: Transaction,
  id: string,
  revise: (contacts: Contact[], source?: Source) => { source: Source; contacts: Contact[] },
): Promise<number> {
  const [sources, table] = [
    transaction.objectStore('sources'),
    transaction.objectStore('contacts'),
  ];
  const stored = await table.getAll(keysOf(id));
  const earlier = await sources.get(id);
  const { source, contacts } = revise(stored, earlier);
  const stale = new Map(stored.map((contact) => [accountKey(contact), contact]));
  const changed: SourcedContact[] = [];
  for (const contact of contacts) {
    const record = { ...contact, source: id };
    const key = accountKey(contact);
    if (JSON.stringify(stale.get(key)) !== JSON.stringify(record)) changed.push(record);
    stale.delete(key);
  }
  await Promise.all([
    ...changed.map((record) => table.put(record)),
    ...[...stale.values()].map((contact) => table.delete([id, contact.site, contact.id])),
    // An address on the web has no handle to hand on, and what is withdrawn there must not linger.
    sources.put(
      source.kind === 'web' ? source : withFormerHandles(source, earlier, stored, contacts),
    ),
  ]);
  return changed.length + stale.size;
}

export async function deleteSource(transaction: Transaction, source: string): Promise<void> {
  await transaction.objectStore('contacts').delete(keysOf(source));
  await transaction.objectStore('sources').delete(source);
}

/** Removes a source with all that it brought. The user's own notes and decisions stay. */
export function removeSource(store: Store, source: string): Promise<void> {
  return store.write(['sources', 'contacts'], (transaction) => deleteSource(transaction, source));
}

export async function saveNotes(store: Store, notes: Note[]): Promise<void> {
  await store.write(['notes'], (transaction) =>
    Promise.all(notes.map((note) => transaction.objectStore('notes').put(note))),
  );
}

export async function saveDecisions(store: Store, decisions: LinkDecision[]): Promise<void> {
  await store.write(['decisions'], (transaction) =>
    Promise.all(decisions.map((decision) => transaction.objectStore('decisions').put(decision))),
  );
}
