import type { Browser } from 'puppeteer-core';
import type { SampleName } from './sample-people.ts';

/**
 * - `honest`: behaves as the site's sources describe.
 * - `lying`: answers a write with success and saves nothing.
 * - `changed`: the site has moved on. A field is renamed, a control gone or doubled, the language another.
 */
export type Mode = 'honest' | 'lying' | 'changed';

/** Whatever answers for one site in the sandbox: a stand-in, or a proxy to its real server. */
export interface StandIn {
  /** The real host names that it answers under. */
  readonly hosts: readonly string[];
  /** Opening this in a browser logs the sample user in and ends on a page of the site. */
  readonly loginUrl: string;
  mode: Mode;
  handle(request: Request): Response | Promise<Response>;
  /** What the server itself holds for one of the product's setting ids, in the site's own terms. */
  stored(setting: string): unknown;
  /** For the contract suite: all else that the server holds for the user, and no sync may touch. */
  otherFields?(): unknown;
  /** For the contract suite: the sample user is logged out, and `loginUrl` logs another one in. */
  switchAccount?(): void | Promise<void>;
  /** The token that the sample user made for Hedgerow, on a site that takes one. */
  readonly token?: string;
  /** On a site where Hedgerow has a login of its own: does the user's part in the window for that. */
  signIn?(browser: Browser): Promise<void>;
  /** What somebody who tries the sandbox by hand needs to know, line by line. */
  hints?(): Promise<string[]>;
  /** Whether the server lets a sample person do a thing (`reply`), where it can be asked. */
  allows?(person: SampleName, thing: string): boolean | Promise<boolean>;
}
