/**
 * Reads and writes through Reddit's preference call. No source shows that it takes the web
 * client's token, so wherever it does not, everything falls back to guided.
 */
import * as v from 'valibot';
import type { Target } from '../../plan/site-state.ts';
import { failureOf, jsonOf, parse, unlessUnavailable } from '../http.ts';
import { SiteError } from '../site-error.ts';
import type { Account, Session, SettingsRead, SiteEnv, Values, Write } from '../site.ts';
import { accountOf, identify, tokenFrom, UserName } from './account.ts';
import { patchFor, valuesOf } from './preferences.ts';
import type { Preferences } from './preferences.ts';
import { settings } from './settings.ts';

export const API = 'https://oauth.reddit.com';
const PREFERENCES = '/api/v1/me/prefs';

/** Reddit reports a refusal inside a 200. */
const Refusal = v.object({
  json: v.object({ errors: v.pipe(v.array(v.unknown()), v.nonEmpty()) }),
});

export class RedditSession implements Session {
  readonly account: Account;
  readonly #env: SiteEnv;
  #token: string | undefined;

  constructor(env: SiteEnv, account: Account) {
    this.account = account;
    this.#env = env;
  }

  async currentAccount(): Promise<string> {
    return (await identify(await this.#env.page())).id;
  }

  async readSettings(): Promise<SettingsRead> {
    const values = await this.#values();
    const unwritable = settings
      .filter(({ id, mode }) => mode === 'assisted' && !(id in values))
      .map(({ id }) => id);
    return { values, unwritable };
  }

  async read(targets: Target[]): Promise<Values> {
    const wanted = settings.filter(
      ({ id, preference }) => preference && targets.some(({ setting }) => setting === id),
    );
    if (wanted.length === 0) return {};
    const values = Object.entries(await this.#values());
    return Object.fromEntries(values.filter(([key]) => wanted.some(({ id }) => id === key)));
  }

  async write(writes: Write[]): Promise<void> {
    const body = new URLSearchParams({ json: JSON.stringify(patchFor(writes)) });
    await this.#call(await this.#ownToken(), PREFERENCES, { method: 'PATCH', body });
  }

  async #values(): Promise<Values> {
    const reading = this.#ownToken().then((token) => this.#call(token, PREFERENCES));
    return valuesOf((await unlessUnavailable(reading)) ?? {});
  }

  /** The tab may have another login by now, so Reddit is asked whose token it is. */
  async #ownToken(): Promise<string> {
    if (this.#token) return this.#token;
    const token = await tokenFrom(await this.#env.page());
    const me = await this.#call(token, '/api/v1/me');
    const { id } = accountOf(parse(UserName, me.name, 'The token’s account'));
    if (id !== this.account.id) throw new SiteError('account_switched');
    return (this.#token = token);
  }

  async #call(token: string, path: string, init: RequestInit = {}): Promise<Preferences> {
    const headers = { authorization: `Bearer ${token}` };
    const response = await this.#env.fetch(API + path, { ...init, headers });
    // The token is seconds old, so a 401 does not mean that it has expired.
    if ([401, 403].includes(response.status)) {
      throw new SiteError('changed', `${path}: the token is not accepted`);
    }
    if (!response.ok) {
      const wait = Number(response.headers.get('x-ratelimit-reset')) * 1000;
      throw failureOf(response, path, wait > 0 ? Date.now() + wait : undefined);
    }
    const body = await jsonOf(response);
    if (v.is(Refusal, body)) throw new SiteError('refused', `${path}: refused`);
    return parse(v.looseObject({}), body, path);
  }
}
