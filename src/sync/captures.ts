/** Takes in what a page of a watched site reports. The page is a stranger, and gets no answer. */
import * as v from 'valibot';
import type { Contact, ContactRead } from '../people/contact.ts';
import { sameValue } from '../plan/site-state.ts';
import { MAX_CAPTURE } from '../sites/assisted/watch.ts';
import type { Capture, ListPart, Sighting, Watcher } from '../sites/assisted/watch.ts';
import type { Page, Site } from '../sites/site.ts';
import { contactsOf } from '../store/people.ts';
import type { Connection } from '../store/records.ts';
import type { Store } from '../store/store.ts';
import { recordContacts, recordValues } from './record.ts';
import { connectionId } from './sessions.ts';

/** Far more than anybody scrolls past, so that a page cannot fill the disk. */
const MOST_CONTACTS = 100_000;

const Texts = v.record(v.string(), v.pipe(v.string(), v.maxLength(10_000)));

const Message = v.strictObject({
  capture: v.pipe(
    v.string(),
    v.maxLength(MAX_CAPTURE),
    v.parseJson(),
    v.variant('kind', [
      v.object({
        kind: v.literal('response'),
        name: v.string(),
        path: v.string(),
        fields: Texts,
        body: v.string(),
      }),
      v.object({ kind: v.literal('rows'), name: v.string(), rows: v.array(Texts), beside: Texts }),
    ]),
  ),
});

export function captureIn(message: unknown): Capture | undefined {
  const parsed = v.safeParse(Message, message, { abortEarly: true });
  return parsed.success ? parsed.output.capture : undefined;
}

/** Where a capture came from, as the browser and not the page says. */
export interface Witness {
  site: Site & { watcher: Watcher };
  page: Page;
  /** A job opened the tab, and reads its assisted settings by itself. */
  isOwnTab: boolean;
}

/** A list, as far as its parts have come in an unbroken chain from the first. */
interface Walk {
  next: string;
  contacts: Map<string, Contact>;
}

/** Its memory ends when the background stops. A list then merely stays partial. */
export class Captures {
  readonly #store: Store;
  readonly #notes = new Map<string, Map<string, string>>();
  readonly #walks = new Map<string, Walk>();

  constructor(store: Store) {
    this.#store = store;
  }

  /** Says whether a setting turned out to have another value than we knew. */
  async take(capture: Capture, witness: Witness): Promise<boolean> {
    const seen = await this.#understand(capture, witness);
    if (!seen) return false;
    const { connection, list, values = {} } = seen;
    if (list) await this.#takeList(connection, list);

    // A late word from the page before a write must not pass for the value after it.
    const isJobs = (key: string): boolean =>
      witness.isOwnTab &&
      witness.site.settings.some(({ id, mode }) => id === key && mode === 'assisted');
    const taken = Object.entries(values).filter(([key]) => !isJobs(key));
    if (taken.length === 0) return false;
    await recordValues(this.#store, connection.id, Object.fromEntries(taken), 'site');
    return taken.some(([key, value]) => {
      const known = connection.state.readings[key];
      return known?.by !== 'site' || !sameValue(known.value, value);
    });
  }

  async #understand(
    capture: Capture,
    { site, page }: Witness,
  ): Promise<(Sighting & { connection: Connection }) | undefined> {
    const connections = await this.#store.database.getAll('connections');
    const optedIn = connections.filter((each) => each.site === site.id && each.assisted);
    // A tab that was open when the user opted out still reports. It is not even asked who it is.
    if (optedIn.length === 0) return undefined;
    try {
      const account = await site.watcher.identify(page);
      const connection = optedIn.find(({ id }) => id === connectionId(site, account.id));
      if (!connection) return undefined;
      const notes = this.#notes.get(connection.id) ?? new Map<string, string>();
      this.#notes.set(connection.id, notes);
      return { ...site.watcher.read(capture, account, notes), connection };
    } catch {
      // Logged out, the tab has moved on, or the capture is malformed. The error may quote it.
      return undefined;
    }
  }

  async #takeList(connection: Connection, part: ListPart): Promise<void> {
    const { fact, contacts } = part;
    const whole = this.#walk(`${connection.id} ${fact}`, part);
    let read: ContactRead | undefined = whole && { contacts: whole, coverage: { [fact]: 'whole' } };
    if (!read) {
      const known = await contactsOf(this.#store, connection.id);
      if (known.length + contacts.length > MOST_CONTACTS) return;
      const onList = new Set(known.filter(({ facts }) => facts.includes(fact)).map(({ id }) => id));
      // A glimpse of people we know leaves a whole list whole. One new face may mean more.
      if (contacts.every(({ id }) => onList.has(id))) return;
      read = { contacts, coverage: { [fact]: 'partial' } };
    }
    await recordContacts(this.#store, connection, read);
  }

  /** Gives the whole list, when this part ends an unbroken chain. */
  #walk(key: string, { contacts, position, length = 0 }: ListPart): Contact[] | undefined {
    if (!position) return undefined;
    const walk = position.at === '' ? { next: '', contacts: new Map() } : this.#walks.get(key);
    if (walk?.next !== position.at) return undefined;
    this.#walks.delete(key);
    for (const contact of contacts) walk.contacts.set(contact.id, contact);
    const { size } = walk.contacts;
    if (size > MOST_CONTACTS) return undefined;
    if (position.next !== null) {
      this.#walks.set(key, { ...walk, next: position.next });
      return undefined;
    }
    // An empty list looks just like one that the site withholds.
    return size > 0 && size >= length ? [...walk.contacts.values()] : undefined;
  }
}
