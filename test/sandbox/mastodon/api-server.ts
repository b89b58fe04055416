/** What the stand-ins for Mastodon, GoToSocial and Akkoma share: login, lists, posts and limits. */
import { Members, type Member } from '../api/members.ts';
import { bearerOf, renamed, sessionOf } from '../api/page.ts';
import { RateLimit } from '../api/rate-limit.ts';
import { Ties, type TieKind, type TieRow } from '../api/ties.ts';
import { SAMPLE_LISTS, SAMPLE_USER } from '../sample-people.ts';
import type { Mode, StandIn } from '../stand-in.ts';
import {
  accountEntity,
  samplePosts,
  snakeCase,
  statusEntity,
  type Post,
  type RelationshipEntity,
} from './entities.ts';

export interface Call {
  /** Method and path, with `:id` for the id: `GET v1/accounts/:id`. */
  route: string;
  id: string;
  url: URL;
  body: Record<string, unknown>;
  /** The sample name of the caller. */
  user: string;
}

/** An entity, a whole response, or undefined for a route that the server does not have. */
export type Answer = object | undefined;

const OPEN_ROUTES = /^GET (v1\/accounts\/:id(\/\w+)?|v2\/instance)$/;
const LIST_NAMES = Object.keys(SAMPLE_LISTS);

export function error(status: number, message: string): Response {
  return Response.json({ error: message }, { status });
}

export abstract class ApiServer<Settings> implements StandIn {
  abstract readonly loginUrl: string;
  readonly hosts: string[];
  mode: Mode = 'honest';
  /** Only this account's token works: it dies with the login. */
  loggedIn: string | undefined = SAMPLE_USER;
  readonly members: Members;
  readonly ties = new Ties();
  /** The sample user's, newest first. */
  readonly posts = samplePosts();
  readonly rateLimit = new RateLimit(300, 5 * 60_000);
  readonly #anonymousLimit = new RateLimit(300, 5 * 60_000);
  readonly #pagingLimit = new RateLimit(300, 15 * 60_000);
  readonly #settings = new Map<string, Settings>();
  protected readonly maxPageSize: number = 80;
  /** The fields that `changed` mode renames. */
  protected abstract readonly renames: string[];

  constructor(readonly host: string) {
    this.hosts = [host];
    this.members = new Members(host, true);
    for (const [list, names] of Object.entries(SAMPLE_LISTS)) {
      for (const name of names) this.ties.add(`list:${list}`, SAMPLE_USER, name);
    }
  }

  abstract stored(setting: string): unknown;
  protected abstract defaults(): Settings;
  protected abstract page(request: Request): Response;
  /** The routes that are this software's own. */
  protected abstract answer(call: Call): Answer;
  /** Whether this person must wait for the sample user's approval. */
  protected abstract mustAsk(name: string): boolean;
  /** Whether others are shown an empty list. */
  protected abstract hides(list: 'followers' | 'following'): boolean;

  /** The sample user's settings. A test changes them as the user would on the site. */
  get settings(): Settings {
    return this.settingsOf(SAMPLE_USER);
  }

  /** The token of the browser's login. */
  get pageToken(): string | undefined {
    return this.loggedIn && `sample-login-of-${this.loggedIn}-at-${this.host}`;
  }

  switchAccount(): void {
    this.loggedIn = 'grace';
  }

  otherFields(): unknown {
    const posts = this.posts.map(({ id, text, visibility }) => [id, text, visibility]);
    return structuredClone({ profile: this.members.get(SAMPLE_USER), posts });
  }

  /** Somebody presses the sample user's follow button. */
  follow(name: string): void {
    if (this.ties.has('block', SAMPLE_USER, name)) return;
    this.ties.add(this.mustAsk(name) ? 'request' : 'follow', name, SAMPLE_USER);
  }

