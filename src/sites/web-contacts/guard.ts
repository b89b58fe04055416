/** The only way out for reading other people's documents. */
import { SiteError } from '../site-error.ts';
import type { Fetch } from '../site.ts';
import { mayCall } from './address.ts';
import { WebContactError } from './error.ts';

export interface Limits {
  /** For all the calls of one read together. */
  seconds: number;
  megabytes: number;
}

export const DOCUMENT_LIMITS: Limits = { seconds: 30, megabytes: 4 };

/**
 * No cookies, no referrer and no redirects. A browser does not show where a redirect leads before
 * it has gone there, so none can be checked.
 */
export function plain(fetch: Fetch): Fetch {
  return async (url, init) => {
    const { host } = new URL(url);
    const response = await fetch(url, {
      ...init,
      credentials: 'omit',
      referrerPolicy: 'no-referrer',
      redirect: 'manual',
      cache: 'no-store',
      signal: init?.signal ?? AbortSignal.timeout(DOCUMENT_LIMITS.seconds * 1000),
    }).catch(() => {
      throw new WebContactError('web_unreachable', { host });
    });
    const { type, status } = response;
    if (type === 'opaqueredirect' || (status >= 300 && status < 400)) {
      throw new WebContactError('web_redirect', { host });
    }
    return response;
  };
}

/** One read, which starts at an address that the user gave. Its calls share the limits. */
export class Guard {
  readonly #origin: string;
  readonly #limits: Limits;
  readonly #deadline: AbortSignal;
  #bytes = 0;

  constructor(given: string, limits = DOCUMENT_LIMITS) {
    this.#origin = new URL(given).origin;
    this.#limits = limits;
    this.#deadline = AbortSignal.timeout(limits.seconds * 1000);
  }

  /** Its answers have arrived whole. */
  around(fetch: Fetch): Fetch {
    return async (url, init) => {
      const host = URL.canParse(url) ? new URL(url).host : '';
      if (!mayCall(url, this.#origin)) throw new WebContactError('web_private', { host });
      try {
        const { body, status, headers } = await fetch(url, { ...init, signal: this.#deadline });
        const content = body && (await this.#read(body));
        return new Response(content?.size ? content : null, { status, headers });
      } catch (error) {
        if (this.#deadline.aborted)
          throw new WebContactError('web_slow', { host, ...this.#limits });
        const isNamed = error instanceof WebContactError || error instanceof SiteError;
        throw isNamed ? error : new WebContactError('web_unreachable', { host });
      }
    };
  }

  /** Counts as it goes, since a stated length may be false. */
  async #read(body: ReadableStream<Uint8Array<ArrayBuffer>>): Promise<Blob> {
    const chunks: BlobPart[] = [];
    const { megabytes } = this.#limits;
    const sink = new WritableStream<Uint8Array<ArrayBuffer>>({
      write: (chunk) => {
        this.#bytes += chunk.length;
        if (this.#bytes > megabytes * 2 ** 20) throw new WebContactError('web_huge', { megabytes });
        chunks.push(chunk);
      },
    });
    await body.pipeTo(sink, { signal: this.#deadline });
    return new Blob(chunks);
  }
}
