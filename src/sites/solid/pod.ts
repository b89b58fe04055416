/** Calls to the user's own pod. Every write is conditional on what was read. */
import { failureOf } from '../http.ts';
import { SiteError } from '../site-error.ts';
import type { Fetch } from '../site.ts';
import { isMissing, isPassing } from './http.ts';
import { FOLDER } from './layout.ts';

/** Enough for the largest file at about 1 Mbit/s. */
export const TRANSFER_TIME = 8 * 60_000;

export interface Version {
  exists: boolean;
  etag?: string;
}

export function versionOf({ ok, headers }: Response): Version {
  return { exists: ok, etag: (ok && headers.get('etag')) || undefined };
}

/** A weak ETag never matches, so the write would always fail. */
function conditionOn({ exists, etag }: Version): Record<string, string> {
  if (!exists) return { 'if-none-match': '*' };
  return etag && !etag.startsWith('W/') ? { 'if-match': etag } : {};
}

export class Pod {
  /** The only place where Hedgerow puts documents. */
  readonly folder: string;
  readonly #containers = new Map<string, Response>();

  constructor(
    readonly owner: string,
    readonly root: string,
    readonly fetch: Fetch,
    readonly fetchAnonymously: Fetch,
  ) {
    this.folder = root + FOLDER;
  }

  /** The answer is a success, or says that nothing is there. */
  async look(url: string, init: RequestInit): Promise<Response> {
    const response = await this.fetch(url, init);
    if (response.ok || isMissing(response)) return response;
    throw failureOf(response, 'Reading the pod');
  }

  /** An answer that says where a container's rules are. That does not change while it exists. */
  async describeContainer(url: string): Promise<Response> {
    const answer = this.#containers.get(url) ?? (await this.look(url, { method: 'HEAD' }));
    if (answer.ok) this.#containers.set(url, answer);
    return answer;
  }

  /** Asks the server itself, in case it does not read the rules as we do. */
  async isPublic(url: string): Promise<boolean> {
    const response = await this.fetchAnonymously(url, { method: 'HEAD' });
    if (isPassing(response)) throw failureOf(response, 'Looking as a stranger');
    return response.ok;
  }

  put(url: string, body: string | Blob, type: string, over: Version): Promise<void> {
    return this.#change(url, {
      method: 'PUT',
      headers: { 'content-type': type, ...conditionOn(over) },
      body,
      signal: typeof body === 'string' ? undefined : AbortSignal.timeout(TRANSFER_TIME),
    });
  }

  delete(url: string, over: Version): Promise<void> {
    return this.#change(url, { method: 'DELETE', headers: conditionOn(over) });
  }

  async #change(url: string, init: RequestInit): Promise<void> {
    const response = await this.fetch(url, init);
    const { ok, status } = response;
    if (ok) return;
    if (status === 412) throw new SiteError('conflict');
    if (status === 413 || status === 507) throw new SiteError('refused', 'The pod has no room');
    const failure = failureOf(response, 'Writing to the pod');
    throw failure.kind === 'changed' ? new SiteError('refused', failure.message) : failure;
  }
}
