/** The owner's private record of which unnamed document holds which item. */
import * as v from 'valibot';
import type { Item, Target } from '../../plan/site-state.ts';
import { jsonOf } from '../http.ts';
import { SiteError } from '../site-error.ts';
import { AS_TURTLE, objectsOf, parseTurtle, textOf } from './http.ts';
import { CONTENT, LEDGER, PART_NAME } from './layout.ts';
import { settingsOf } from './parts.ts';
import { versionOf } from './pod.ts';
import type { Pod, Version } from './pod.ts';

export const LEDGER_TYPE = 'application/json';
const CONTAINS = 'http://www.w3.org/ns/ldp#contains';

const SCHEMA = v.looseObject({
  format: v.literal(1),
  items: v.array(
    v.looseObject({
      id: v.string(),
      name: v.pipe(v.string(), v.regex(/^[\da-f]{32}$/)),
      facts: v.array(v.string()),
      label: v.string(),
    }),
  ),
});

export type Entry = v.InferOutput<typeof SCHEMA>['items'][number];
export type Ledger = Version & { answer: Response; content: v.InferOutput<typeof SCHEMA> };

export async function readLedger(pod: Pod): Promise<Ledger> {
  const response = await pod.look(pod.folder + LEDGER, { headers: { accept: LEDGER_TYPE } });
  const data = response.ok ? await jsonOf(response) : undefined;
  const isNewer = v.is(v.looseObject({ format: v.pipe(v.number(), v.minValue(2)) }), data);
  if (isNewer) throw new SiteError('refused', 'A newer Hedgerow has written to this pod');
  // A damaged ledger explains nothing, so its documents show as leftovers and can be removed.
  const content = v.is(SCHEMA, data) ? data : { format: 1 as const, items: [] };
  return { ...versionOf(response), answer: response, content };
}

/** The name of a target's document. It has none until its item is first published. */
export function nameOf({ content }: Ledger, { setting, item }: Target): string | undefined {
  if (setting === 'leftover') return item && PART_NAME.test(item) ? item : undefined;
  const name = content.items.find(({ id }) => id === item)?.name;
  return name && setting === 'file' ? name + CONTENT : name;
}

export function targetsOf({ id, settings = [] }: Item): Target[] {
  return settings.map((setting) => ({ setting, item: id }));
}

/** The names of all that lies in Hedgerow's folder. */
export async function listFolder(pod: Pod): Promise<string[]> {
  const { folder } = pod;
  const response = await pod.look(folder, AS_TURTLE);
  const quads = response.ok ? parseTurtle(await textOf(response), folder) : [];
  if (!quads) throw new SiteError('changed', 'The list of documents has an unknown form');
  return objectsOf(quads, folder, CONTAINS).map((url) => url.slice(folder.length));
}

/** Goes by the folder too, so that a lost ledger never makes a published part look absent. */
export function heldItems(ledger: Ledger, names: string[]): Item[] {
  const items = ledger.content.items
    .map(({ id, facts, label }) => ({ id, facts, label, settings: settingsOf(id) }))
    .filter(({ settings }) => settings.length > 0);
  const explained = new Set(items.flatMap(targetsOf).map((target) => nameOf(ledger, target)));
  const leftovers = names
    .filter((name) => PART_NAME.test(name) && !explained.has(name))
    .map((name) => ({ id: name, facts: [], label: name, settings: ['leftover'] }));
  return [...items, ...leftovers];
}
