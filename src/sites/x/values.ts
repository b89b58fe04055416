/** Settings as they appear in the responses that X's own client loads. */
import type { Values } from '../site.ts';

/** For each setting: its field, and the option for each value of that field. */
type Fields = Record<string, [field: string, options: Map<unknown, string>]>;

const BOOLEAN = new Map([
  [true, 'on'],
  [false, 'off'],
]);

function named(options: Record<string, string>): Map<unknown, string> {
  return new Map(Object.entries(options));
}

/** The ad and data boxes are missing on purpose: no source pairs them with their fields. */
export const ACCOUNT_FIELDS: Fields = {
  protected: ['protected', BOOLEAN],
  post_location: ['geo_enabled', BOOLEAN],
  tagging: ['allow_media_tagging', named({ all: 'all', following: 'following', none: 'off' })],
  messages: ['allow_dms_from', named({ all: 'all', verified: 'verified', following: 'following' })],
  subscriber_messages: [
    'always_allow_dms_from_subscribers',
    new Map<unknown, string>([...BOOLEAN, [null, 'off']]),
  ],
  read_receipts: ['dm_receipt_setting', named({ all_enabled: 'on', all_disabled: 'off' })],
  find_by_email: ['discoverable_by_email', BOOLEAN],
  find_by_phone: ['discoverable_by_mobile_phone', BOOLEAN],
  spaces: ['ext_sharing_audiospaces_listening_data_with_followers', BOOLEAN],
};

const VISIBILITY = named({
  Public: 'everyone',
  Followers: 'followers',
  Following: 'following',
  MutualFollow: 'mutuals',
  Self: 'only_me',
});

export const BIRTH_DATE_FIELDS: Fields = {
  birthday: ['visibility', VISIBILITY],
  birth_year: ['year_visibility', VISIBILITY],
};

/** A field that is missing says nothing. One with a new value makes the audience unknown. */
export function valuesOf(fields: Fields, record: Record<string, unknown>): Values {
  const values: Values = {};
  for (const [setting, [field, options]] of Object.entries(fields)) {
    if (field in record) values[setting] = { option: options.get(record[field]) ?? 'unknown' };
  }
  return values;
}
