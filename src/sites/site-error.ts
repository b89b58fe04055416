export type SiteErrorKind =
  | 'signed_out'
  | 'login_expired'
  | 'account_switched'
  | 'no_tab'
  | 'no_permission'
  | 'rate_limited'
  | 'unreachable' // down, timed out, or a server error
  | 'changed' // it no longer answers or looks as we know it
  | 'conflict' // a conditional write found a newer value
  | 'challenge' // it wants a human: a captcha, a checkpoint, a password
  | 'refused';

/** A failure that has a name. `detail` is stored and shown, so it never quotes a token or a body. */
export class SiteError extends Error {
  readonly kind: SiteErrorKind;
  /** When the site said to try again. */
  readonly retryAt: number | undefined;

  constructor(kind: SiteErrorKind, detail: string = kind, retryAt?: number) {
    super(detail);
    this.name = 'SiteError';
    this.kind = kind;
    this.retryAt = retryAt;
  }
}
