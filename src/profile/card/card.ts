/** The user's own address-book entry. All of it is stored. */
import type { FieldId } from './fields.ts';

/** One value of a field, by part: `{ latitude: '38.83', longitude: '-77.11' }`. No part is empty. */
export type Entry = Record<string, string>;

/** A field that is not filled in is absent. */
export type Values = Partial<Record<FieldId, Entry[]>>;

/** A file's description, which `preview` access gives. Its content is stored apart. */
export interface CardFile {
  /** Lower-case letters, digits and `-`. Rules know it as `file:ID`. Its content never changes. */
  id: string;
  title: string;
  description?: string;
  /** A media type, without parameters. */
  type: string;
  /** In bytes. */
  size: number;
  /** Each gives the fact `tag:NAME`. They are for rules, and are never published. */
  tags: string[];
  /** The picture that stands for the user. A card has at most one. */
  isPortrait?: true;
}

export interface Card {
  values: Values;
  files: CardFile[];
}

export const EMPTY_CARD: Card = { values: {}, files: [] };

/** Small enough that a backup, which holds the files as text, can always be opened again. */
export const MAX_FILE_MEGABYTES = 50;
export const MAX_TOTAL_MEGABYTES = 100;
