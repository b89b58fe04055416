/** What Facebook's and Instagram's exports have in common. */

import { findByClass, type Element } from '../markup.ts';
import { stemOf, type TextFile } from '../text-file.ts';
import { clean, fromByteString, tryDecode } from '../text.ts';

const UTF8_SEQUENCE = /[\xC2-\xDF][\x80-\xBF]|[\xE0-\xEF][\x80-\xBF]{2}|[\xF0-\xF4][\x80-\xBF]{3}/g;

/** Their JSON escapes each UTF-8 byte as if it were a character: `Ã©` for `é`. */
export function repairText(text: string): string {
  const decodeRun = (run: string): string => tryDecode(fromByteString(run), 'utf-8') ?? run;
  return clean(text.normalize().replace(UTF8_SEQUENCE, decodeRun));
}

/** The boxes of an HTML export, one for each person. */
export function entryBoxes(page: Element): Element[] {
  return findByClass(page, '_a6-g');
}

/** The file's name without the number of its part or of a second download. */
export function listNameOf(file: TextFile): string {
  return stemOf(file.name).replace(/(?:-\d+){1,3}$/, '');
}

/** The 2 of `followers_2.json`. */
export function partOf(file: TextFile): number | undefined {
  const part = /[a-z]_(\d{1,3})(?!\d)/i.exec(file.name)?.[1];
  return part === undefined ? undefined : Number(part);
}
