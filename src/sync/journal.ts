/** The journal: every write is entered before it is sent, and closed by what is read back. */
import { isMidway } from '../plan/editions.ts';
import { sameValue, targetKey } from '../plan/site-state.ts';
import type { Value } from '../plan/site-state.ts';
import type { Values } from '../sites/site.ts';
import { editConnection } from '../store/connections.ts';
import type { Connection, JournalEntry } from '../store/records.ts';
import type { Store } from '../store/store.ts';
import { noteValues } from './record.ts';

export async function openEntries(
  store: Store,
  connection: string,
  entries: JournalEntry[],
  alongside: (connection: Connection) => void,
): Promise<void> {
  await store.write(['journal', 'connections'], async (transaction) => {
    await Promise.all(entries.map((entry) => transaction.objectStore('journal').put(entry)));
    await editConnection(transaction, connection, alongside);
  });
}

export async function pendingEntries(store: Store, connection: string): Promise<JournalEntry[]> {
  const pending = await store.database.getAllFromIndex('journal', 'outcome', 'pending');
  return pending.filter((entry) => entry.connection === connection);
}

export function showsApplied(entry: JournalEntry, values: Values): boolean {
  return sameValue(values[targetKey(entry.target)], entry.after);
}

/** Closes the entries by what the site shows now. One that it does not show stays pending. */
export async function settleEntries(
  store: Store,
  connection: string,
  entries: JournalEntry[],
  values: Values,
): Promise<void> {
  const shown = entries.filter(({ target }) => targetKey(target) in values);
  if (shown.length === 0) return;
  const applied = shown.filter((entry) => showsApplied(entry, values));
  await store.write(['journal', 'connections', 'jobs'], async (transaction) => {
    const [journal, jobs] = [transaction.objectStore('journal'), transaction.objectStore('jobs')];
    for (const entry of shown) {
      // The user may have erased everything meanwhile.
      if (!(await journal.getKey(entry.id))) continue;
      const isApplied = applied.includes(entry);
      await journal.put({ ...entry, outcome: isApplied ? 'applied' : 'not_applied' });
      if (!isApplied) continue;
      const undone = entry.undoes && (await journal.get(entry.undoes));
      if (undone) await journal.put({ ...undone, undone: 'yes' });
      const job = await jobs.get(entry.job);
      if (job) await jobs.put({ ...job, applied: job.applied + 1 });
    }
    await editConnection(transaction, connection, ({ state }) => {
      // A value that is neither the old nor the new one is drift.
      for (const { target, before, after, at } of shown) {
        const key = targetKey(target);
        if (isMidway(values[key]!, before, after)) delete state.readings[key];
        else if (before) state.readings[key] ??= { value: before, at, by: 'site' };
      }
      for (const { target, undoes, after } of applied) {
        const key = targetKey(target);
        // It is our own doing, so there is no drift to notice.
        delete state.readings[key];
        delete state.drift[key];
        // What the user undid must not be redone by itself.
        if (undoes) state.exceptions[key] = after;
        else delete state.exceptions[key];
      }
      const keys = shown.map(({ target }) => targetKey(target));
      noteValues(state, Object.fromEntries(keys.map((key) => [key, values[key]!])), 'site');
    });
  });
}

/** The value that undoing an entry would write, if Hedgerow can undo it at all. */
export function undoValue(entry: JournalEntry): Value | undefined {
  const { outcome, undone, why, target, before } = entry;
  if (outcome !== 'applied' || undone || why === 'guided') return undefined;
  if (target.setting !== 'follower') return before;
  // Nobody can be made to follow, or to ask again. An approved follower can be removed.
  return before?.option === 'requested' ? { option: 'no' } : undefined;
}
