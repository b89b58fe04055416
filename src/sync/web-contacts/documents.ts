/** Following a FOAF document as a source of contacts. */
import { accountKey } from '../../people/contact.ts';
import type { ContactRead, Source } from '../../people/contact.ts';
import type { Fetch } from '../../sites/site.ts';
import { addressFrom } from '../../sites/web-contacts/address.ts';
import { WebContactError } from '../../sites/web-contacts/error.ts';
import { foafSourceId, readFoafAt } from '../../sites/web-contacts/foaf.ts';
import { reviseSource } from '../../store/people.ts';
import type { Store } from '../../store/store.ts';
import { mergeContacts } from '../merge-contacts.ts';
import { messageOf } from './message.ts';

interface Taking {
  /** The user asked for just this document, so it need not be followed yet. */
  isNew?: boolean;
  /** The user says that its list really has shrunk as much as it seems. */
  trusted?: boolean;
}

async function takeIn(store: Store, url: string, read: ContactRead, { isNew, trusted }: Taking) {
  const id = foafSourceId(url);
  const noted = new Set(await store.database.getAllKeys('notes'));
  await store.write(
    ['sources', 'contacts'],
    async (transaction) => {
      if (!isNew && !(await transaction.objectStore('sources').getKey(id))) return 0;
      return reviseSource(transaction, id, (contacts, earlier) => {
        const known = { contacts, coverage: earlier?.coverage ?? {} };
        // A list that the document no longer has is empty.
        const emptied = Object.keys(known.coverage).map((fact) => [fact, 'whole']);
        const merged = mergeContacts(
          known,
          { ...read, coverage: { ...Object.fromEntries(emptied), ...read.coverage } },
          { complete: true, trusted, isNoted: (contact) => noted.has(accountKey(contact)) },
        );
        if (merged.suspicious) throw new WebContactError('web_shrunk');
        const label = url.replace(/^https:\/\//, '');
        const { coverage } = merged;
        return {
          contacts: merged.contacts,
          source: { id, kind: 'web', origin: 'foaf', label, url, readAt: Date.now(), coverage },
        };
      });
    },
    // Changed contacts set off syncs, so an unchanged read must not pass for a change.
    (changes) => (changes > 0 ? ['sources', 'contacts'] : ['sources']),
  );
}

/** Gives the source's id. Nothing is stored unless the document was read. */
export async function followDocument(store: Store, typed: string, fetch: Fetch): Promise<string> {
  const url = addressFrom(typed).split('#')[0]!;
  const read = await readFoafAt(url, fetch);
  if (read.contacts.length === 0)
    throw new WebContactError('web_nobody', { host: new URL(url).host });
  await takeIn(store, url, read, { isNew: true });
  return foafSourceId(url);
}

/** Says whether it was read. If not, the people stay, and the source notes why. */
export async function refreshDocument(
  store: Store,
  { id, url }: Source,
  fetch: Fetch,
  trusted = false,
): Promise<boolean> {
  try {
    await takeIn(store, url!, await readFoafAt(url!, fetch), { trusted });
    return true;
  } catch (error) {
    const problem = { ...messageOf(error), at: Date.now() };
    await store.write(['sources'], async (transaction) => {
      const source = await transaction.objectStore('sources').get(id);
      if (source) await transaction.objectStore('sources').put({ ...source, problem });
    });
    return false;
  }
}
