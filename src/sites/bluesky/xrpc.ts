import * as v from 'valibot';
import { failureOf, jsonOf, parse } from '../http.ts';
import { SiteError, type SiteErrorKind } from '../site-error.ts';
import type { SiteEnv } from '../site.ts';

type Params = Record<string, string | string[]>;
type Schema<Output> = v.GenericSchema<unknown, Output>;

/** An expired token gives 400, not 401, so errors are told apart by name. */
const KINDS = new Map<string, SiteErrorKind>([
  ['ExpiredToken', 'login_expired'],
  ['InvalidToken', 'login_expired'],
  ['AuthMissing', 'signed_out'],
  ['InvalidSwap', 'conflict'],
]);

const Failure = v.object({ error: v.pipe(v.string(), v.regex(/^[A-Za-z]{1,40}$/)) });
const Paged = v.looseObject({ cursor: v.optional(v.string()) });

/** Calls one server of the AT Protocol. With no token, as a logged-out visitor. */
export class Xrpc {
  constructor(
    private readonly env: SiteEnv,
    private readonly login: { server: string; accessJwt?: string },
  ) {}

  async get<Output>(method: string, params: Params, schema: Schema<Output>): Promise<Output> {
    const pairs = Object.entries(params).flatMap(([name, values]) =>
      [values].flat().map((value) => [name, value]),
    );
    return this.#call(method, `?${new URLSearchParams(pairs)}`, schema);
  }

  post<Output>(method: string, input: object, schema: Schema<Output>): Promise<Output> {
    return this.#call(method, '', schema, JSON.stringify(input));
  }

  /** Reads a paged list to its end, or to `most` entries. A page can be short, or even empty. */
  async list<Entry>(
    method: string,
    params: Params,
    [field, entry]: [string, Schema<Entry>],
    most = Infinity,
  ): Promise<{ entries: Entry[]; whole: boolean }> {
    const entries: Entry[] = [];
    const cursors = new Set<string>();
    let cursor: string | undefined;
    do {
      const query = { ...params, limit: '100', ...(cursor && { cursor }) };
      const page = await this.get(method, query, Paged);
      entries.push(...parse(v.array(entry), page[field], method));
      cursor = page.cursor;
      if (cursor && cursors.has(cursor)) throw new SiteError('changed', `${method} never ends.`);
      if (cursor) cursors.add(cursor);
    } while (cursor && entries.length < most);
    return { entries, whole: !cursor };
  }

  async #call<Output>(
    method: string,
    query: string,
    schema: Schema<Output>,
    body?: string,
  ): Promise<Output> {
    const { server, accessJwt } = this.login;
    const response = await this.env.fetch(`${server}/xrpc/${method}${query}`, {
      method: body ? 'POST' : 'GET',
      body,
      cache: 'no-store',
      headers: {
        ...(accessJwt && { authorization: `Bearer ${accessJwt}` }),
        ...(body && { 'content-type': 'application/json' }),
      },
    });
    const answer = await jsonOf(response);
    if (!response.ok) throw failure(method, response, answer);
    return parse(schema, answer, method);
  }
}

/** A failure that the server gave a name, such as `RecordNotFound`. */
export class XrpcError extends SiteError {
  constructor(
    readonly error: string,
    ...rest: ConstructorParameters<typeof SiteError>
  ) {
    super(...rest);
  }
}

function failure(method: string, response: Response, answer: unknown): XrpcError {
  const resetAt = Number(response.headers.get('ratelimit-reset')) * 1000;
  const { kind, message, retryAt } = failureOf(response, method, resetAt);
  const error = v.is(Failure, answer) ? answer.error : '';
  return new XrpcError(error, KINDS.get(error) ?? kind, `${message} ${error}`.trim(), retryAt);
}
