import { ContactFileError } from './error.ts';
import { readContactTable } from './formats/contact-table.ts';
import { readVcards } from './formats/vcard.ts';
import type { Reading } from './reading.ts';
import type { TextFile } from './text-file.ts';

export async function readTextFile(file: TextFile): Promise<Reading> {
  const reading = /^\s*BEGIN:VCARD/im.test(file.start)
    ? readVcards(file)
    : readContactTable(file.text(), file);
  if (!reading) throw new ContactFileError('file_unknown', { file: file.name });
  if (file.guessedEncoding) reading.note('file_note_encoding');
  return reading;
}
