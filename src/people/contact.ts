/** What sites and files tell us about people, and what the user adds. All of it is stored. */
import type { Message } from '../policy/message.ts';

/** An account as somebody names it. Only `id` is stable: handles get renamed and reused. */
export interface AccountRef {
  site: string;
  id?: string;
  handle?: string;
}

/** One contact's statement about another account or a web page. Alone it proves nothing. */
export interface Claim {
  kind:
    | 'link' // the profile links to it
    | 'verified_page' // the site checked that this page links back
    | 'moved_to'
    | 'moved_from'
    | 'address_book' // the user wrote it into their own address book
    | 'card'; // a document from somebody else says so
  account?: AccountRef;
  url?: string;
}

/** One account or address-book entry, as one source saw it. */
export interface Contact {
  /** The site that issued `id`, or the kind of file for an entry that is no account. */
  site: string;
  /** The site's stable id. Where a source gives only a handle: `handle:` and the handle. */
  id: string;
  name: string;
  handle?: string;
  /** The profile page. */
  url?: string;
  /** The id that this source's server wants in calls, where that is not `id`. */
  localId?: string;
  /** Its ties to the user, unquoted: `bluesky:follower`, `bluesky:list:Close friends`. */
  facts: string[];
  /** Facts that the contact declares of themselves: `employer:…`, `interest:…`, `location:…`. */
  attributes?: string[];
  emails?: string[];
  phones?: string[];
  claims?: Claim[];
}

/**
 * How much of each list was read, by the fact that it gives. A key ending in a colon stands for
 * every fact that starts so: `bluesky:list:` read whole means that there is no other list.
 */
export type Coverage = Record<string, 'whole' | 'partial'>;

/** The result of reading a site or a file once. */
export interface ContactRead {
  contacts: Contact[];
  coverage: Coverage;
}

/** Where contacts came from: one account on a site, one imported file, or the web. */
export interface Source {
  /** For a site, the connection's id. */
  id: string;
  kind: 'site' | 'file' | 'web';
  /** The site's id, or the file's format. */
  origin: string;
  label: string;
  readAt: number;
  coverage: Coverage;
  /** Handles that its accounts had at earlier reads, so that a new owner inherits nothing. */
  formerHandles?: Required<AccountRef>[];
  /** Of a document that is followed. */
  url?: string;
  /** Why the latest try to read it, made `at`, changed nothing. */
  problem?: Message & { at: number };
}

export interface SourcedContact extends Contact {
  source: string;
}

/** The user's own facts. They hang on an account, so they survive merging and splitting. */
export interface Note {
  account: string;
  groups: string[];
  communities?: string[];
  trust?: number;
  /** When it was last edited. */
  at?: number;
  /** On an account known only by its handle: the name it had then. */
  holder?: string;
}

/** The user's word on whether two accounts are one person. `a` sorts before `b`. */
export interface LinkDecision {
  a: string;
  b: string;
  same: boolean;
  at: number;
  /** By key, for an account known only by its handle: the name it had then. */
  holders?: Record<string, string>;
}

export function accountKey({ site, id }: Pick<Contact, 'site' | 'id'>): string {
  return `${site}:${id}`;
}
