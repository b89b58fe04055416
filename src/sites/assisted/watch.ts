/**
 * Passive reading. A site names what to watch in `src/sites/SITE/watch-list.ts`, as data that the
 * content scripts bundle, and makes sense of it in the background, as its `watcher`.
 */
import type { Contact } from '../../people/contact.ts';
import type { Account, Page, Values } from '../site.ts';

/** A request that the page sends by itself. */
export interface WatchedRequest {
  name: string;
  /** Tested on the address without its query. */
  url: RegExp;
  /** Only while the tab shows such a path. */
  page?: RegExp;
  /** Query or form fields that it must have, where its address does not name the operation. */
  having?: Record<string, string>;
  /** The query or form fields to pass on. All others stay in the page: they may hold a token. */
  keep?: string[];
}

/** A text on the page: an element's attribute, or else the first line that it shows. */
export interface Field {
  /** The first match counts. The row itself when unset. */
  selector?: string;
  attribute?: string;
}

/** A list that the page shows. */
export interface WatchedRows {
  name: string;
  /** Only while the tab shows such a path. */
  page: RegExp;
  row: string;
  fields: Record<string, Field>;
  /** Texts outside the rows, such as the list's length. */
  beside?: Record<string, Field>;
}

export interface WatchList {
  origins: string[];
  requests?: WatchedRequest[];
  rows?: WatchedRows[];
}

type Texts = Record<string, string>;

/** What a page showed or was sent. All of it comes from a stranger. */
export type Capture =
  | { kind: 'response'; name: string; path: string; fields: Texts; body: string }
  | { kind: 'rows'; name: string; rows: Texts[]; beside: Texts };

/** The longest capture, in characters of JSON. */
export const MAX_CAPTURE = 4_000_000;

/** The event that carries a response from the page's world to the relay. */
export const CAPTURE_EVENT = 'hedgerow-capture';

/** Some of one of the user's own lists. */
export interface ListPart {
  /** The fact that being on it gives. Its contacts have that fact. */
  fact: string;
  contacts: Contact[];
  /**
   * The cursors of this part and the next: `at` is empty for the first, `next` null for the last.
   * An unbroken chain proves the list whole. Leave it out where the site's word proves nothing.
   */
  position?: { at: string; next: string | null };
  /** How long the site says the list is. A chain that falls short of it proves nothing. */
  length?: number;
}

export interface Sighting {
  list?: ListPart;
  values?: Values;
}

export interface Watcher {
  /** The origins of its watch list. */
  origins: string[];
  /** Who is logged in, asked of the tab that a capture came from. Throws `signed_out`. */
  identify(page: Page): Promise<Account>;
  /**
   * Gives nothing, or throws, for a capture that is malformed or about somebody else. `notes` are
   * the account's own, and last until the background stops.
   */
  read(capture: Capture, account: Account, notes: Map<string, string>): Sighting | undefined;
}
