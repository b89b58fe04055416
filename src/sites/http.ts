/** Reading what an API answers. No error made here quotes a body, as errors are stored. */
import * as v from 'valibot';
import { SiteError } from './site-error.ts';

const DEFAULT_WAIT_MS = 60_000;

/** Validates a site's answer. `what` names the call. */
export function parse<Schema extends v.GenericSchema>(
  schema: Schema,
  data: unknown,
  what: string,
): v.InferOutput<Schema> {
  const result = v.safeParse(schema, data, { abortEarly: true });
  if (!result.success) throw new SiteError('changed', `${what}: the answer has an unknown form`);
  return result.output;
}

/** The body as JSON, or undefined where it is empty or something else. */
export async function jsonOf(response: Response): Promise<unknown> {
  const text = await response.text().catch(() => {
    throw new SiteError('unreachable', 'The answer broke off');
  });
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

/** Names a failure by its status. `resetAt` is when the site's own headers say to come back. */
export function failureOf(response: Response, what: string, resetAt?: number): SiteError {
  const { status, headers } = response;
  const detail = `${what}: HTTP ${status}`;
  if (status === 429) {
    const wait = Number(headers.get('retry-after')) * 1000;
    const retryAt = wait > 0 ? Date.now() + wait : resetAt || Date.now() + DEFAULT_WAIT_MS;
    return new SiteError('rate_limited', detail, retryAt);
  }
  if (status === 401) return new SiteError('login_expired', detail);
  if (status >= 500) return new SiteError('unreachable', detail);
  return new SiteError([404, 405, 410].includes(status) ? 'changed' : 'refused', detail);
}

/** Gives undefined where a site refuses a read or no longer has it. Passing faults stay errors. */
export async function unlessUnavailable<T>(reading: Promise<T>): Promise<T | undefined> {
  try {
    return await reading;
  } catch (error) {
    if (error instanceof SiteError && ['changed', 'refused'].includes(error.kind)) return undefined;
    throw error;
  }
}
