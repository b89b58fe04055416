/** Stores what was read from a site, and notices drift on the way. */
import { accountKey } from '../people/contact.ts';
import type { Contact, ContactRead } from '../people/contact.ts';
import { factsOfNote } from '../people/notes.ts';
import { sameValue, targetKey, valueKey } from '../plan/site-state.ts';
import type { Reading, SiteState, Standing } from '../plan/site-state.ts';
import type { SettingsRead, Site, Values } from '../sites/site.ts';
import { updateConnection } from '../store/connections.ts';
import { reviseSource } from '../store/people.ts';
import type { Connection } from '../store/records.ts';
import type { Store } from '../store/store.ts';
import { mergeContacts } from './merge-contacts.ts';
import type { MergeOptions } from './merge-contacts.ts';

/** Says whether every list is now whole, and whether one was too short to believe. */
export async function recordContacts(
  store: Store,
  { id, site, account, state }: Connection,
  read: ContactRead,
  options: MergeOptions = {},
): Promise<{ whole: boolean; suspicious: boolean }> {
  const written = (setting: string, item: string): string | undefined =>
    state.readings[targetKey({ setting, item })]?.value.option;
  const isDismissed = (contact: Contact): boolean =>
    written('follower', contact.id) === 'no' || written('block', contact.id) === 'yes';
  const noted = new Set(
    (await store.database.getAll('notes'))
      .filter((note) => factsOfNote(note).length > 0 || note.trust !== undefined)
      .map((note) => note.account),
  );
  const outcome = { whole: false, suspicious: false };
  await store.write(
    ['sources', 'contacts', 'connections'],
    async (transaction) => {
      if (!(await transaction.objectStore('connections').getKey(id))) return 0;
      return reviseSource(transaction, id, (contacts, source) => {
        const merged = mergeContacts({ contacts, coverage: source?.coverage ?? {} }, read, {
          ...options,
          isDismissed,
          isNoted: (contact) => noted.has(accountKey(contact)),
        });
        const { coverage } = merged;
        outcome.whole = !Object.values(coverage).includes('partial');
        outcome.suspicious = merged.suspicious;
        return {
          contacts: merged.contacts,
          source: {
            id,
            kind: 'site',
            origin: site,
            label: account.handle,
            readAt: Date.now(),
            coverage,
          },
        };
      });
    },
    // Changed contacts set off other syncs, so an unchanged read must not pass for a change.
    (changes) => (changes > 0 ? ['sources', 'contacts'] : ['sources']),
  );
  return outcome;
}

export function recordValues(
  store: Store,
  connection: string,
  values: Values,
  by: Reading['by'],
): Promise<void> {
  return updateConnection(store, connection, ({ state }) => noteValues(state, values, by));
}

/** A value that differs from the last one, by no write of ours, is drift. */
export function noteValues(state: SiteState, values: Values, by: Reading['by']): void {
  const firstSeen = Object.keys(values).filter((key) => !(key in state.readings));
  const agreedBefore = agreedLists(state);
  for (const [key, value] of Object.entries(values)) {
    const last = state.readings[key];
    // An export is a picture of some day in the past, so it only fills gaps.
    if (by === 'export' && last?.by === 'site') continue;
    // A page may show which option is picked, and not who is on the list that the user confirmed.
    const saysLess = last?.value.option === value.option && last.value.members && !value.members;
    if (saysLess && last.by === 'user') continue;
    state.readings[key] = { value, at: Date.now(), by };
    if (!last || sameValue(last.value, value)) continue;
    if (sameValue(state.drift[key], value)) delete state.drift[key];
    else state.drift[key] ??= last.value;
    delete state.exceptions[key];
    delete state.standing[key];
  }
  // A new post that has the very list that the user agreed to shares their yes. Other lists do not.
  const agreed = new Map([...agreedBefore, ...agreedLists(state)]);
  for (const key of firstSeen) {
    const standing = agreed.get(valueKey(values[key]));
    if (standing) state.standing[key] ??= standing;
  }
}

/** The lists that Hedgerow may keep filled, by their `valueKey`. */
function agreedLists({ standing, readings }: SiteState): [string, Standing][] {
  return Object.entries(standing).flatMap(([key, { basis, options }]) => {
    const value = readings[key]?.value;
    if (!value?.members || !options.includes(value.option)) return [];
    return [[valueKey(value), { basis, options: [value.option] }]];
  });
}

/** So many posts do not all vanish at once without the user knowing. */
const SUSPICIOUS_LOSS_OF_ITEMS = 5;

/** Takes in a read of all settings. `afresh` gives those that fell back to guided another try. */
export function noteSettings(
  connection: Connection,
  site: Site,
  read: SettingsRead,
  { afresh, trusted }: { afresh: boolean; trusted?: boolean },
): void {
  const { state } = connection;
  const { values, items = [], unwritable = [], absent = [] } = read;
  const vanished = items.length === 0 && state.items.length >= SUSPICIOUS_LOSS_OF_ITEMS && !trusted;
  state.allItems = read.allItems !== false && !vanished;

  const seen = new Set(items.map(({ id }) => id));
  const unseen = state.items.filter(({ id }) => !seen.has(id));
  // What the site used to show and no longer does is unknown, not as it was.
  for (const { id: setting, perItem, mode, seenInPassing } of site.settings) {
    if (seenInPassing || (site.restricted && mode === 'guided')) continue;
    const covered = perItem ? [...items, ...(state.allItems ? unseen : [])] : [undefined];
    for (const item of covered) {
      const key = targetKey({ setting, item: item?.id });
      if (!(key in values) && state.readings[key]?.by === 'site') delete state.readings[key];
    }
  }
  state.items = state.allItems ? items : [...items, ...unseen];
  noteValues(state, values, 'site');

  if (afresh) connection.unwritable = [];
  fallBackToGuided(connection, unwritable);
  connection.absent = absent;
  connection.readAt = Date.now();
}

export function fallBackToGuided(connection: Connection, settings: string[]): void {
  connection.unwritable = [...new Set([...connection.unwritable, ...settings])];
}
