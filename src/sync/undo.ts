/** Puts earlier values back, newest first, and never over a later change. */
import { lockIds } from '../plan/audience.ts';
import { sameValue, targetKey } from '../plan/site-state.ts';
import type { Site } from '../sites/site.ts';
import type { JournalEntry } from '../store/records.ts';
import { undoValue } from './journal.ts';
import type { Run } from './run.ts';
import { readAfresh, write } from './write.ts';

export async function undoEntries(run: Run): Promise<void> {
  const { store, job, site } = run;
  const stored = await Promise.all(job.undo.map((id) => store.database.get('journal', id)));
  const entries = stored
    .flatMap((entry) => (entry?.connection === job.connection && undoValue(entry) ? entry : []))
    .toSorted((a, b) => (a.id < b.id ? 1 : -1));

  let done = 0;
  for (const batch of inBatches(entries, site)) {
    await run.report({ phase: 'writing', done, total: entries.length });
    done += batch.length;
    const values = await readAfresh(
      run,
      batch.map(({ target }) => target),
    );
    const shown = batch.filter(({ target }) => targetKey(target) in values);
    const intact = shown.filter(({ target, after }) => sameValue(values[targetKey(target)], after));
    await store.write(['journal'], async (transaction) => {
      for (const entry of shown.filter((each) => !intact.includes(each))) {
        await transaction.objectStore('journal').put({ ...entry, undone: 'superseded' });
      }
    });
    if (intact.length === 0) continue;

    const intents = intact.map((entry) => ({
      why: 'undo' as const,
      undoes: entry.id,
      rules: [],
      target: entry.target,
      label: entry.label,
      irreversible: entry.irreversible,
      before: values[targetKey(entry.target)]!,
      after: undoValue(entry)!,
    }));
    await write(run, intents, ({ state }) => {
      for (const key of intact.map(({ target }) => targetKey(target))) {
        // An undo may open what the policy closes. Until it is read back, the value is unknown.
        delete state.readings[key];
        delete state.standing[key];
      }
    });
  }
}

/** Keeps the order where it matters: around a lock, and between two writes of one setting. */
function inBatches(entries: JournalEntry[], site: Site): JournalEntry[][] {
  const locks = lockIds(site);
  const batches: JournalEntry[][] = [];
  for (const entry of entries) {
    const last = batches.at(-1) ?? [];
    const joins =
      last.length > 0 &&
      last.length < (site.batchSize ?? 1) &&
      ![entry, ...last].some(({ target }) => locks.has(target.setting)) &&
      !last.some(({ target }) => targetKey(target) === targetKey(entry.target));
    if (joins) last.push(entry);
    else batches.push([entry]);
  }
  return batches;
}
