/** The journal, arranged as the History screen shows it. */
import type { Site } from '../../sites/site.ts';
import type { Connection, JournalEntry } from '../../store/records.ts';
import { undoValue } from '../../sync/journal.ts';

/** The entries of one job, in the order they were written. */
export type Sync = [JournalEntry, ...JournalEntry[]];

/** Newest first. The journal comes oldest first. */
export function syncsOf(journal: JournalEntry[]): Sync[] {
  const syncs = new Map<string, Sync>();
  for (const entry of journal) {
    const sync = syncs.get(entry.job);
    if (sync) sync.push(entry);
    else syncs.set(entry.job, [entry]);
  }
  return [...syncs.values()].toReversed();
}

export function isUnasked({ why }: JournalEntry): boolean {
  return why !== 'user' && why !== 'undo' && why !== 'guided';
}

/** The journal outlives an account that was turned off, so the site is read from its id. */
export function siteOf({ connection }: Pick<JournalEntry, 'connection'>): string {
  return connection.slice(0, connection.indexOf(':'));
}

export type Standing = JournalEntry['outcome'] | 'undone' | 'superseded';

export function standingOf({ undone, outcome }: JournalEntry): Standing {
  return undone === 'yes' ? 'undone' : (undone ?? outcome);
}

/** Why Hedgerow cannot undo anything for an account just now. */
export function undoBarrier(
  connection: Connection | undefined,
  siteById: (id: string) => Site,
): 'turned_off' | 'hands_off' | undefined {
  if (!connection) return 'turned_off';
  return siteById(connection.site).restricted && !connection.assisted ? 'hands_off' : undefined;
}

export function canUndo(entry: JournalEntry): boolean {
  return undoValue(entry) !== undefined;
}

/** What became of the entries that an undo was asked for. */
export function undoResult(
  asked: string[],
  journal: JournalEntry[],
): Record<'undone' | 'superseded' | 'missing', number> {
  const ids = new Set(asked);
  const standings = journal.filter(({ id }) => ids.has(id)).map(standingOf);
  const count = (standing: Standing) => standings.filter((each) => each === standing).length;
  const [undone, superseded] = [count('undone'), count('superseded')];
  return { undone, superseded, missing: ids.size - undone - superseded };
}
