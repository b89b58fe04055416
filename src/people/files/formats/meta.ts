/** What Facebook's and Instagram's exports have in common. */

import { findByClass, type Element } from '../markup.ts';
import { clean, fromByteString, tryDecode } from '../text.ts';

/** Their JSON escapes each UTF-8 byte as if it were a character: `Ã©` for `é`. */
export function repairText(text: string): string {
  const mayBeBytes = /[\x80-\xFF]/.test(text) && !/[\u0100-\uFFFF]/.test(text);
  return clean((mayBeBytes && tryDecode(fromByteString(text), 'utf-8')) || text);
}

/** The boxes of an HTML export, one for each person. */
export function entryBoxes(page: Element): Element[] {
  return findByClass(page, '_a6-g');
}
