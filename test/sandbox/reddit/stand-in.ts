/** A stand-in for Reddit, written from its former server code, PRAW's recordings and Toolbox. */
import { randomUUID } from 'node:crypto';
import { SAMPLE_PEOPLE, SAMPLE_TIES, SAMPLE_USER } from '../sample-people.ts';
import type { Mode, StandIn } from '../stand-in.ts';
import { cookieOf, redirect, takeClick, webPage } from '../web-page.ts';

type Viewer = 'alice' | 'grace';
type Preferences = Record<string, boolean | string | number>;

const CSP =
  "default-src 'none'; connect-src 'self'; script-src 'nonce-{nonce}'; " +
  "style-src 'unsafe-inline'; img-src data:; form-action 'self'";
const CALLS_IN_TEN_MINUTES = 600;

const PARTNER_FIELDS = [
  'third_party_data_personalized_ads',
  'third_party_site_data_personalized_ads',
  'third_party_personalized_ads',
  'third_party_site_data_personalized_content',
];

/** Reddit's fields for each of the product's settings. */
const FIELDS: Record<string, string[]> = {
  search: ['hide_from_robots'],
  votes: ['public_votes'],
  communities: ['top_karma_subreddits'],
  presence: ['show_presence'],
  research: ['research'],
  click_tracking: ['allow_clicktracking'],
  feed: ['feed_recommendations_enabled'],
  nearby: ['show_location_based_recommendations'],
  activity_ads: ['activity_relevant_ads'],
  partner_ads: PARTNER_FIELDS,
  followers: ['enable_followers'],
  inbox: ['accept_pms'],
};

function samplePreferences(): Preferences {
  return {
    ...Object.fromEntries(
      Object.values(FIELDS).flatMap((fields) => fields.map((field) => [field, true])),
    ),
    hide_from_robots: false,
    accept_pms: 'everyone',
    lang: 'en',
    nightmode: true,
    numsites: 25,
  };
}

export class RedditStandIn implements StandIn {
  readonly hosts = ['www.reddit.com', 'old.reddit.com', 'oauth.reddit.com'];
  readonly loginUrl = 'https://www.reddit.com/stand-in/login';
  mode: Mode = 'honest';
  /** No source shows that the real preference call takes the web client's token. */
  takesWebToken = true;
  callsLeft = CALLS_IN_TEN_MINUTES;
  readonly clicks: string[] = [];
  readonly preferences = { alice: samplePreferences(), grace: samplePreferences() };
  /** Every token that was handed out, and whose it is. */
  readonly tokens = new Map<string, Viewer>();
  #viewer: Viewer = SAMPLE_USER;
  #session = randomUUID();
  readonly #csrf = randomUUID();

  stored(setting: string): unknown {
    const held = FIELDS[setting]?.map((field) => this.preferences.alice[field]);
    return held?.length === 1 ? held[0] : held;
  }

  otherFields(): unknown {
    const known = Object.values(FIELDS).flat();
    const own = Object.entries(this.preferences.alice).filter(([field]) => !known.includes(field));
    return { own, grace: { ...this.preferences.grace } };
  }

  switchAccount(): void {
    this.#viewer = 'grace';
    this.#session = randomUUID();
  }

  async handle(request: Request): Promise<Response> {
    const { hostname, pathname: path } = new URL(request.url);
    if (hostname === 'oauth.reddit.com') return this.#api(request, path);
    if (path === '/stand-in/login') {
      const session = `reddit_session=${this.#session}; HttpOnly; Domain=reddit.com`;
      return redirect('/', [session, `csrf_token=${this.#csrf}`]);
    }
    const isLoggedIn = cookieOf(request, 'reddit_session') === this.#session;
    const name = SAMPLE_PEOPLE[this.#viewer].handle;
    if (path === '/api/me.json') {
      return isLoggedIn
        ? Response.json({ kind: 't2', data: { name, modhash: this.#csrf } })
        : blocked();
    }
    if (path === '/svc/shreddit/token') {
      const { csrf_token } = await request.json();
      if (!isLoggedIn || csrf_token !== this.#csrf) return blocked();
      const token = `sample-token.${randomUUID()}`;
      this.tokens.set(token, this.#viewer);
      return Response.json({ token, expires: Date.now() + 86_400_000 });
    }
    const click = await takeClick(request, this.clicks);
    if (click) return click;
    if (hostname === 'old.reddit.com') {
      return isLoggedIn
        ? this.#oldPage(path, name)
        : redirect('https://www.reddit.com/login/?reason=lor2');
    }
    const body = `<shreddit-app user-logged-in="${isLoggedIn}"><h1>Reddit</h1></shreddit-app>`;
    return webPage({ title: 'Reddit', body, csp: CSP });
  }

  #oldPage(path: string, viewer: string): Response {
    const user = (name: string) =>
      `<span class="user"><a href="/user/${name}/">${name}</a> (1)</span>`;
    const table = (id: string, names: (keyof typeof SAMPLE_PEOPLE)[]) =>
      `<div id="${id}"><table>${names.map((name) => `<tr><td>${user(SAMPLE_PEOPLE[name].handle)}`).join('')}</table></div>`;
    const id = this.mode === 'changed' ? 'people-table' : 'friend-table';
    const list = path.startsWith('/prefs/friends')
      ? table(id, this.#viewer === 'alice' ? SAMPLE_TIES.following : ['frank'])
      : // The trap: the same markup on a page that is not the user's list.
        table(id, ['grace']);
    const body = `<body class="loggedin"><div id="header-bottom-right">${user(viewer)}</div>${list}`;
    return webPage({ title: 'reddit', body, csp: CSP });
  }

  async #api(request: Request, path: string): Promise<Response> {
    const viewer = this.tokens.get(
      request.headers.get('authorization')?.slice('Bearer '.length) ?? '',
    );
    if (!viewer) return Response.json({ message: 'Unauthorized', error: 401 }, { status: 401 });
    const headers = {
      'x-ratelimit-used': String(CALLS_IN_TEN_MINUTES - this.callsLeft + 1),
      'x-ratelimit-remaining': Math.max(this.callsLeft - 1, 0).toFixed(1),
      'x-ratelimit-reset': '300',
    };
    if (this.callsLeft-- <= 0) return new Response('Too Many Requests', { status: 429, headers });
    if (path === '/api/v1/me')
      return Response.json({ name: SAMPLE_PEOPLE[viewer].handle }, { headers });
    if (path !== '/api/v1/me/prefs') return Response.json({ error: 404 }, { status: 404 });
    if (!this.takesWebToken)
      return Response.json({ message: 'Forbidden', error: 403 }, { status: 403 });

    const held =
      this.mode === 'honest' ? this.preferences[viewer] : { ...this.preferences[viewer] };
    if (request.method === 'PATCH') {
      const patch = JSON.parse(new URLSearchParams(await request.text()).get('json') ?? '{}');
      // The trap: unknown keys and bad values are ignored without a word.
      for (const [field, value] of Object.entries(patch as Preferences)) {
        if (typeof value === typeof held[field]) held[field] = value;
      }
    }
    const suffix = this.mode === 'changed' ? '_v2' : '';
    const shown = Object.entries(held).map(([field, value]) => [field + suffix, value]);
    return Response.json(Object.fromEntries(shown), { headers });
  }
}

/** What a request for JSON gets without a login. */
function blocked(): Response {
  return webPage({ title: 'Blocked', body: '<h1>Blocked</h1>', csp: CSP, status: 403 });
}
