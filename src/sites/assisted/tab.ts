/** One freshly loaded settings page: what it shows, and the only way to click in it. */
import * as v from 'valibot';
import { failureOf } from '../http.ts';
import { SiteError } from '../site-error.ts';
import type { Page, SiteEnv } from '../site.ts';
import type { Locator } from './control.ts';
import { inPage } from './in-page.ts';
import type { Click } from './in-page.ts';

/** How a site says that work must stop. */
export interface Stops {
  /** Paths where it asks for a human: a checkpoint, a lock, a consent form. */
  challenge: RegExp;
  /** Paths where it asks for a login. */
  login: RegExp;
  /** Requests that fill the controls. After one has failed, they may show anything. */
  loads?: RegExp;
}

const Match = v.object({
  checked: v.nullable(v.boolean()),
  disabled: v.boolean(),
  lines: v.array(v.string()),
});
export type Match = v.InferOutput<typeof Match>;

const View = v.object({
  url: v.pipe(v.string(), v.url()),
  status: v.number(),
  answers: v.record(v.string(), v.number()),
  asksPassword: v.boolean(),
  matches: v.array(v.array(Match)),
  clicked: v.boolean(),
});
type View = v.InferOutput<typeof View>;

export class Tab {
  readonly page: Page;
  readonly #stops: Stops;
  /** Where the page must be. A followed link may lead anywhere on the site. */
  #expected: URL | undefined;
  #lastSeenAt = '';

  static async load(env: SiteEnv, url: string, stops: Stops): Promise<Tab> {
    const address = new URL(url, env.origin);
    return new Tab(await env.visit(address.href), address, stops);
  }

  private constructor(page: Page, address: URL, stops: Stops) {
    this.page = page;
    this.#expected = address;
    this.#stops = stops;
  }

  /** For each locator its element, where it finds exactly one. */
  async look(locators: Locator[]): Promise<(Match | undefined)[]> {
    const matches = await this.lookForAll(locators);
    return matches.map((found) => (found.length === 1 ? found[0] : undefined));
  }

  /** For each locator the first two elements that it finds. */
  async lookForAll(locators: Locator[]): Promise<Match[][]> {
    const view = await this.#run(locators, null);
    const path = (url: URL): string => url.pathname.replace(/\/$/, '');
    const isElsewhere = this.#expected && path(new URL(view.url)) !== path(this.#expected);
    return locators.map((_, index) => (isElsewhere ? [] : (view.matches[index] ?? [])));
  }

  /** Clicks the element that `look` described. It may save a setting. */
  async click(locator: Locator, seen: Match, saves = true): Promise<void> {
    const click = { url: this.#lastSeenAt, checked: seen.checked, saves };
    if (!(await this.#run([locator], click)).clicked) {
      throw new SiteError('changed', 'The control changed just before the click.');
    }
  }

  /** Follows links and menu entries. False when one of them is not there exactly once. */
  async follow(steps: Locator[] = []): Promise<boolean> {
    for (const step of steps) {
      const [link] = await this.look([step]);
      if (!link) return false;
      await this.click(step, link, false);
      this.#expected = undefined;
    }
    return true;
  }

  async #run(locators: Locator[], click: Click | null): Promise<View> {
    const parsed = v.safeParse(View, await this.page.run(inPage, locators, click));
    if (!parsed.success) throw new SiteError('unreachable', 'The page was left or closed.');
    const view = parsed.output;
    const { challenge, login, loads } = this.#stops;
    const path = new URL(view.url).pathname;
    if (challenge.test(path)) throw new SiteError('challenge', 'The site shows a check.');
    if (login.test(path)) throw new SiteError('signed_out', 'The site asks for a login.');
    if (view.asksPassword) throw new SiteError('challenge', 'The page asks for a password.');
    // A page that is gone only hides its own controls.
    if (view.status !== 404) stopAtStatus(view.status);
    for (const [url, status] of Object.entries(view.answers)) {
      if (!loads?.test(url)) continue;
      if (status === 0) throw new SiteError('unreachable', 'The page did not get its settings.');
      stopAtStatus(status);
    }
    this.#lastSeenAt = view.url;
    return view;
  }
}

export function stopAtStatus(status: number): void {
  if (status < 400) return;
  // LinkedIn answers 999 where others answer 429.
  throw failureOf(new Response(null, { status: status > 599 ? 429 : status }), 'The page');
}
