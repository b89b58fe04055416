/** From what was typed, or read elsewhere, to entries that can be stored. */
import type { Entry } from './card.ts';
import type { Field } from './fields.ts';
import { KINDS } from './kinds.ts';

export const MAX_PART_LENGTH = 300;

export interface Checked {
  /** Absent when nothing was typed, or something is wrong. */
  entry?: Entry;
  /** The key of a message, by part. */
  faults: Record<string, string>;
}

/** One line, without the controls that could reorder the text around it. */
export function tidy(text: string): string {
  return text
    .replace(/[\u202a-\u202e\u2066-\u2069]|\p{Cs}/gu, '')
    .replace(/[\s\p{Cc}]+/gu, ' ')
    .trim();
}

export function checkEntry(field: Field, typed: Partial<Entry>): Checked {
  const texts = field.parts.map(({ id }) => tidy(typed[id] ?? ''));
  const entry: Entry = {};
  const faults: Checked['faults'] = {};
  if (!texts.some(Boolean)) return { faults };
  field.parts.forEach(({ id, kind, required }, position) => {
    const text = texts[position]!;
    const value = text.length > MAX_PART_LENGTH ? text : text && KINDS[kind].accept(text);
    if (value === undefined) faults[id] = `card_invalid_${kind}`;
    else if (value.length > MAX_PART_LENGTH) faults[id] = 'card_too_long';
    else if (value) entry[id] = value;
    else if (required) faults[id] = 'card_missing';
  });
  return Object.keys(faults).length > 0 ? { faults } : { entry, faults };
}

/** Whether these are entries exactly as `checkEntry` gives them. */
export function areEntries(field: Field, entries: Entry[]): boolean {
  return entries.every((entry) => {
    const checked = checkEntry(field, entry).entry;
    return checked && Object.entries(entry).every(([part, value]) => checked[part] === value);
  });
}
