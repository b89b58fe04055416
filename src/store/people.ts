/** Reading and writing sources, contacts and the user's own facts. */
import type { Contact, LinkDecision, Note, Source, SourcedContact } from '../people/contact.ts';
import type { PeopleRecords } from '../people/directory.ts';
import { withFormerHandles } from '../people/linking/former-handles.ts';
import { ContactLog, fromBatches } from './contact-log.ts';
import type { Table } from './database.ts';
import type { Store, Topic, Transaction } from './store.ts';

export const SOURCE_TOPICS = ['sources', 'contacts'] satisfies Topic[];
export const PEOPLE_TOPICS = [...SOURCE_TOPICS, 'notes', 'decisions'] satisfies Topic[];

/** Arrays sort after all numbers, so this spans every key that starts with the source. */
function keysOf(source: string): IDBKeyRange {
  return IDBKeyRange.bound([source], [source, []]);
}

/**
 * Reading many contacts takes a while. So the user's own facts are read apart, and an edit need not
 * wait; and a caller who knows that no source has changed passes what it read `before`.
 */
export async function loadPeople(store: Store, before?: PeopleRecords): Promise<PeopleRecords> {
  const [sources, contacts] = before ? [before.sources, before.contacts] : await readSources(store);
  const [notes, decisions] = await readBoth(store, 'notes', 'decisions');
  return { sources, contacts, notes, decisions };
}

async function readSources(store: Store): Promise<[Source[], SourcedContact[]]> {
  const [sources, batches] = await readBoth(store, 'sources', 'contacts');
  return [sources, fromBatches(batches)];
}

function readBoth<One extends Table, Other extends Table>(store: Store, one: One, other: Other) {
  const transaction = store.database.transaction<(One | Other)[]>([one, other]);
  return Promise.all([
    transaction.objectStore(one).getAll(),
    transaction.objectStore(other).getAll(),
  ]);
}

export async function contactsOf(store: Store, source: string): Promise<SourcedContact[]> {
  return fromBatches(await store.database.getAll('contacts', keysOf(source)));
}

/** As `contactsOf`, within a write. */
export async function contactsIn(
  transaction: Transaction,
  source: string,
): Promise<SourcedContact[]> {
  return fromBatches(await transaction.objectStore('contacts').getAll(keysOf(source)));
}

/** Makes these the source's contacts. Returns how many of them came, changed or went. */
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
  const log = new ContactLog(id, await table.getAll(keysOf(id)));
  const earlier = await sources.get(id);
  const { source, contacts } = revise(log.contacts, earlier);
  // An address on the web has no handle to hand on, and what is withdrawn there must not linger.
  const isWeb = source.kind === 'web';
  const { changes, batches, isAnew } = log.update(contacts, { leaveNoTrace: isWeb });
  if (isAnew) await table.delete(keysOf(id));
  await Promise.all([
    ...batches.map((batch) => table.put(batch)),
    sources.put(isWeb ? source : withFormerHandles(source, earlier, log.contacts, contacts)),
  ]);
  return changes;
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
