/** The records that only the store and the jobs know. Their shapes are part of the format. */
import type { Tally } from '../plan/exposure.ts';
import type { Json, SiteState, Target, Value } from '../plan/site-state.ts';
import type { Card } from '../profile/card/card.ts';
import type { SiteErrorKind } from '../sites/site-error.ts';
import type { Account, Login } from '../sites/site.ts';

/** Why work stopped. The message for the user has the key `problem_KIND`. */
export interface Problem {
  kind: SiteErrorKind | 'not_saved' | 'suspicious_read' | 'storage_full' | 'internal';
  detail: string;
  at: number;
  retryAt?: number;
}

/** One of the user's accounts on one site, with all that we know of its settings. */
export interface Connection {
  /** `SITE:ACCOUNT_ID`. Also the id of the source that holds its contacts. */
  id: string;
  site: string;
  origin: string;
  account: Account;
  addedAt: number;
  /** Hedgerow found it by itself, and the user has not looked at it yet. */
  isNew: boolean;
  /** It was found on a server of any name, and the user has not said that it is theirs. */
  isUnvouched?: true;
  /** The user opted in to assisted mode and passive reading on a restricted site. */
  assisted: boolean;
  state: SiteState;
  /** Settings that fell back to guided, and those that this server does not have. */
  unwritable: string[];
  absent: string[];
  /** When the settings were last read. */
  readAt?: number;
  contactsStamp?: string;
  problem?: Problem;
}

/** The user's yes to one change, exactly as it was shown. */
export interface Approval {
  key: string;
  before?: Value;
  after: Value;
  /** They also agreed to name the people on it to the site. */
  consent?: boolean;
}

export type Trigger = 'user' | 'joined' | 'visit' | 'policy' | 'time' | 'alarm';

export interface Job {
  id: string;
  connection: string;
  trigger: Trigger;
  approvals: Approval[];
  /** Journal entries to undo. */
  undo: string[];
  /** The user says that a list really has shrunk as much as it seems. */
  trustRead?: boolean;
  /** `waiting`: until the problem's `retryAt`, or the next visit. */
  state: 'queued' | 'running' | 'waiting' | 'done' | 'failed' | 'cancelled';
  progress: { phase: 'contacts' | 'settings' | 'writing'; done: number; total?: number };
  /** Writes that were read back. */
  applied: number;
  /** Approved changes left out, as the site or the policy had changed since the review. */
  skipped: number;
  attempts: number;
  createdAt: number;
  endedAt?: number;
  problem?: Problem;
}

export interface JournalEntry {
  id: string;
  /** Entries of one sync share it. */
  job: string;
  connection: string;
  at: number;
  why: Trigger | 'undo' | 'guided';
  /** The policy lines behind it, as they read then. */
  rules: string[];
  target: Target;
  /** The post's first words or the person's name. */
  label?: string;
  before?: Value;
  after: Value;
  /**
   * - `pending`: sent, or about to be, and not read back yet.
   * - `applied`: read back. `confirmed`: only the user says so.
   * - `not_applied`: the site shows something else.
   */
  outcome: 'pending' | 'applied' | 'confirmed' | 'not_applied';
  /** Changing it back will not undo all that it did. */
  irreversible: boolean;
  /** The entry that it undoes. */
  undoes?: string;
  /** `superseded`: an undo left it alone, as it had been changed again since. */
  undone?: 'yes' | 'superseded';
}

export interface Preferences {
  onboarded: boolean;
  /** Make by itself the changes that need no click. */
  keepInStep: boolean;
  /** Connections that the user turned off. A visit does not bring them back. */
  ignored: string[];
}

/** The latest tallies by connection, so that the badge and the popup need not plan. */
export interface Summary {
  at: number;
  tallies: Record<string, Tally>;
  /** By connection: the changes that undo drift, where one click is enough for each. */
  restores?: Record<string, (Approval & { target: Target })[]>;
}

/** One day's last summary. */
export interface TrendPoint extends Omit<Summary, 'restores'> {
  /** YYYY-MM-DD. */
  day: string;
}

export interface Singletons {
  /** The policy in force. It always compiles. */
  policy: string;
  /** Policy text that is being edited, which may not. */
  draft: string | undefined;
  preferences: Preferences;
  summary: Summary;
  card: Card;
}

/** The content of one of the card's files. */
export interface FileContent {
  id: string;
  content: Blob;
}

/** What a site's code notes between runs. */
export interface SiteNotes {
  connection: string;
  notes: Json;
}

/** What was issued to Hedgerow itself. It never enters a backup. */
export interface Credential {
  connection: string;
  /** Made by the user on the site. */
  token?: string;
  /** From signing in: keys and tokens, in a shape that only the site's code knows. */
  login?: Login;
}
