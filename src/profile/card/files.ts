/** From a file that the user chose to its description. */
import { MAX_FILE_MEGABYTES, MAX_TOTAL_MEGABYTES } from './card.ts';
import type { Card, CardFile } from './card.ts';
import { MAX_PART_LENGTH, tidy } from './check.ts';
import { MAX_ENTRIES } from './fields.ts';
import type { Message } from '../../policy/index.ts';

const MEGABYTE = 2 ** 20;

export const MEDIA_TYPE = /^[\w.+-]+\/[\w.+-]+$/;

interface Chosen {
  name: string;
  type: string;
  size: number;
}

/** Why the card cannot take this file. */
export function refusalOf({ files }: Card, { name, size }: Chosen): Message | undefined {
  const total = files.reduce((sum, file) => sum + file.size, size);
  const refuse = (code: string, limit = 0): Message => ({ code, params: { name, limit } });
  if (size === 0) return refuse('card_file_empty');
  if (size > MAX_FILE_MEGABYTES * MEGABYTE) return refuse('card_file_large', MAX_FILE_MEGABYTES);
  if (total > MAX_TOTAL_MEGABYTES * MEGABYTE) return refuse('card_files_full', MAX_TOTAL_MEGABYTES);
  return files.length >= MAX_ENTRIES ? refuse('card_files_many', MAX_ENTRIES) : undefined;
}

/** The id is random: it may end up in an address, and no rule on an earlier file must fit it. */
export function describeFile({ name, type, size }: Chosen): CardFile {
  const [plainType = ''] = type.toLowerCase().split(';');
  return {
    id: crypto.randomUUID().slice(0, 8),
    title: tidy(name.replace(/(?<=.)\.\w+$/, '').slice(0, MAX_PART_LENGTH)),
    type: MEDIA_TYPE.test(plainType) ? plainType : 'application/octet-stream',
    size,
    tags: [],
  };
}

/** "#private, cycling" is two tags. */
export function tagsIn(typed: string): string[] {
  const tags = typed.split(/[,#]/).map(tidy);
  return [...new Set(tags.filter(Boolean))];
}
