/** A JSON API that pages with `Link` headers and reports its rate limit with each answer. */
import * as v from 'valibot';
import type { Json } from '../../plan/site-state.ts';
import { failureOf, jsonOf, parse, unlessUnavailable } from '../http.ts';
import { SiteError } from '../site-error.ts';
import type { SiteEnv } from '../site.ts';
import type { Rows } from './contact-lists.ts';

/** The part of a rate limit that is left to the user's own tab and apps. */
const RESERVE = 0.2;

/** What may stand in a header. Anything else would make `fetch` throw an error that quotes it. */
export const Token = v.pipe(v.string(), v.regex(/^[\w.~+/=-]{1,512}$/));

export class RestClient {
  #resumeAt = 0;

  constructor(
    protected readonly env: SiteEnv,
    readonly origin: string,
    private readonly token?: string,
  ) {}

  /** Sends a request and returns the answer, whatever its status. */
  async attempt(method: string, path: string, body?: Json): Promise<Response> {
    const url = new URL(path, this.origin);
    if (url.origin !== this.origin)
      throw new SiteError('refused', 'A link leads to another server');
    if (Date.now() < this.#resumeAt) {
      throw new SiteError('rate_limited', 'The rest of the limit is left to you', this.#resumeAt);
    }
    const headers = new Headers({ accept: 'application/json' });
    if (this.token) headers.set('authorization', `Bearer ${this.token}`);
    if (body !== undefined) headers.set('content-type', 'application/json');
    const response = await this.env.fetch(url.href, {
      method,
      headers,
      body: JSON.stringify(body),
    });
    const header = (name: string) => Number(response.headers.get(`x-ratelimit-${name}`) ?? NaN);
    if (header('remaining') <= header('limit') * RESERVE) this.#resumeAt = resetOf(response) ?? 0;
    return response;
  }

  async request(method: string, path: string, body?: Json): Promise<Response> {
    const response = await this.attempt(method, path, body);
    if (response.ok) return response;
    throw await this.failure(response, `${method} ${new URL(path, this.origin).pathname}`);
  }

  async get(path: string): Promise<unknown> {
    return jsonOf(await this.request('GET', path));
  }

  /** Follows the pages of a list. One that is refused, or has a form we do not know, ends it. */
  async list<Row>(
    path: string,
    row: v.GenericSchema<unknown, Row>,
    maxPages: number,
    onPage?: (rows: Row[]) => void,
  ): Promise<Rows<Row>> {
    const rows: Row[] = [];
    let next: string | undefined = path;
    let pages = 0;
    while (next && pages < maxPages) {
      pages++;
      const page: { rows: Row[]; next?: string } | undefined = await unlessUnavailable(
        this.#page(next, row),
      );
      if (!page) break;
      rows.push(...page.rows);
      onPage?.(page.rows);
      next = page.rows.length > 0 ? page.next : undefined;
    }
    return { rows, whole: !next, pages };
  }

  protected async failure(response: Response, what: string): Promise<SiteError> {
    return failureOf(response, what, resetOf(response));
  }

  async #page<Row>(path: string, row: v.GenericSchema<unknown, Row>) {
    const response = await this.request('GET', path);
    const rows = parse(v.array(row), await jsonOf(response), 'A list');
    const next = /<([^>]*)>\s*;\s*rel="?next\b/.exec(response.headers.get('link') ?? '')?.[1];
    if (next && !URL.canParse(next, this.origin)) throw new SiteError('changed', 'A broken link');
    return { rows, next };
  }
}

/** Mastodon gives a date, GitHub a Unix time. */
export function resetOf({ headers }: Response): number | undefined {
  const reset = headers.get('x-ratelimit-reset') ?? '';
  return (/^\d+$/.test(reset) ? Number(reset) * 1000 : Date.parse(reset)) || undefined;
}
