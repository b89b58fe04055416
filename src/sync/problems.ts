import { SiteError } from '../sites/site-error.ts';
import type { Problem } from '../store/records.ts';

export function problem(kind: Problem['kind'], detail: string = kind): Problem {
  return { kind, detail, at: Date.now() };
}

export function problemFrom(error: unknown): Problem {
  if (error instanceof SiteError) {
    return { ...problem(error.kind, error.message), retryAt: error.retryAt };
  }
  // A foreign message may quote what it choked on, which may be a token. Name and place are safe.
  const { name = 'Error', stack = '' } = error instanceof Error ? error : {};
  if (name === 'QuotaExceededError') return problem('storage_full');
  const place = /[\w-]+\.[jt]sx?:\d+:\d+/.exec(stack)?.[0];
  return problem('internal', place ? `${name} at ${place}` : name);
}

export function isSiteError(error: unknown, ...kinds: SiteError['kind'][]): error is SiteError {
  return error instanceof SiteError && (kinds.length === 0 || kinds.includes(error.kind));
}
