import * as v from 'valibot';
import { Fields } from './repo.ts';
import type { Xrpc } from './xrpc.ts';

const DEFAULTS = 'app.bsky.actor.defs#postInteractionSettingsPref';

/** They hold personal data, such as a birth date, so they never leave this file. */
async function readAll(xrpc: Xrpc): Promise<Fields[]> {
  const schema = v.object({ preferences: v.array(Fields) });
  return (await xrpc.get('app.bsky.actor.getPreferences', {}, schema)).preferences;
}

/** The entry that the composer starts a new post's gates from. */
export async function readDefaults(xrpc: Xrpc): Promise<Fields | undefined> {
  return (await readAll(xrpc)).findLast(({ $type }) => $type === DEFAULTS);
}

/** A write replaces every preference and cannot be made conditional, so it reads just before. */
export async function editDefaults(xrpc: Xrpc, edit: (defaults: Fields) => Fields): Promise<void> {
  const all = await readAll(xrpc);
  const present = all.findLast(({ $type }) => $type === DEFAULTS);
  const edited = edit(present ?? { $type: DEFAULTS });
  const preferences = present ? all.with(all.indexOf(present), edited) : [...all, edited];
  await xrpc.post('app.bsky.actor.putPreferences', { preferences }, v.unknown());
}
