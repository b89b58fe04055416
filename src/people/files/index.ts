/** Reads the contact files that people have, without asking what they are. */

import type { Message } from '../../policy/message.ts';
import type { Contact, ContactRead, SourcedContact } from '../contact.ts';
import { bytesOf, isArchive, type ArchiveOptions, type FileBytes } from './archive.ts';
import { coverageOf, distinct, mergeContacts, withNamesakesApart } from './combine.ts';
import { ContactFileError } from './error.ts';
import { checkFileSize } from './limits.ts';
import { asForeignCard } from './person.ts';
import { readArchive } from './read-archive.ts';
import { readTextFile } from './read-text-file.ts';
import { message, type Reading, type Skipped } from './reading.ts';
import { matchSource, overlapsAnother, sourceIdOf, withinSource } from './source-id.ts';
import { baseName, TextFile } from './text-file.ts';

export { isArchive, readArchiveEntries, type Progress } from './archive.ts';
export { ContactFileError } from './error.ts';
export { LIMITS } from './limits.ts';

export interface FileImport extends ContactRead {
  /** Its label is the string `format_<format>`. */
  format: string;
  /** The source that this import replaces, or starts. */
  sourceId: string;
  skipped: Skipped[];
  notes: Message[];
}

export interface ImportOptions extends ArchiveOptions {
  /** The contacts already stored. With them, two files of one name are told apart by their people. */
  stored?: readonly SourcedContact[];
  /** The user's word on who wrote an address book. Unasked, a lone vCard is somebody else's. */
  ownAddressBook?: boolean;
  /** The user's word that a Facebook or Instagram export was made for "All time". */
  allTime?: boolean;
  /** The code page of a file that is not Unicode, such as `windows-1251`. */
  encoding?: string;
}

/** Stores nothing. Throws a `ContactFileError`, or the signal's reason when cancelled. */
export async function readContactFile(
  file: FileBytes,
  name: string,
  options: ImportOptions = {},
): Promise<FileImport> {
  const { stored = [], allTime = false, signal } = options;
  signal?.throwIfAborted();
  const inArchive = await isArchive(file);
  const readings = inArchive
    ? await readArchive(file, options)
    : [await readOne(file, name, options)];
  signal?.throwIfAborted();

  const own = options.ownAddressBook ?? !readings.every(isLoneCard);
  const rows = withNamesakesApart(readings.flatMap((reading) => reading.contacts));
  const contacts = mergeContacts(own ? rows : rows.map(asForeignCard));
  const skipped = readings.flatMap((reading) => reading.skipped);
  if (contacts.length === 0) throw nobodyIn(baseName(name), skipped);

  const sourceId = matchSource(sourceIdOf(readings, name, inArchive), contacts, stored);
  const { coverage, notes: doubts } = coverageOf(readings, { inArchive, allTime });
  const notes = [...readings.flatMap((reading) => reading.notes), ...doubts];
  if (!own) notes.push(message('file_note_foreign_card'));
  else if (rows.some(linksAccounts)) notes.push(message('file_note_own_book'));
  if (overlapsAnother(sourceId, Object.keys(coverage), stored))
    notes.push(message('file_note_overlap'));

  const { format } = readings[0]!.subject;
  return {
    format,
    sourceId,
    contacts: contacts.map((contact) => withinSource(contact, sourceId)),
    coverage,
    skipped,
    notes: distinct(notes),
  };
}

async function readOne(file: FileBytes, name: string, options: ImportOptions): Promise<Reading> {
  checkFileSize(baseName(name), file.size);
  const bytes = await bytesOf(file);
  options.onProgress?.({ step: 'reading', done: file.size, total: file.size });
  return readTextFile(new TextFile(name, bytes, options.encoding));
}

function isLoneCard({ subject, contacts }: Reading): boolean {
  return subject.format === 'vcard' && contacts.length <= 1;
}

function linksAccounts({ claims = [] }: Contact): boolean {
  return claims.some(({ kind, account }) => kind === 'address_book' && account);
}

function nobodyIn(file: string, [first]: Skipped[]): ContactFileError {
  if (!first) return new ContactFileError('file_no_contacts', { file });
  return new ContactFileError('file_all_skipped', { file, where: first.where }, first.reason);
}
