/** Between Reddit's flat object of preferences and the settings' values. */
import * as v from 'valibot';
import type { Value } from '../../plan/site-state.ts';
import { SiteError } from '../site-error.ts';
import type { Values, Write } from '../site.ts';
import { settings } from './settings.ts';
import type { RedditSetting } from './settings.ts';

export type Preferences = Record<string, unknown>;

export function valuesOf(preferences: Preferences): Values {
  const values: Values = {};
  for (const { id, preference } of settings) {
    const value = preference && valueOf(preference, preferences);
    if (value) values[id] = value;
  }
  return values;
}

/** Fields that disagree count as the wider option, and are kept so that undo can put them back. */
function valueOf(
  { fields, values }: NonNullable<RedditSetting['preference']>,
  preferences: Preferences,
): Value | undefined {
  const held = fields.map((field) => preferences[field] as boolean | string);
  if (!held.every((each) => Object.values(values).includes(each))) return undefined;
  const option = Object.keys(values).find((id) => held.includes(values[id]!))!;
  return new Set(held).size === 1 ? { option } : { option, raw: held };
}

/** Only the fields that these writes change. */
export function patchFor(writes: Write[]): Preferences {
  return Object.fromEntries(
    writes.flatMap(({ target, after }) => {
      const { mode, preference } = settings.find(({ id }) => id === target.setting) ?? {};
      const value = preference?.values[after.option];
      if (mode !== 'assisted' || !preference || value === undefined) {
        throw new SiteError('changed', 'This change can only be made with the guide.');
      }
      const mixed = v.is(v.array(v.boolean()), after.raw) ? after.raw : [];
      return preference.fields.map((field, index) => [field, mixed[index] ?? value]);
    }),
  );
}
