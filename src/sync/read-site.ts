/** The reading half of a sync. */
import { hasOrders } from './jobs.ts';
import { pendingEntries, settleEntries } from './journal.ts';
import { isSiteError, problem, problemFrom } from './problems.ts';
import { takeInProfile, withProfileItems } from './profile-items.ts';
import { fallBackToGuided, noteSettings, recordContacts } from './record.ts';
import type { Run } from './run.ts';
import { readAs } from './sessions.ts';

/** A stamp can miss a change, such as one follower coming as another goes. */
const STAMP_TRUSTED_FOR = 6 * 3_600_000;

/** Finds out what became of writes that were cut off. */
export async function settleEarlierWrites(run: Run): Promise<void> {
  const pending = await pendingEntries(run.store, run.job.connection);
  if (pending.length === 0) return;
  const values = await run.read(pending.map(({ target }) => target));
  await settleEntries(run.store, run.job.connection, pending, values);
}

/** Says whether the contacts are known well enough for changes to be made unasked. */
export async function readContacts(run: Run): Promise<boolean> {
  const { session, job, store } = run;
  const connection = await run.connection();
  // Any page can pose as a fediverse server. What it says of people would count on other accounts.
  if (!session.readContacts || connection.isUnvouched) return true;

  const options = { complete: true, trusted: job.trustRead };
  try {
    const stamp = await session.contactsStamp?.();
    const readAt = (await store.database.get('sources', connection.id))?.readAt ?? 0;
    const isCurrent = stamp !== undefined && stamp === connection.contactsStamp;
    if (isCurrent && job.trigger !== 'user' && Date.now() - readAt < STAMP_TRUSTED_FOR) return true;

    const read = await readAs(session, session.readContacts());
    await run.connection();
    const { whole, suspicious } = await recordContacts(store, connection, read, options);
    await run.edit((stored) => (stored.contactsStamp = whole ? stamp : undefined));
    if (suspicious) run.problem = problem('suspicious_read');
    return whole;
  } catch (error) {
    if (!isSiteError(error, 'changed', 'refused')) throw error;
    // The settings may still be readable. The lists keep their people, and count as partial.
    await recordContacts(store, connection, { contacts: [], coverage: {} }, options);
    await run.edit((stored) => delete stored.contactsStamp);
    run.problem = problemFrom(error);
    return false;
  }
}

/** Says whether all was read. */
export async function readSettings(run: Run): Promise<boolean> {
  const { session, job, site } = run;
  await run.connection();
  await run.report({ phase: 'settings', done: 0 });
  await takeInProfile(run.store, site, job.connection);
  try {
    const read = await readAs(session, session.readSettings());
    const afresh = job.trigger === 'user' && !hasOrders(job);
    await run.edit((connection) => {
      connection.account = session.account;
      if (site.profileItems) {
        const all = withProfileItems(connection.state, site, read);
        noteSettings(connection, site, all, { afresh, trusted: true });
      } else noteSettings(connection, site, read, { afresh, trusted: job.trustRead });
    });
    // Otherwise an account with many posts would never be kept in step.
    if (read.capped) return true;
  } catch (error) {
    if (isSiteError(error, 'changed')) {
      await run.edit((connection) =>
        fallBackToGuided(
          connection,
          site.settings.map(({ id }) => id),
        ),
      );
    }
    throw error;
  }
  return (await run.connection()).state.allItems;
}
