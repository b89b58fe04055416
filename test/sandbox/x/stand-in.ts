/** A stand-in for X, written from its archived web client and from public clients. */
import { randomUUID } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { SAMPLE_PEOPLE, SAMPLE_USER } from '../sample-people.ts';
import type { SampleName } from '../sample-people.ts';
import type { Mode, StandIn } from '../stand-in.ts';
import { cookieOf, redirect, takeClick, webPage } from '../web-page.ts';
import type { PageChange } from '../web-page.ts';
import { answerGraphql, idOf, sampleGraph } from './graphql.ts';
import { controlsOn } from './pages.ts';

const CLIENT = readFileSync(new URL('client.js', import.meta.url), 'utf8');
const CSP =
  "default-src 'self'; connect-src 'self' https://api.x.com; script-src 'self' 'nonce-{nonce}'; " +
  "style-src 'self' 'unsafe-inline'; img-src 'self' data:; object-src 'none'";

/** Calls in 15 minutes. */
const LIMITS: Record<string, number> = { Followers: 50, Following: 500, ListMembers: 500 };
const LIST_PAGES: Record<string, string> = {
  followers: 'Followers',
  following: 'Following',
  verified_followers: 'BlueVerifiedFollowers',
};

/** X's field for each of the product's settings. */
const FIELDS: Record<string, string> = {
  protected: 'protected',
  protect_videos: 'allow_video_downloads',
  tagging: 'allow_media_tagging',
  messages: 'allow_dms_from',
  subscriber_messages: 'always_allow_dms_from_subscribers',
  read_receipts: 'dm_receipt_setting',
  find_by_email: 'discoverable_by_email',
  find_by_phone: 'discoverable_by_mobile_phone',
  spaces: 'ext_sharing_audiospaces_listening_data_with_followers',
  post_location: 'geo_enabled',
  birthday: 'visibility',
  birth_year: 'year_visibility',
  ads: 'allowPersonalization',
  inferred_identity: 'allowDeviceAccess',
  places: 'allowLocationHistoryUse',
  partners: 'allowPartnerships',
  grok_training: 'allow_xai_data_sharing',
  grok_personalization: 'allow_xai_personalization',
  grok_memory: 'allow_grok_memory',
};

type Fields = Record<string, unknown>;

function sampleAccount(): { settings: Fields; others: Fields } {
  return {
    settings: {
      protected: false,
      geo_enabled: true,
      allow_media_tagging: 'all',
      allow_dms_from: 'all',
      always_allow_dms_from_subscribers: null,
      dm_receipt_setting: 'all_enabled',
      dm_quality_filter: 'enabled',
      discoverable_by_email: true,
      discoverable_by_mobile_phone: true,
      ext_sharing_audiospaces_listening_data_with_followers: true,
      protect_password_reset: false,
    },
    others: {
      allow_video_downloads: true,
      allowPersonalization: true,
      allowCookieUse: true,
      allowDeviceAccess: true,
      allowLocationHistoryUse: true,
      allowPartnerships: true,
      allow_xai_data_sharing: true,
      allow_xai_personalization: true,
      allow_grok_memory: true,
      visibility: 'Public',
      year_visibility: 'MutualFollow',
      unrelated: true,
    },
  };
}

export class XStandIn implements StandIn {
  readonly hosts = ['x.com', 'api.x.com'];
  readonly loginUrl = 'https://x.com/stand-in/login';
  mode: Mode = 'honest';
  change: PageChange = 'doubled';
  /** X has locked the account and wants a human. */
  locked = false;
  inCommunity = false;
  readonly clicks: string[] = [];
  readonly graph = sampleGraph();
  readonly accounts = { alice: sampleAccount(), grace: sampleAccount() };
  #viewer: 'alice' | 'grace' = SAMPLE_USER;
  #session = randomUUID();
  readonly #csrf = randomUUID().replaceAll('-', '');
  readonly #calls = new Map<string, number>();

  stored(setting: string): unknown {
    return this.#fields[FIELDS[setting] ?? ''];
  }

  otherFields(): unknown {
    const known = Object.values(FIELDS);
    const own = Object.entries(this.#fields).filter(([field]) => !known.includes(field));
    return structuredClone({ own, graph: this.graph, grace: this.accounts.grace });
  }

  switchAccount(): void {
    this.#viewer = 'grace';
    this.#session = randomUUID();
  }

  allows(person: SampleName, thing: string): boolean {
    const { allow_dms_from, allow_media_tagging, protected: isProtected } = this.#fields;
    const isFollowed = this.graph.following.includes(person);
    if (thing === 'message') return isFollowed || allow_dms_from === 'all';
    if (thing === 'tagging') {
      return allow_media_tagging === 'all' || (isFollowed && allow_media_tagging === 'following');
    }
    return !isProtected || this.graph.followers.includes(person);
  }

  get #fields(): Fields {
    return { ...this.accounts.alice.settings, ...this.accounts.alice.others };
  }

