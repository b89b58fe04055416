/** The little that the content script and the background must know of the page protocol. */

export const VERSION = 1;

/** In characters of JSON. */
export const MAX_MESSAGE = 64_000;

/** In milliseconds. A browser stops a background that keeps a message waiting, so a page comes back. */
export const HOLD = 5000;

export type ErrorCode =
  | 'bad_request'
  | 'unsupported_version'
  | 'too_large'
  | 'rate_limited'
  | 'busy'
  | 'refused_query'
  | 'timeout'
  | 'full'
  | 'unavailable';

export interface Failure {
  code: ErrorCode;
  /** In English, for the app's developer. It never quotes the user's data or rules. */
  message: string;
  /** In seconds. */
  retryAfter?: number;
}

export type Reply = { result: unknown } | { error: Failure };

/** From the content script: a page's message, or the ticket of one that waits for the user. */
export type Carried = { appMessage: string } | { appTicket: string };

/** From the background. */
export type Returned = Reply | { appTicket: string };

/** For an origin that is not turned on. The content script then keeps silent. */
export const OFF = 'off';

export class AppError extends Error {
  constructor(
    readonly code: ErrorCode,
    message: string,
  ) {
    super(message);
    this.name = 'AppError';
  }
}
