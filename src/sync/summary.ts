/** Keeps the tallies that the badge, the popup and the trend show. */
import { plainRestore, tally } from '../plan/exposure.ts';
import { updateConnection } from '../store/connections.ts';
import type { Summary } from '../store/records.ts';
import type { Store } from '../store/store.ts';
import type { Desk } from './desk.ts';

/** Two refreshes at once could store the older answer last. */
const inTurn = new WeakMap<Store, Promise<void>>();

export function refreshSummary(desk: Desk): Promise<void> {
  const refresh = (): Promise<void> => summarize(desk);
  const next = (inTurn.get(desk.store) ?? Promise.resolve()).then(refresh, refresh);
  inTurn.set(desk.store, next);
  return next;
}

async function summarize(desk: Desk): Promise<void> {
  const { store } = desk;
  const summary: Summary = { at: Date.now(), tallies: {} };
  const restores: Summary['restores'] = {};
  for (const connection of await store.database.getAll('connections')) {
    const plan = await desk.plan(connection);
    summary.tallies[connection.id] = tally(plan);
    restores[connection.id] = plan.settings
      .flatMap((entry) => plainRestore(entry) ?? [])
      .filter(({ mode }) => mode !== 'guided')
      .map(({ key, target, before, after }) => ({ key, target, before, after }));

    // A change on the site that the policy is content with needs no answer from the user.
    const atOdds = new Set(plan.settings.filter(({ drift }) => drift).map(({ key }) => key));
    const harmless = Object.keys(connection.state.drift).filter((key) => !atOdds.has(key));
    if (harmless.length === 0) continue;
    await updateConnection(store, connection.id, ({ state }) => {
      for (const key of harmless) {
        if (state.readings[key]?.at === connection.state.readings[key]?.at) delete state.drift[key];
      }
    });
  }
  await store.write(['summary', 'trend'], async (transaction) => {
    await transaction
      .objectStore('singletons')
      .put({ key: 'summary', value: { ...summary, restores } });
    if (Object.keys(summary.tallies).length === 0) return;
    await transaction.objectStore('trend').put({ ...summary, day: localDay(new Date(summary.at)) });
  });
}

export function localDay(date: Date): string {
  return new Date(+date - date.getTimezoneOffset() * 60_000).toISOString().slice(0, 10);
}
