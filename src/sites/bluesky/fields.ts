/** Where each setting is kept, and how its options are spelled there. */
import * as v from 'valibot';
import type { Json, Value } from '../../plan/site-state.ts';
import { SiteError } from '../site-error.ts';
import type { Lists } from './lists.ts';
import { rawOf, readRules, rulesFor } from './reply-rules.ts';
import { COLLECTION, Fields } from './repo.ts';

/** Stands for the private preference on new posts, where a collection would stand. */
export const PREFERENCE = 'preference';

export interface Field {
  home: string;
  /** The name of the field that holds reply rules, where it does. */
  rules?: string;
  /** An absent record is an empty one. */
  read(record: Fields, lists: Lists): Value;
  /** The record with this one setting changed. `list` is the managed list that the value needs. */
  write(record: Fields, value: Value, list?: string): Fields;
}

/** Sets a field, or with `undefined` removes it. */
function withField(record: Fields, name: string, content: Json | undefined): Fields {
  const { [name]: _replaced, ...others } = record;
  return content === undefined ? others : { ...record, [name]: content };
}

/** A field with one spelling for each option. `absent` is the spelling that holds without it. */
function choice(
  home: string,
  name: string,
  spellings: Fields,
  absent: (record: Fields) => Json,
): Field {
  return {
    home,
    read(record) {
      const raw = record[name] ?? absent(record);
      const option = Object.keys(spellings).find((id) => spellings[id] === raw);
      return option ? { option } : { option: 'unknown', raw };
    },
    write: (record, value) => ({ ...record, [name]: spellings[value.option] ?? rawOf(value) }),
  };
}

function replyRules(home: string, name: string): Field {
  return {
    home,
    rules: name,
    read: (record, lists) => readRules(record[name], lists),
    write: (record, value, list) => withField(record, name, rulesFor(value, list)),
  };
}

/** A setting that is closed while an array holds one marker. Its other entries are kept. */
function marker(closed: string, key: string, word: string) {
  const isMarker = (entry: Json): boolean => v.is(Fields, entry) && entry[key] === word;
  return {
    read(entries: Json = []): Value {
      if (!Array.isArray(entries)) return { option: 'unknown' };
      return { option: entries.some(isMarker) ? closed : 'everyone' };
    },
    write(entries: Json = [], { option }: Value): Json[] {
      if (!Array.isArray(entries) || ![closed, 'everyone'].includes(option)) {
        throw new SiteError('refused', `Bluesky has no option "${option}" here.`);
      }
      const others = entries.filter((entry) => !isMarker(entry));
      return option === closed ? [...others, { [key]: word }] : others;
    },
  };
}

function quoteRules(home: string, name: string): Field {
  const { read, write } = marker('nobody', '$type', 'app.bsky.feed.postgate#disableRule');
  return {
    home,
    read: (record) => read(record[name]),
    write: (record, value) => ({ ...record, [name]: write(record[name], value) }),
  };
}

function signedOutLabel(): Field {
  const $type = 'com.atproto.label.defs#selfLabels';
  const { read, write } = marker('signed_in', 'val', '!no-unauthenticated');
  const valuesOf = ({ labels }: Fields): Json | undefined => {
    if (labels === undefined) return [];
    return v.is(Fields, labels) && labels.$type === $type ? labels.values : null;
  };
  return {
    home: COLLECTION.profile,
    read: (record) => read(valuesOf(record)),
    write(record, value) {
      const values = write(valuesOf(record), value);
      return withField(record, 'labels', values.length > 0 ? { $type, values } : undefined);
    },
  };
}

function chat(name: 'allowIncoming' | 'allowGroupInvites'): Field {
  const spellings = { everyone: 'all', following: 'following', nobody: 'none' };
  const incoming = (record: Fields): Json => record.allowIncoming ?? 'following';
  const field = choice(COLLECTION.chat, name, spellings, incoming);
  return {
    ...field,
    // Invitations follow messages until they are spelled out, so one would change the other.
    write: (record, value) =>
      field.write(
        { allowIncoming: incoming(record), allowGroupInvites: incoming(record), ...record },
        value,
      ),
  };
}

const FIELDS = new Map<string, Field>([
  ['new_replies', replyRules(PREFERENCE, 'threadgateAllowRules')],
  ['replies', replyRules(COLLECTION.threadgate, 'allow')],
  ['new_quotes', quoteRules(PREFERENCE, 'postgateEmbeddingRules')],
  ['quotes', quoteRules(COLLECTION.postgate, 'embeddingRules')],
  ['messages', chat('allowIncoming')],
  ['group_invites', chat('allowGroupInvites')],
  [
    'activity_alerts',
    choice(
      COLLECTION.alerts,
      'allowSubscriptions',
      { followers: 'followers', mutuals: 'mutuals', nobody: 'none' },
      () => 'followers',
    ),
  ],
  ['signed_out', signedOutLabel()],
  [
    'recommendations',
    choice(
      COLLECTION.visibility,
      'hideFromAlgorithmicRecommendations',
      { everyone: false, nobody: true },
      () => false,
    ),
  ],
]);

export function fieldOf(setting: string): Field {
  const field = FIELDS.get(setting);
  if (!field) throw new SiteError('refused', `Bluesky has no setting "${setting}" to change.`);
  return field;
}
