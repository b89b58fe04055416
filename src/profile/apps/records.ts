/** What is stored about web apps. The shapes are part of the storage format. */

/** An origin that the user has turned on. It has no name but its address, which it cannot forge. */
export interface App {
  origin: string;
  addedAt: number;
  /** Given by the user, never by the app. */
  categories: string[];
  /** When it last made a window open. */
  askedAt: number[];
  configurations: Configuration[];
}

/** A resource, or a text with an optional datatype or language. */
export type Value = { iri: string } | { value: string; datatype?: string; language?: string };

/** A statement that an app has stored, with the metadata of UserRDF. */
export interface StoredStatement {
  id: string;
  subject: string;
  predicate: string;
  object: Value;
  /** A broad kind, for apps that do not know the predicate. */
  ambit?: string;
  scope?: string;
  /** The origin that offered it. */
  creator: string;
  createdAt: number;
  /** The creator's belief in it, from 0 to 100. */
  confidence?: number;
  /** The user's belief in it, from 0 to 100. */
  trust?: number;
  validFrom?: number;
  validUntil?: number;
  replaces?: string;
  /** When it was replaced or retracted. Only the user erases it. */
  deletedAt?: number;
}

export type Action = 'read' | 'store';

/** `field:phone` for a field of the profile, or `property:` and an IRI for stored statements. */
export type Topic = `field:${string}` | `property:${string}`;

/** One answer of the user's, which becomes a rule of the statement evaluator. */
export interface Grant {
  id: string;
  effect: 'allow' | 'deny';
  action: Action;
  who: { app: string } | { category: string };
  topic: Topic;
  /** The keys of the items that it is limited to. Without them it covers later values too. */
  only?: string[];
  /** The denying rules that it is an exception to. Any other denial still wins. */
  overrides?: string[];
  at: number;
  until?: number;
}

/** It names kinds of data and never values, so that what is erased leaves nothing behind here. */
export interface LogEntry {
  id: string;
  origin: string;
  at: number;
  /** A method of the protocol, or what the user did. */
  event: string;
  /** What was given, stored, allowed or revoked. */
  given: Topic[];
  withheld: Topic[];
  /** The error that the app got. */
  error?: string;
  /** How many like it came on the same day. `at` is the latest. */
  times: number;
}

/** Statement rules in any notation. */
export interface RuleDocument {
  id: string;
  name: string;
  /** What is in force: the last text that was understood. */
  text: string;
  /** A later text that was not. */
  draft?: string;
  at: number;
}

export interface Input {
  id: string;
  name?: string;
  description?: string;
  /** The local name of an XML Schema datatype. */
  type: string;
  min: number;
  max?: number;
  /** Only for a selection. */
  choices?: string[];
}

/** An app's options, as its description in the configuration vocabulary gives them. */
export interface Form {
  id: string;
  name: string;
  description?: string;
  items: { id: string; name: string; description?: string; inputs: Input[] }[];
}

/** The values of each input, by its IRI. */
export type Answers = Record<string, string[]>;

export interface Configuration {
  form: Form;
  answers: Answers;
  at: number;
}

/** A request that waits for the user. It is stored, as the background may stop meanwhile. */
export interface Prompt {
  id: string;
  origin: string;
  tabId: number;
  /** The page's message. */
  message: string;
  at: number;
  windowId?: number;
  /** `once`: grants for this request alone. */
  answer?: { once: Grant[] };
}
