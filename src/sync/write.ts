/** The one path by which anything is written to a site: journal, check, write, read back. */
import { targetKey } from '../plan/site-state.ts';
import type { Target, Value } from '../plan/site-state.ts';
import type { Values } from '../sites/site.ts';
import type { Connection, JournalEntry } from '../store/records.ts';
import { newId } from './ids.ts';
import { openEntries, settleEntries, showsApplied } from './journal.ts';
import { isSiteError, problem, problemFrom } from './problems.ts';
import { fallBackToGuided, noteValues } from './record.ts';
import type { Run } from './run.ts';
import { checkAccount } from './sessions.ts';

export type Intent = Omit<JournalEntry, 'id' | 'job' | 'connection' | 'at' | 'outcome'> & {
  before: Value;
};

/** Reads targets just before they are written. One that the site no longer shows becomes guided. */
export async function readAfresh(run: Run, targets: Target[]): Promise<Values> {
  const values = await run.read(targets);
  const missing = targets.filter((target) => !(targetKey(target) in values));
  await run.edit((connection) => {
    noteValues(connection.state, values, 'site');
    for (const target of missing) delete connection.state.readings[targetKey(target)];
    // A single post or person may simply be gone.
    const settings = missing.filter(({ item }) => item === undefined).map(({ setting }) => setting);
    fallBackToGuided(connection, settings);
    if (settings.length > 0) run.problem = problem('changed', settings.join(', '));
  });
  return values;
}

/** `alongside` is stored with the journal entries, before anything is sent. */
export async function write(
  run: Run,
  intents: Intent[],
  alongside: (connection: Connection) => void,
): Promise<void> {
  const { store, job, session } = run;
  const entries = intents.map((intent): JournalEntry & Intent => ({
    ...intent,
    id: newId(),
    job: job.id,
    connection: job.connection,
    at: Date.now(),
    outcome: 'pending',
  }));
  await run.connection();
  await openEntries(store, job.connection, entries, alongside);
  await checkAccount(session);

  let failure: unknown;
  try {
    await session.write(entries.map(({ target, before, after }) => ({ target, before, after })));
  } catch (error) {
    // A site that wants a human, or a pause, is not asked again.
    if (!isSiteError(error) || error.kind === 'challenge') throw error;
    if (error.kind === 'rate_limited' && run.site.restricted) throw error;
    failure = error;
  }

  const values = await run.read(entries.map(({ target }) => target)).catch((error: unknown) => {
    throw failure ?? error;
  });
  const unsaved = entries.filter((entry) => !showsApplied(entry, values));
  // After a time-out a write may yet arrive, so only what did arrive is certain.
  const certain = isSiteError(failure, 'unreachable')
    ? entries.filter((entry) => !unsaved.includes(entry))
    : entries;
  await settleEntries(store, job.connection, certain, values);
  if (failure && !isSiteError(failure, 'changed', 'conflict', 'refused')) throw failure;
  if (unsaved.length === 0) return;

  const settings = [...new Set(unsaved.map(({ target }) => target.setting))];
  const kind = unsaved.some(({ target }) => targetKey(target) in values) ? 'not_saved' : 'changed';
  run.problem = failure ? problemFrom(failure) : problem(kind, settings.join(', '));
  // Otherwise it would be sent again at every visit and every hour.
  const isRefusedUnasked = isSiteError(failure, 'refused') && job.trigger !== 'user';
  if (!failure || isSiteError(failure, 'changed') || isRefusedUnasked) {
    await run.edit((connection) => {
      fallBackToGuided(connection, settings);
      for (const key of unsaved.map(({ target }) => targetKey(target))) {
        if (!(key in values)) delete connection.state.readings[key];
      }
    });
  }
}
