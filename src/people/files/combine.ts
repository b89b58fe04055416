/** Joins the readings of one import: one contact an account, and an honest word on coverage. */

import type { Message } from '../../policy/message.ts';
import { accountKey, type Contact, type Coverage } from '../contact.ts';

import { BARE_NAME, message, type Format, type Reading } from './reading.ts';

/** These exports hold only the date range that the user asked for, and do not say which. */
const DATE_RANGED: Format[] = ['facebook', 'instagram'];

const LIST_FIELDS = ['facts', 'attributes', 'emails', 'phones', 'claims'] as const;

/** Rows of the same account become one contact. Empty lists and repeats are left out. */
export function mergeContacts(contacts: Contact[]): Contact[] {
  const rowsByAccount = new Map<string, Contact[]>();
  for (const contact of contacts) {
    const key = accountKey(contact);
    const rows = rowsByAccount.get(key);
    if (rows) rows.push(contact);
    else rowsByAccount.set(key, [contact]);
  }
  return [...rowsByAccount.values()].map((rows) => {
    // A list that gives real names beats one that gives only handles.
    const first = rows.find(({ name, handle }) => name !== handle) ?? rows[0]!;
    const lists = LIST_FIELDS.map((field) => [
      field,
      distinct(rows.flatMap((row): unknown[] => row[field] ?? [])),
    ]);
    const fields = Object.entries({ ...first, ...Object.fromEntries(lists) });
    const filled = fields.filter(([, value]) => (Array.isArray(value) ? value.length : value));
    return { name: '', facts: [], ...Object.fromEntries(filled) } as unknown as Contact;
  });
}

/** The same bare name in two files of a ZIP is one entry only where it is an exact copy. */
export function withNamesakesApart(rows: Contact[]): Contact[] {
  const versionsById = new Map<string, Map<string, number>>();
  return rows.map((row) => {
    if (!row.id.startsWith(BARE_NAME)) return row;
    const versions = versionsById.get(row.id) ?? new Map<string, number>();
    const content = JSON.stringify(row);
    const version = versions.get(content) ?? versions.size;
    versionsById.set(row.id, versions.set(content, version));
    return version === 0 ? row : { ...row, id: `${row.id}|~${version}` };
  });
}

/** Keeps the first spelling of each value. */
export function distinct<Value>(values: Value[]): Value[] {
  if (values.length < 2) return values;
  const seen = new Set<string>();
  return values.filter((value) => {
    const key = JSON.stringify(value).toLowerCase();
    return !seen.has(key) && seen.add(key);
  });
}

export function coverageOf(
  readings: Reading[],
  { inArchive, allTime }: { inArchive: boolean; allTime: boolean },
): { coverage: Coverage; notes: Message[] } {
  const coverage: Coverage = {};
  const notes: Message[] = [];
  for (const reading of readings) {
    const { format, lists, part } = reading.subject;
    const doubts: Message[] = [];
    if (part !== undefined && !inArchive && !reading.incomplete)
      doubts.push(message('file_note_one_part'));
    else if (inArchive && lacksPartBefore(reading, readings))
      doubts.push(message('file_note_missing_parts'));
    if (DATE_RANGED.includes(format) && !allTime) doubts.push(message('file_note_date_range'));
    if (reading.skipped.length > 0) doubts.push(message('file_note_skipped'));
    notes.push(...doubts);

    const whole = doubts.length === 0 && !reading.incomplete;
    // Groups are named one by one: other address books, and the user, have groups of their own.
    const facts = new Set([...lists, ...reading.contacts.flatMap((contact) => contact.facts)]);
    for (const fact of facts) {
      coverage[fact] = whole && coverage[fact] !== 'partial' ? 'whole' : 'partial';
    }
  }
  return { coverage, notes };
}

function lacksPartBefore({ subject: { part = 1, lists } }: Reading, all: Reading[]): boolean {
  return (
    part > 1 &&
    !all.some(({ subject }) => subject.lists[0] === lists[0] && subject.part === part - 1)
  );
}
