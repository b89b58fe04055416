/** What the stand-ins for LinkedIn, Facebook and Instagram share: a login, and pages of controls. */
import { randomUUID } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { SAMPLE_PEOPLE, SAMPLE_USER } from '../sample-people.ts';
import type { SampleName } from '../sample-people.ts';
import type { Mode, StandIn } from '../stand-in.ts';
import { cookieOf, redirect, takeClick, webPage } from '../web-page.ts';
import type { PageChange } from '../web-page.ts';
import { switchedOn } from './markup.ts';
import type { Held } from './markup.ts';

const CLIENT = readFileSync(new URL('client.js', import.meta.url), 'utf8');

export interface Layout {
  name: string;
  hosts: string[];
  csp: string;
  sessionCookie: string;
  /** What follows each cookie's value, such as its domain. */
  cookieScope?: string;
  paths: { home: string; login: string; challenge: string };
  /** Where pages load and save their controls. No source shows that call, so it is our own. */
  api: string;
  /** By path, with the query where that picks the page. */
  pages: Record<string, Held[]>;
  draw(held: Held, page: string): string;
}

export function numberOf(person: SampleName): string {
  return String(100_000_001 + Object.keys(SAMPLE_PEOPLE).indexOf(person));
}

export abstract class PageSite implements StandIn {
  readonly hosts: string[];
  readonly loginUrl: string;
  mode: Mode = 'honest';
  change: PageChange = 'doubled';
  /** The site wants a human before it shows anything more. */
  challenged = false;
  readonly clicks: string[] = [];
  readonly accounts: Record<'alice' | 'grace', Record<string, Held['value']>>;
  viewer: 'alice' | 'grace' = SAMPLE_USER;
  readonly #layout: Layout;
  #session = randomUUID();

  constructor(layout: Layout) {
    this.#layout = layout;
    this.hosts = layout.hosts;
    this.loginUrl = `https://${layout.hosts[0]}/stand-in/login`;
    const all = Object.values(layout.pages).flat();
    const sample = () => Object.fromEntries(all.map(({ setting, value }) => [setting, value]));
    this.accounts = { alice: sample(), grace: sample() };
  }

  /** The cookies, beside the session's, that a login sets and page scripts can read. */
  protected abstract cookies(): string[];

  /** The site's other pages and calls, for a user who is logged in. */
  protected abstract answer(request: Request): Promise<Response | undefined>;

  /** What every page comes with, in front of its content. */
  protected head(): string {
    return '';
  }

  stored(setting: string): unknown {
    return this.accounts.alice[setting];
  }

  otherFields(): unknown {
    const own = Object.entries(this.accounts.alice).filter(([id]) => id.startsWith('unrelated_'));
    return structuredClone({ own, grace: this.accounts.grace });
  }

  switchAccount(): void {
    this.viewer = 'grace';
    this.#session = randomUUID();
  }

  async handle(request: Request): Promise<Response> {
    const { pathname: path, search } = new URL(request.url);
    const { paths, api, pages, sessionCookie, cookieScope = '' } = this.#layout;
    const scoped = (cookies: string[]) => cookies.map((cookie) => cookie + cookieScope);
    if (request.url === this.loginUrl) {
      const session = `${sessionCookie}=${this.#session}; HttpOnly`;
      return redirect(paths.home, scoped([session, ...this.cookies()]));
    }
    const click = await takeClick(request, this.clicks);
    if (click) return click;
    if (path === paths.login) return this.#plain('<h1>Log in</h1><input type="password">');
    if (cookieOf(request, sessionCookie) !== this.#session) {
      return redirect(paths.login, scoped(this.cookies().map((each) => `${each}; Max-Age=0`)));
    }
    if (path === paths.challenge) return this.page('<h1>Confirm that it is you</h1>');
    if (this.challenged) return redirect(paths.challenge);
    if (path === api) return this.#controls(request);

    const page = [path + search, path].find((each) => each in pages);
    if (!page) return (await this.answer(request)) ?? this.page(`<h1>${this.#layout.name}</h1>`);
    const body = '<div role="progressbar">Loading</div><main></main>';
    return this.page(body, CLIENT, { api, page, blank: this.#draw(page, {}) });
  }

  protected page(body: string, script?: string, data?: unknown): Response {
    return this.#plain(this.head() + body, script, data);
  }

  #plain(body: string, script?: string, data?: unknown): Response {
    const { name: title, csp } = this.#layout;
    const language = this.mode === 'changed' && this.change === 'language' ? 'fr' : 'en';
    return webPage({ title, body, csp, script, data, language });
  }

  async #controls(request: Request): Promise<Response> {
    const values = this.accounts[this.viewer];
    if (request.method === 'GET') {
      return new Response(this.#draw(new URL(request.url).searchParams.get('page')!, values));
    }
    const form = new URLSearchParams(await request.text());
    if (this.mode !== 'lying') values[form.get('setting')!] = JSON.parse(form.get('value')!);
    return Response.json({ status: 'ok' });
  }

  #draw(page: string, values: Record<string, Held['value']>): string {
    const held = this.#layout.pages[page]!.map((each) => ({
      ...each,
      value: values[each.setting] ?? false,
    }));
    const shown = this.mode === 'changed' ? changed(held, this.change) : held;
    return shown.map((each) => this.#layout.draw(each, page)).join('');
  }
}

function changed(held: Held[], change: PageChange): Held[] {
  if (change === 'doubled') return [...held, ...held];
  if (change === 'gone') return [switchedOn('unrelated_autoplay', 'Autoplay videos')];
  return held.map(({ options, value, ...rest }, index) => ({
    ...rest,
    label: `Réglage ${index + 1}`,
    options: options?.map((_, position) => `Choix ${position + 1}`),
    value: options ? `Choix ${options.indexOf(String(value)) + 1}` : value,
  }));
}

/** A list that grows by one page at each press of a button, which takes the place of scrolling. */
export function pagedList(loadPage: string): string {
  return `const loadPage = ${loadPage};
    const more = document.querySelector('#more');
    let cursor;
    more.onclick = async () => {
      more.hidden = true;
      cursor = await loadPage(cursor, document.querySelector('#list'));
      if (cursor) more.hidden = false;
      else more.outerHTML = '<p id="end">That is all.</p>';
    };
    more.onclick();`;
}

export const MORE_BUTTON = '<button id="more" hidden>Show more</button>';