  async handle(request: Request): Promise<Response> {
    const { pathname: path } = new URL(request.url);
    if (path === '/stand-in/login') {
      const twid = `twid=u%3D${idOf(this.#viewer)}`;
      return redirect('/home', [
        `auth_token=${this.#session}; HttpOnly`,
        `ct0=${this.#csrf}`,
        twid,
      ]);
    }
    const isLoggedIn = cookieOf(request, 'auth_token') === this.#session;
    if (/^\/(i\/api|1\.1)/.test(path)) {
      if (!isLoggedIn) return apiError(401, 32, 'Could not authenticate you');
      if (this.locked) return apiError(403, 326, 'This account is temporarily locked');
      const isForged = request.headers.get('x-csrf-token') !== this.#csrf;
      return isForged ? apiError(403, 353, 'CSRF mismatch') : this.#api(request);
    }
    return (await takeClick(request, this.clicks)) ?? this.#page(path, isLoggedIn);
  }

  #page(path: string, isLoggedIn: boolean): Response {
    const notice = (title: string) => webPage({ title, body: `<h1>${title}</h1>`, csp: CSP });
    if (path === '/i/flow/login') return notice('Sign in to X');
    if (!isLoggedIn) return redirect('/i/flow/login', ['twid=; Max-Age=0']);
    if (path === '/account/access') return notice('Your account has been locked');
    if (this.locked) return redirect('/account/access');

    const change = this.mode === 'changed' ? this.change : undefined;
    const [, first = '', second = '', listId] = path.split('/');
    const controls =
      first === 'settings' ? controlsOn(second, change, this.inCommunity) : undefined;
    const operation = second === 'lists' ? 'ListMembers' : LIST_PAGES[second];
    const { handle } = SAMPLE_PEOPLE[this.#viewer];
    return webPage({
      title: 'X',
      language: change === 'language' ? 'fr' : 'en',
      body: `<nav><a data-testid="AppTabBar_Profile_Link" href="/${handle}">Profile</a></nav>
        <div role="progressbar">Loading</div><main data-testid="primaryColumn"></main>`,
      csp: CSP,
      script: CLIENT,
      data: {
        controls,
        list: operation && { operation, handle: first, listId },
        viewer: handle,
        queryId: randomUUID().slice(0, 22),
      },
    });
  }

  async #api(request: Request): Promise<Response> {
    const { pathname: path, searchParams } = new URL(request.url);
    const { settings, others } = this.accounts[this.#viewer];
    if (path.includes('/graphql/')) {
      const operation = path.split('/').at(-1)!;
      const calls = (this.#calls.get(operation) ?? 0) + 1;
      this.#calls.set(operation, calls);
      if (calls > (LIMITS[operation] ?? Infinity)) return rateLimited();
      const { visibility, year_visibility } = others;
      const variables = JSON.parse(searchParams.get('variables') ?? '{}');
      const data = answerGraphql(this.graph, operation, variables, { visibility, year_visibility });
      return data ? this.#json({ data }) : apiError(200, 336, 'Unknown operation');
    }
    const fields = path.endsWith('/account/settings.json') ? settings : others;
    if (request.method === 'POST') {
      if (this.mode === 'lying') return new Response('');
      for (const [field, text] of new URLSearchParams(await request.text())) {
        if (field in fields) fields[field] = text === 'true' || (text !== 'false' && text);
      }
    }
    if (fields === others) return Response.json(others);
    return this.#json({ ...settings, screen_name: SAMPLE_PEOPLE[this.#viewer].handle });
  }

  /** In `changed` mode, every field's name is another. */
  #json(body: object): Response {
    const text = JSON.stringify(body);
    const sent = this.mode === 'changed' ? text.replace(/"(\w+)":/g, '"$1_v2":') : text;
    return new Response(sent, { headers: { 'content-type': 'application/json' } });
  }
}

function apiError(status: number, code: number, message: string, headers = {}): Response {
  return Response.json({ errors: [{ code, message }] }, { status, headers });
}

function rateLimited(): Response {
  const reset = String(Math.round(Date.now() / 1000) + 900);
  const headers = { 'x-rate-limit-remaining': '0', 'x-rate-limit-reset': reset };
  return apiError(429, 88, 'Rate limit exceeded', headers);
}
