/** Misskey's API: every call is a POST, and lists page by the id of their last row. */
import * as v from 'valibot';
import type { Rows } from '../api/contact-lists.ts';
import type { Body } from '../api/forms.ts';
import { failureOf, jsonOf, parse, unlessUnavailable } from '../http.ts';
import { SiteError } from '../site-error.ts';
import type { SiteEnv } from '../site.ts';

export const PAGE_SIZE = 100;

const HOUR = 3_600_000;

/** Half of each hourly limit. The user's own settings page draws on the same one. */
const HOURLY_SHARE: Record<string, number> = {
  'i/update': 10,
  'blocking/create': 10,
  'following/invalidate': 50,
};

const Failure = v.object({
  error: v.object({ code: v.pipe(v.string(), v.regex(/^[A-Z_]{1,40}$/)) }),
});

/** When each limited call was last made. Misskey sends no quota headers, so we count. */
const Spent = v.fallback(v.record(v.string(), v.array(v.number())), {});

export class Client {
  constructor(
    readonly env: SiteEnv,
    private readonly token?: string,
  ) {}

  async call(endpoint: string, body: Body = {}): Promise<unknown> {
    const headers = new Headers({ 'content-type': 'application/json' });
    if (this.token) headers.set('authorization', `Bearer ${this.token}`);
    const response = await this.env.fetch(`${this.env.origin}/api/${endpoint}`, {
      method: 'POST',
      headers,
      body: JSON.stringify(body),
    });
    const answer = await jsonOf(response);
    if (response.ok) return answer;
    const code = v.is(Failure, answer) ? ` (${answer.error.code})` : '';
    throw failureOf(response, endpoint + code);
  }

  /** A call that changes something, within our share of its limit. */
  async change(account: string, endpoint: string, body: Body): Promise<unknown> {
    const share = HOURLY_SHARE[endpoint];
    if (share) {
      const spent = v.parse(Spent, await this.env.recall(account));
      const recent = (spent[endpoint] ?? []).filter((time) => time > Date.now() - HOUR);
      if (recent.length >= share) {
        throw new SiteError(
          'rate_limited',
          'The rest of the limit is left to you',
          recent[0]! + HOUR,
        );
      }
      await this.env.remember(account, { ...spent, [endpoint]: [...recent, Date.now()] });
    }
    return this.call(endpoint, body);
  }

  /** Only an empty page ends a list: the server filters rows after it has counted them. */
  async list<Row extends { id: string }>(
    endpoint: string,
    body: Body,
    row: v.GenericSchema<unknown, Row>,
    maxPages: number,
    onPage?: (rows: Row[]) => void,
  ): Promise<Rows<Row>> {
    const rows: Row[] = [];
    let pages = 0;
    while (pages < maxPages) {
      pages++;
      const untilId = rows.at(-1)?.id;
      const asking = this.call(endpoint, {
        ...body,
        limit: PAGE_SIZE,
        ...(untilId && { untilId }),
      });
      const page = await unlessUnavailable(
        asking.then((data) => parse(v.array(row), data, endpoint)),
      );
      if (page?.length === 0) return { rows, whole: true, pages };
      if (!page || page.at(-1)?.id === untilId) break;
      rows.push(...page);
      onPage?.(page);
    }
    return { rows, whole: false, pages };
  }
}
