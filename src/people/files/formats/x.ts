import * as v from 'valibot';
import { accountFromUrl } from '../../profile-url.ts';
import { ContactFileError } from '../error.ts';
import { asList, isObject, parseJson } from '../json.ts';
import { Reading } from '../reading.ts';
import type { TextFile } from '../text-file.ts';

/** Each list by its fact, its name in the assignment, and the key that wraps each item. */
const LISTS = [
  { fact: 'x:follower', name: 'follower', key: 'follower' },
  { fact: 'x:following', name: 'following', key: 'following' },
  { fact: 'x:blocked', name: 'block', key: 'blocking' },
  { fact: 'x:muted', name: 'mute', key: 'muting' },
];

export const X_ASSIGNMENT = /^\s*window\.YTD\.(\w+)\.part(\d+)\s*=/;

const Account = v.object({
  accountId: v.nullish(v.union([v.string(), v.number()]), ''),
  userLink: v.nullish(v.string(), ''),
});

/** The archive's files are scripts that assign JSON. Only the JSON is read; nothing is run. */
export function readXScript(text: string, file: TextFile): Reading {
  const [assignment = '', name = '', part] = X_ASSIGNMENT.exec(text) ?? [];
  const list = LISTS.find((candidate) => candidate.name === name);
  if (!list) throw new ContactFileError('file_other_list', { file: file.name, list: name });
  const json = parseJson(text.slice(assignment.length).trimEnd().replace(/;$/, ''), file.name);
  return readList(list, asList(json), Number(part) + 1, file);
}

/** The same list after somebody took the assignment off. */
export function readXJson(json: unknown, file: TextFile): Reading | undefined {
  const items = asList(json);
  const list = LISTS.find(({ key }) =>
    items.some((item) => isObject(item) && isObject(item[key]) && 'accountId' in item[key]),
  );
  return list && readList(list, items, 1, file);
}

function readList(
  { fact, key }: (typeof LISTS)[number],
  items: unknown[],
  part: number,
  file: TextFile,
): Reading {
  const reading = new Reading(file, { format: 'x', lists: [fact], part });
  reading.note('file_note_x_ids');
  items.forEach((item, index) => {
    const parsed = v.safeParse(Account, isObject(item) && item[key]);
    if (!parsed.success) return reading.skipItem(index, 'file_skip_shape');
    const { accountId, userLink } = parsed.output;
    const rounded = typeof accountId === 'number' && !Number.isSafeInteger(accountId);
    const linked = accountFromUrl(userLink);
    const id = [
      rounded ? '' : String(accountId).trim(),
      linked?.site === 'x' ? linked.id : '',
    ].find((candidate) => /^\d+$/.test(candidate ?? ''));
    if (!id)
      return reading.skipItem(index, rounded ? 'file_skip_rounded_id' : 'file_skip_no_account');
    reading.add({ site: 'x', id, name: '', url: `https://x.com/i/user/${id}`, facts: [fact] });
  });
  return reading;
}
