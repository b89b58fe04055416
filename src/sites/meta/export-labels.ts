/** Facebook's and Instagram's data downloads state settings as labels with values. */
import { repairText } from '../../people/files/formats/meta.ts';
import { isObject } from '../../people/files/json.ts';
import type { Values } from '../site.ts';

/** For each setting: its labels, and its option for each value, in lower case. English only. */
export type ExportFields = Record<string, { labels: string[]; options: Record<string, string> }>;

export function yesOrNo(yes = 'on', no = 'off'): Record<string, string> {
  return { true: yes, on: yes, yes, false: no, off: no, no };
}

/** A label that is missing says nothing. A new value, or two that differ, make the setting unknown. */
export function valuesIn(json: unknown, fields: ExportFields): Values {
  const pairs = [...pairsIn(json)];
  const values: Values = {};
  for (const [setting, { labels, options }] of Object.entries(fields)) {
    const [option, ...others] = new Set(
      pairs
        .filter(({ label }) => labels.includes(label))
        .map(({ value }) => (Object.hasOwn(options, value) ? options[value]! : 'unknown')),
    );
    if (option) values[setting] = { option: others.length > 0 ? 'unknown' : option };
  }
  return values;
}

/** Newer files nest `{ label, value }`. Older ones have a `string_map_data`, keyed by label. */
function* pairsIn(json: unknown): Generator<{ label: string; value: string }> {
  if (typeof json !== 'object' || json === null) return;
  const { label, value, string_map_data: map } = json as Record<string, unknown>;
  if (typeof label === 'string' && value !== undefined) yield pair(label, value);
  for (const [key, entry] of Object.entries(isObject(map) ? map : {})) {
    if (isObject(entry)) yield pair(key, entry.value);
  }
  for (const child of Object.values(json)) yield* pairsIn(child);
}

function pair(label: string, value: unknown): { label: string; value: string } {
  const text = typeof value === 'object' ? '' : String(value);
  return { label: repairText(label).replaceAll('’', "'"), value: repairText(text).toLowerCase() };
}
