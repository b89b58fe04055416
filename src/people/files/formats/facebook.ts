import * as v from 'valibot';
import { ContactFileError } from '../error.ts';
import { asList, isObject } from '../json.ts';
import { findByClass, textOf, type Element } from '../markup.ts';
import { Reading } from '../reading.ts';
import type { TextFile } from '../text-file.ts';
import { entryBoxes, listNameOf, partOf, repairText } from './meta.ts';

const FRIEND = 'facebook:friend';
const FRIENDS_KEY = /^friends(?:_v\d+)?$/i;
const LOOK_ALIKE_KEY =
  /^(?:deleted_friends|(?:sent|received|rejected)_requests|follow(?:ing|ers)_v)/;
const DELETED = /^facebook[ -](?:user|nutzer)$/i;

const Friend = v.object({
  name: v.string(),
  timestamp: v.nullish(v.union([v.number(), v.string()]), ''),
});

export function readFacebookJson(json: unknown, file: TextFile): Reading | undefined {
  if (!isObject(json)) return undefined;
  const keys = Object.keys(json);
  if (keys.some((key) => LOOK_ALIKE_KEY.test(key))) {
    throw new ContactFileError('file_not_friends', { file: file.name });
  }
  const key = keys.find((candidate) => FRIENDS_KEY.test(candidate));
  if (!key) return undefined;

  const reading = startReading(file);
  asList(json[key]).forEach((item, index) => {
    if (!v.is(Friend, item)) reading.skipItem(index, 'file_skip_shape');
    else addFriend(reading, index, repairText(item.name), String(item.timestamp ?? ''));
  });
  return reading;
}

/** Suggestions and former friends look exactly the same, so only the name can tell. */
export function readFacebookPage(page: Element, file: TextFile): Reading | undefined {
  const boxes = entryBoxes(page);
  if (boxes.length === 0 || !/^(?:your-)?friends$/.test(listNameOf(file))) return undefined;
  const reading = startReading(file);
  boxes.forEach((box, index) => {
    const [name = '', since = ''] = ['_a6-h', '_a72d'].map((part) =>
      textOf(findByClass(box, part)[0]),
    );
    addFriend(reading, index, name, since);
  });
  return reading;
}

function startReading(file: TextFile): Reading {
  const reading = new Reading(file, {
    format: 'facebook',
    lists: [FRIEND],
    part: partOf(file),
  });
  reading.note('file_note_facebook_names');
  return reading;
}

/** The export has no ids. The moment at which a friendship began tells namesakes apart. */
function addFriend(reading: Reading, index: number, name: string, since: string): void {
  if (!name) reading.skipItem(index, 'file_skip_no_name');
  else if (DELETED.test(name)) reading.skipItem(index, 'file_skip_deleted');
  else reading.add({ site: 'facebook', id: reading.idFrom(name, since), name, facts: [FRIEND] });
}
