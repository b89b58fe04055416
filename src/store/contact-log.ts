/**
 * How contacts lie in the database. IndexedDB takes far longer over many small records than over a
 * few large ones, so each source has a log: batches of the contacts that came, changed or went.
 */
import { accountKey, type Contact, type SourcedContact } from '../people/contact.ts';
import { groupBy } from '../people/multimap.ts';

export interface ContactBatch {
  source: string;
  /** Counts from 0 in each source. */
  position: number;
  /** Entries, as JSON, which a browser reads faster than objects. */
  json: string;
}

type Identity = Pick<Contact, 'site' | 'id'>;
type Entry = Contact | (Identity & { isGone: true });

/** Keeps a usual batch under 64 kB. Chromium moves a larger value out into a file of its own. */
const BATCH_SIZE = 128;

/** A log is written anew once it has this many entries for each contact. */
const MOST_ENTRIES_EACH = 1.5;

function compare(a: Identity, b: Identity): number {
  if (a.site !== b.site) return a.site < b.site ? -1 : 1;
  return a.id === b.id ? 0 : a.id < b.id ? -1 : 1;
}

function batchesOf(source: string, entries: Entry[], first = 0): ContactBatch[] {
  const sorted = entries.toSorted(compare);
  return Array.from({ length: Math.ceil(sorted.length / BATCH_SIZE) }, (_, n) => ({
    source,
    position: first + n,
    json: JSON.stringify(sorted.slice(n * BATCH_SIZE, (n + 1) * BATCH_SIZE).map(withoutSource)),
  }));
}

function withoutSource(entry: Entry): object {
  return { ...entry, source: undefined };
}

/** One source's log, read. */
export class ContactLog {
  /** In the order of their sites and ids. */
  readonly contacts: SourcedContact[] = [];
  readonly #source: string;
  readonly #batches: number;
  readonly #entries: number;

  /** `batches` come oldest first. */
  constructor(source: string, batches: ContactBatch[]) {
    // The sort is stable, so the last of an account's entries is its latest.
    const entries = batches.flatMap(({ json }) => JSON.parse(json) as Entry[]).sort(compare);
    entries.forEach((entry, n) => {
      const next = entries[n + 1];
      if ('isGone' in entry || (next && compare(entry, next) === 0)) return;
      this.contacts.push(Object.assign(entry, { source }));
    });
    this.#source = source;
    this.#batches = batches.length;
    this.#entries = entries.length;
  }

  /**
   * What to write so that the log holds `contacts`. With `isAnew`, the batches take the place of
   * all earlier ones. `leaveNoTrace` asks for that on any change.
   */
  update(
    contacts: Contact[],
    { leaveNoTrace }: { leaveNoTrace: boolean },
  ): { changes: number; batches: ContactBatch[]; isAnew: boolean } {
    const changes = differences(this.contacts, contacts);
    const isLong = this.#entries + changes.length > contacts.length * MOST_ENTRIES_EACH;
    const isAnew = changes.length > 0 && (leaveNoTrace || isLong);
    const batches = isAnew
      ? batchesOf(this.#source, contacts)
      : batchesOf(this.#source, changes, this.#batches);
    return { changes: changes.length, batches, isAnew };
  }
}

function differences(before: Contact[], after: Contact[]): Entry[] {
  const byKey = (contacts: Contact[]) => new Map(contacts.map((each) => [accountKey(each), each]));
  const textOf = (contact?: Contact) => contact && JSON.stringify(withoutSource(contact));
  const [old, present] = [byKey(before), byKey(after)];
  const changes: Entry[] = [];
  for (const [key, contact] of present) {
    if (textOf(old.get(key)) !== textOf(contact)) changes.push(contact);
  }
  for (const [key, { site, id }] of old) {
    if (!present.has(key)) changes.push({ site, id, isGone: true });
  }
  return changes;
}

/** The contacts that the table's records hold. */
export function fromBatches(batches: ContactBatch[]): SourcedContact[] {
  const logs = [...groupBy(batches, ({ source }) => source)];
  return logs.flatMap(([source, own]) => new ContactLog(source, own).contacts);
}

/** The records with which an empty table holds these contacts. */
export function toBatches(contacts: SourcedContact[]): ContactBatch[] {
  const logs = [...groupBy(contacts, ({ source }) => source)];
  return logs.flatMap(([source, own]) => batchesOf(source, own));
}
