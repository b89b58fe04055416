import {
  listEntries,
  unpack,
  type ArchiveEntry,
  type ArchiveOptions,
  type FileBytes,
} from './archive.ts';
import { ContactFileError } from './error.ts';
import { checkRecords } from './limits.ts';
import { readTextFile } from './read-text-file.ts';
import type { Reading } from './reading.ts';
import { TextFile } from './text-file.ts';

/** Where each kind of export keeps its people. The first kind that is present is the one read. */
const PLACES: RegExp[] = [
  /(?:^|\/)(?:friends(?:_and_followers)?\/(?:your_)?|your_)friends(?:_\d+)?\.json$/i,
  /(?:^|\/)(?:friends(?:_and_followers)?\/(?:your_)?|your_)friends(?:_\d+)?\.html$/i,
  /(?:^|\/)(?:followers(?:_\d+)?|following(?:_\d+)?|close_friends|hide_story_from|(?:blocked|restricted)_(?:profiles|accounts))\.(?:json|html)$/i,
  /(?:^|\/)(?:follower|following|block|mute)(?:-part\d+)?\.js$/i,
  /(?:^|\/)connections\.csv$/i,
  /(?:^|\/)(?:contacts|followers)_part\d+\.json$/i,
  /(?:^|\/)(?:(?:following|blocked|muted)_accounts|lists)\.csv$/i,
  /\.(?:vcf|vcard)$/i,
  /^(?=.*(?:contact|kontakt)).*\.csv$/i,
];

/** Threads reuses Instagram's file names, and any of the above may be a chat's attachment. */
const ELSEWHERE = /(?:^|\/)(?:threads|messages|assets)\//i;
const OFFICE_DOCUMENT = /^(?:\[Content_Types\]\.xml|META-INF\/manifest\.xml|Index\/Document\.iwa)$/;

export async function readArchive(
  file: FileBytes,
  options: ArchiveOptions & { encoding?: string },
): Promise<Reading[]> {
  const readings: Reading[] = [];
  let records = 0;
  for await (const { path, bytes } of unpack(await chooseEntries(file, options), options)) {
    const entry = new TextFile(path, bytes, options.encoding);
    // Mastodon writes an empty file for an empty list.
    if (entry.isBlank) continue;
    const reading = await readTextFile(entry);
    checkRecords((records += reading.contacts.length + reading.skipped.length));
    readings.push(reading);
  }
  return readings;
}

async function chooseEntries(file: FileBytes, options: ArchiveOptions): Promise<ArchiveEntry[]> {
  let files = 0;
  let holdsArchives = false;
  const isPlace = (path: string, place: RegExp): boolean =>
    place.test(path) && !ELSEWHERE.test(path);
  const entries = await listEntries(
    file,
    (path) => {
      if (OFFICE_DOCUMENT.test(path)) throw new ContactFileError('file_spreadsheet');
      holdsArchives ||= /\.zip$/i.test(path);
      return ++files === 1 || PLACES.some((place) => isPlace(path, place));
    },
    options,
  );
  for (const place of PLACES) {
    const chosen = entries.filter(({ path }) => isPlace(path, place));
    if (chosen.length > 0) return chosen;
  }
  if (holdsArchives) throw new ContactFileError('file_zip_nested');
  // Somebody zipped one file, whatever it is called.
  if (files === 1 && /\.(?:csv|tsv|txt|json|xml|rdf|ttl)$/i.test(entries[0]!.path)) return entries;
  throw new ContactFileError('file_zip_no_contacts');
}