  async handle(request: Request): Promise<Response> {
    const url = new URL(request.url);
    if (!url.pathname.startsWith('/api/')) return this.page(request);
    const token = bearerOf(request);
    const paged = url.searchParams.has('max_id') ? [this.#pagingLimit] : [];
    const limits = [token ? this.rateLimit : this.#anonymousLimit, ...paged];
    const allowed = limits.map((limit) => limit.take()).every(Boolean);
    const response = allowed ? await this.#api(request, url) : error(429, 'Too many requests');
    const tightest = limits.toSorted((a, b) => a.remaining - b.remaining)[0]!;
    response.headers.set('x-ratelimit-limit', String(tightest.limit));
    response.headers.set('x-ratelimit-remaining', String(tightest.remaining));
    response.headers.set('x-ratelimit-reset', new Date(tightest.resetAt).toISOString());
    return response;
  }

  protected settingsOf(name: string): Settings {
    if (!this.#settings.has(name)) this.#settings.set(name, this.defaults());
    return this.#settings.get(name)!;
  }

  /** Every write goes through here, so that `lying` mode can drop it. */
  protected save(change: () => unknown): void {
    if (this.mode !== 'lying') change();
  }

  protected account(member: Member): object {
    const moved = member.movedTo && this.account(this.members.get(member.movedTo));
    return {
      ...accountEntity(member, this.host),
      followersCount: this.ties.to('follow', member.key).length,
      followingCount: this.ties.from('follow', member.key).length,
      statusesCount: member.key === SAMPLE_USER ? this.posts.length : 0,
      ...(moved ? { moved } : {}),
    };
  }

  protected status(post: Post): object {
    return statusEntity(post, this.members.get(SAMPLE_USER));
  }

  async #api(request: Request, url: URL): Promise<Response> {
    const id = /\/(\d+)(?=\/|$)/.exec(url.pathname)?.[1] ?? '';
    const route = `${request.method} ${url.pathname.slice(5).replace(/\/\d+(?=\/|$)/, '/:id')}`;
    const token = bearerOf(request);
    if (token ? token !== this.pageToken : !OPEN_ROUTES.test(route)) {
      return error(401, 'The access token is invalid');
    }
    // A call that needs no token falls back to the login cookie.
    const known = token ?? sessionOf(request);
    const user = known && known === this.pageToken ? this.loggedIn! : '';
    const body = this.#asChanged(await request.json().catch(() => ({})));
    const call = { route, id, url, body, user };
    const answer = this.answer(call) ?? this.#lists(call) ?? this.#people(call);
    if (!answer) return error(404, 'Record not found');
    return answer instanceof Response ? answer : this.#json(answer);
  }

  #lists({ route, id, url, user }: Call): Answer {
    const page = (rows: TieRow[], end: 'from' | 'to') =>
      this.#paged(url, rows, this.maxPageSize, (row) => this.account(this.members.get(row[end])));
    const own = (kind: TieKind) => page(this.ties.from(kind, user), 'to');
    const owner = this.members.find((member) => member.id === id)?.key;
    switch (route) {
      case 'GET v1/blocks':
        return own('block');
      case 'GET v1/mutes':
        return own('mute');
      case 'GET v1/follow_requests':
        return page(this.ties.to('request', user), 'from');
      case 'GET v1/lists':
        return user === SAMPLE_USER ? LIST_NAMES.map((title, at) => ({ id: `${at}`, title })) : [];
      case 'GET v1/lists/:id/accounts':
        return own(`list:${LIST_NAMES[Number(id)]}`);
      case 'GET v1/accounts/:id/followers':
        if (owner !== user && this.hides('followers')) return [];
        return owner === undefined ? undefined : page(this.ties.to('follow', owner), 'from');
      case 'GET v1/accounts/:id/following':
        if (owner !== user && this.hides('following')) return [];
        return owner === undefined ? undefined : page(this.ties.from('follow', owner), 'to');
      case 'GET v1/accounts/:id/statuses': {
        const posts = owner === SAMPLE_USER ? this.#postsFor(user) : [];
        return this.#paged(url, posts, 40, (post) => this.status(post));
      }
      case 'GET v1/statuses/:id': {
        const post = this.#postsFor(user).find((each) => each.id === Number(id));
        return post && this.status(post);
      }
      default:
        return undefined;
    }
  }

  #people({ route, id, url, user }: Call): Answer {
    if (route === 'GET v1/accounts/relationships') {
      const ids = url.searchParams.getAll('id[]');
      const found = ids.flatMap((each) => this.members.find((member) => member.id === each) ?? []);
      return found.map((member) => this.#relationship(user, member));
    }
    const member = this.members.find((each) => each.id === id);
    if (!member) return undefined;
    if (route === 'GET v1/accounts/:id') return this.account(member);
    const { ties } = this;
    const { key } = member;
    if (route.startsWith('POST v1/follow_requests') && !ties.has('request', key, user)) {
      return undefined;
    }
    const change = {
      'POST v1/accounts/:id/block': () => ties.block(user, key),
      'POST v1/accounts/:id/unblock': () => ties.remove('block', user, key),
      'POST v1/accounts/:id/remove_from_followers': () => ties.remove('follow', key, user),
      'POST v1/follow_requests/:id/authorize': () => ties.accept(key, user),
      'POST v1/follow_requests/:id/reject': () => ties.remove('request', key, user),
    }[route];
    if (!change) return undefined;
    this.save(change);
    return this.#relationship(user, member);
  }

  #relationship(user: string, { id, key }: Member): RelationshipEntity {
    return {
      id,
      following: this.ties.has('follow', user, key),
      followedBy: this.ties.has('follow', key, user),
      blocking: this.ties.has('block', user, key),
      muting: this.ties.has('mute', user, key),
      requestedBy: this.ties.has('request', key, user),
    };
  }

  #postsFor(user: string): Post[] {
    if (user === SAMPLE_USER) return this.posts;
    const follows = this.ties.has('follow', user, SAMPLE_USER);
    return this.posts.filter(
      ({ visibility }) => visibility !== 'direct' && (visibility !== 'private' || follows),
    );
  }

  /** A full page always links to a next one, which may be empty. */
  #paged<Row extends { id: number }>(
    url: URL,
    all: Row[],
    max: number,
    show: (row: Row) => object,
  ) {
    const limit = Math.min(Number(url.searchParams.get('limit')) || max / 2, max);
    const before = Number(url.searchParams.get('max_id') ?? Infinity);
    const rows = all.filter(({ id }) => id < before).slice(0, limit);
    const response = this.#json(rows.map(show));
    const link = (name: string, row: Row | undefined, rel: string) =>
      `<${url.origin}${url.pathname}?limit=${limit}&${name}=${row?.id}>; rel="${rel}"`;
    const links = rows.length === limit ? [link('max_id', rows.at(-1), 'next')] : [];
    if (rows.length > 0) links.push(link('since_id', rows[0], 'prev'));
    if (links.length > 0) response.headers.set('link', links.join(', '));
    return response;
  }

  #json(entity: object): Response {
    return Response.json(this.#asChanged(snakeCase(entity)));
  }

  #asChanged<Data>(data: Data): Data {
    return this.mode === 'changed' ? renamed(data, this.renames) : data;
  }
}
