/** The contract between Hedgerow and a site. */
import type { ContactRead } from '../people/contact.ts';
import type { SiteModel } from '../plan/setting.ts';
import type { Item, Json, Target, Value } from '../plan/site-state.ts';
import type { Card } from '../profile/card/card.ts';
import type { Watcher } from './assisted/watch.ts';

/** The user's own account. `id` is stable, and unique across all servers of the site. */
export interface Account {
  id: string;
  handle: string;
  name: string;
}

/** An open tab of the site. */
export interface Page {
  /**
   * Runs a function in the tab, apart from the page's own scripts. It is sent as text, so it may
   * use nothing but its arguments. What it returns comes from a stranger: validate it. The tab
   * can be elsewhere for just that instant, so one that reads a login must check `location.origin`.
   */
  run<Args extends Json[]>(probe: (...args: Args) => unknown, ...args: Args): Promise<unknown>;
}

export type Fetch = (url: string, init?: RequestInit) => Promise<Response>;

/** The keys and tokens that a site issued to Hedgerow itself. They stay in the store. */
export type Login = object;

/** The way to one account's stored login. Both calls throw `signed_out` when there is none. */
export interface KeptLogin {
  get(): Promise<Login>;
  /** Stores what `work` makes of the login. Pages and background take turns at this. */
  renew(work: (login: Login) => Promise<Login>): Promise<Login>;
}

/** The browser's window for signing in. */
export interface SignInWindow {
  /** Where the site is to send the user back. */
  redirectUrl: string;
  /** Shows a page, and gives the address at which the user came back. */
  open(url: string): Promise<string>;
}

/** For a site where Hedgerow has a login of its own, and borrows none from a tab. */
export interface SignIn {
  /** `address` is what the user typed, or the id of an account that signs in again. */
  start(
    address: string,
    fetch: Fetch,
    window: SignInWindow,
  ): Promise<{ origin: string; account: Account; login: Login }>;
  /** Makes `fetch` speak as the account, to any server. */
  fetchAs(login: KeptLogin, fetch: Fetch): Promise<Fetch>;
  /** Tells the site that the login is no longer needed. */
  end(login: Login, fetch: Fetch): Promise<void>;
}

/** The user's own profile, for a site that publishes it. */
export interface Profile {
  card(): Promise<Card>;
  fileContent(id: string): Promise<Blob | undefined>;
}

/** All that a site's code may use of the outside world. */
export interface SiteEnv {
  origin: string;
  /** A tab that shows `origin`. Throws `no_tab` when there is none and none may be opened. */
  page(): Promise<Page>;
  /** Loads a URL afresh in a visible tab. Only in work that the user's click started. */
  visit(url: string): Promise<Page>;
  /** Sends no cookies, follows no redirect, and throws `unreachable` on failure or time-out. */
  fetch(url: string, init?: RequestInit): Promise<Response>;
  sleep(milliseconds: number): Promise<void>;
  /** Reports how many contacts or posts have been read. */
  progress(done: number): void;
  /** A token that the user issued to Hedgerow itself. */
  credential?: string;
  /** For a site with `signIn`. */
  login?: KeptLogin;
  /** For a site with `profileItems`. */
  profile?: Profile;
  /** Small notes kept between runs, by account id, such as a spent write budget. No secrets. */
  recall(account: string): Promise<Json | undefined>;
  remember(account: string, notes: Json): Promise<void>;
}

/** Values by `targetKey`. A setting that could not be read is left out, and so is unknown. */
export type Values = Record<string, Value>;

export interface SettingsRead {
  values: Values;
  items?: Item[];
  /** False when some items could not be read. */
  allItems?: boolean;
  /** No read failed: the only items left out are older than the site's reader goes back. */
  capped?: boolean;
  /** Automatic or assisted settings that cannot be written just now, and so become guided. */
  unwritable?: string[];
  /** Settings that this server does not have at all. */
  absent?: string[];
}

export interface Write {
  target: Target;
  /** As read just before. Where the site can, make the write conditional on it. */
  before: Value;
  after: Value;
}

/** What a logged-out visitor was shown. */
export interface StrangerView {
  /** A built-in thing: `post`, `contacts`. */
  thing: string;
  visible: boolean;
}

/** One run with one account. The login lives in here and nowhere else. */
export interface Session {
  account: Account;
  /** Looks again who is logged in, and gives their id. Asked before every write. */
  currentAccount(): Promise<string>;
  /** A cheap text that changes when the contacts do, to spare reading them all. */
  contactsStamp?(): Promise<string>;
  /** A list that broke off or fell short of its count is `partial`. */
  readContacts?(): Promise<ContactRead>;
  readSettings(): Promise<SettingsRead>;
  /** Reads afresh from the site: just before a write, and to read it back. */
  read(targets: Target[]): Promise<Values>;
  /** Writes in as few calls as the site allows, and leaves all other fields as they are. */
  write(writes: Write[]): Promise<void>;
  /** Removes what earlier writes left behind, such as a managed list that nothing uses. */
  tidy?(): Promise<void>;
  lookAsStranger?(): Promise<StrangerView[]>;
}

export interface Site extends SiteModel {
  name: string;
  evidence: 'real_server' | 'stand_in';
  /** The site's address. A site with none runs on any domain, and has `recognise` or `signIn`. */
  origin?: string;
  /** Match patterns to ask for when it is turned on, beyond its origin. */
  hosts?: string[];
  recognise?(page: Page): Promise<boolean>;
  signIn?: SignIn;
  /**
   * For a site that publishes the user's profile: its parts as items, each with its `editions`.
   * The items of `readSettings` are then those that the site holds.
   */
  profileItems?(card: Card): Promise<Item[]>;
  /**
   * Its terms restrict automation. Until the user opts in, a session is asked only who is logged
   * in; after that, it reads and writes only on the user's click.
   */
  restricted?: true;
  /** Where the user creates a token for Hedgerow. */
  tokenPage?: string;
  /** The most writes that one `write` call takes. One when unset. */
  batchSize?: number;
  /** Settings as the site's own data download shows them. */
  exportFile?: { path: RegExp; read(text: string, path: string): Values };
  /** Reads what the site's pages show as the user visits them, once the user has opted in. */
  watcher?: Watcher;
  /** Throws `signed_out` when nobody is logged in. */
  open(env: SiteEnv): Promise<Session>;
}
