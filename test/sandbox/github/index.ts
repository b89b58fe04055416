/** A stand-in for GitHub, written from its OpenAPI description and its documentation. */
import { Members, type Member } from '../api/members.ts';
import { assign, bearerOf, renamed, statePage } from '../api/page.ts';
import { RateLimit } from '../api/rate-limit.ts';
import { Ties } from '../api/ties.ts';
import { SAMPLE_TIES, SAMPLE_USER } from '../sample-people.ts';
import type { Mode, StandIn } from '../stand-in.ts';
import { takeClick, type PageChange } from '../web-page.ts';
import {
  apiError,
  BOXES,
  ORGANIZATION,
  paged,
  profileOf,
  sampleAccount,
  simpleUser,
  socialAccounts,
} from './entities.ts';
import type { Profile, Schemas } from './entities.ts';

/** Both are the sample user's. The classic one has the scope `user`. */
export const CLASSIC_TOKEN = 'ghp_sampleClassicToken';
export const FINE_GRAINED_TOKEN = 'github_pat_sampleFineGrainedToken';

const HOUR = 3_600_000;
const EXPIRY_DAYS = { one_day: 1, three_days: 3, one_week: 7, one_month: 30, six_months: 182 };

interface Call {
  route: string;
  url: URL;
  body: Record<string, unknown>;
  token: string | undefined;
}

/** A body, a whole response, or undefined for "not found". */
type Answer = object | undefined;

export class GitHub implements StandIn {
  readonly hosts = ['github.com', 'api.github.com'];
  readonly loginUrl = 'https://github.com/';
  readonly token = CLASSIC_TOKEN;
  mode: Mode = 'honest';
  change: PageChange = 'doubled';
  loggedIn: string | undefined = SAMPLE_USER;
  readonly clicks: string[] = [];
  readonly members = new Members('github.com', false);
  readonly ties = new Ties();
  /** The sample user's. */
  readonly account = sampleAccount();
  readonly anonymousLimit = new RateLimit(60, HOUR);
  readonly tokenLimit = new RateLimit(5000, HOUR);

  stored(setting: string): unknown {
    const { profile, links, emailVisibility, limit, publicMember, boxes } = this.account;
    const values: Record<string, unknown> = {
      ...profile,
      ...boxes,
      social_links: links,
      email_visibility: emailVisibility,
      interaction_limits: limit?.limit ?? null,
      organizations: publicMember,
    };
    return values[setting];
  }

  otherFields(): unknown {
    return structuredClone([
      this.account.boxes,
      this.ties.from('follow', SAMPLE_USER),
      this.clicks,
    ]);
  }

  switchAccount(): void {
    this.loggedIn = 'grace';
  }

  async handle(request: Request): Promise<Response> {
    const url = new URL(request.url);
    if (url.hostname === 'github.com')
      return (await takeClick(request, this.clicks)) ?? this.#page(url);
    const token = bearerOf(request);
    if (token && token !== CLASSIC_TOKEN && token !== FINE_GRAINED_TOKEN)
      return apiError(401, 'Bad credentials');
    const limit = token ? this.tokenLimit : this.anonymousLimit;
    const body = this.#asChanged(await request.json().catch(() => ({})));
    const call = { route: `${request.method} ${url.pathname}`, url, body, token };
    const response = limit.take() ? this.#respond(call) : apiError(403, 'API rate limit exceeded');
    response.headers.set('x-ratelimit-limit', String(limit.limit));
    response.headers.set('x-ratelimit-remaining', String(limit.remaining));
    response.headers.set('x-ratelimit-reset', String(Math.ceil(limit.resetAt / 1000)));
    if (token === CLASSIC_TOKEN) response.headers.set('x-oauth-scopes', 'user');
    return response;
  }

  #page({ pathname }: URL): Response {
    const user = this.loggedIn ? this.members.get(this.loggedIn) : undefined;
    const change = this.mode === 'changed' ? this.change : undefined;
    const boxes = Object.entries(BOXES)
      .filter(([, [page]]) => user && change !== 'gone' && pathname === `/settings/${page}`)
      .map(([key, [, label]]) => {
        const checked = this.account.boxes[key as keyof typeof BOXES] ? 'checked' : '';
        const box = `<label><input type="checkbox" ${checked}> ${change === 'language' ? 'Une case' : label}</label>`;
        return change === 'doubled' ? box + box : box;
      });
    const actor = user ? `<meta name="octolytics-actor-id" content="${user.id}">` : '';
    const body = `<meta name="user-login" content="${user?.handle ?? ''}">${actor}${boxes.join('')}`;
    return statePage('GitHub', user?.key === SAMPLE_USER ? this.account : user?.name, { body });
  }

  #respond(call: Call): Response {
    const isOpen = call.route.startsWith('GET /users/');
    if (!isOpen && !call.token) return apiError(401, 'Requires authentication');
    const answer = isOpen ? this.#ofUser(call) : (this.#ofPeople(call) ?? this.#ofAccount(call));
    if (answer === undefined) return apiError(404, 'Not Found');
    if (answer instanceof Response) return answer;
    return Array.isArray(answer) ? paged(call.url, answer) : Response.json(this.#asChanged(answer));
  }

  /** A private profile shows others empty lists and counts of 0. */
  #ofUser({ url, token }: Call): Answer {
    const [, , login, list] = url.pathname.split('/');
    const member = this.members.find(({ handle }) => handle === login);
    if (!member) return undefined;
    const isOwn = member.key === SAMPLE_USER;
    const hidden = isOwn && this.account.boxes.private_profile && !token;
    if (!list) return this.#user(member, hidden, Boolean(token));
    if (list === 'social_accounts')
      return socialAccounts(isOwn ? this.account.links : member.links);
    if (hidden) return [];
    if (list === 'followers' || list === 'following') return this.#follows(member.key, list);
    if (list === 'orgs') return isOwn && this.account.publicMember ? [{ login: ORGANIZATION }] : [];
    return list === 'starred' || list === 'events' ? [{ id: 1 }] : undefined;
  }

  #ofPeople({ route, token }: Call): Answer {
    const [method, , , first = '', second] = route.split(/[ /]/);
    const listed = (keys: string[]) => keys.map((key) => simpleUser(this.members.get(key)));
    const isClassic = token === CLASSIC_TOKEN;
    switch (route) {
      case 'GET /user/followers':
        return this.#follows(SAMPLE_USER, 'followers');
      case 'GET /user/following':
        return this.#follows(SAMPLE_USER, 'following');
      case 'GET /user/blocks':
        return listed(this.ties.from('block', SAMPLE_USER).map(({ to }) => to));
      case 'GET /user/orgs':
        // A fine-grained token is told of none.
        return isClassic ? [{ login: ORGANIZATION }] : [];
      case 'GET /user/teams':
        return isClassic ? [{ slug: 'core', organization: { login: ORGANIZATION } }] : [];
      case `GET /orgs/${ORGANIZATION}/members`:
      case `GET /orgs/${ORGANIZATION}/teams/core/members`:
        return listed([SAMPLE_USER, ...SAMPLE_TIES.colleagues]);
      case `PUT /orgs/${ORGANIZATION}/public_members/alicesample`:
      case `DELETE /orgs/${ORGANIZATION}/public_members/alicesample`:
        if (!isClassic) return apiError(403, 'Resource not accessible by personal access token');
        return this.#save(() => (this.account.publicMember = method === 'PUT'));
    }
    const byId = this.members.find(({ id }) => route === `GET /user/${id}`);
    if (byId) return this.#user(byId, false, true);
    const other = first === 'blocks' && this.members.find(({ handle }) => handle === second)?.key;
    if (!other) return undefined;
    const isBlocked = this.ties.has('block', SAMPLE_USER, other);
    if (method === 'GET') return isBlocked ? noContent() : undefined;
    if (method === 'DELETE') return this.#save(() => this.ties.remove('block', SAMPLE_USER, other));
    return isBlocked
      ? apiError(422, 'Validation Failed')
      : this.#save(() => this.ties.block(SAMPLE_USER, other));
  }

  #ofAccount({ route, body }: Call): Answer {
    const { account } = this;
    const me = () => this.#user(this.members.get(SAMPLE_USER), false, true);
    const emails = (): Schemas['email'][] => [
      { email: 'second@example.org', primary: false, verified: true, visibility: null },
      {
        email: 'alicesample@example.org',
        primary: true,
        verified: true,
        visibility: account.emailVisibility,
      },
    ];
    const urls = (body.account_urls ?? []) as string[];
    switch (route) {
      case 'GET /user':
        return me();
      case 'PATCH /user':
        if (
          ['name', 'email', 'blog', 'company', 'location', 'bio'].some((key) => body[key] === null)
        ) {
          return apiError(422, 'Validation Failed');
        }
        this.#save(() =>
          assign(account.profile, body, Object.keys(account.profile) as (keyof Profile)[]),
        );
        return me();
      case 'GET /user/emails':
        return emails();
      case 'PATCH /user/email/visibility':
        this.#save(() => {
          account.emailVisibility = String(body.visibility);
          if (body.visibility === 'private') account.profile.email = '';
        });
        return emails();
      case 'GET /user/social_accounts':
        return socialAccounts(account.links);
      case 'POST /user/social_accounts':
        this.#save(() => (account.links = [...account.links, ...urls]));
        return Response.json(socialAccounts(urls), { status: 201 });
      case 'DELETE /user/social_accounts':
        return this.#save(
          () => (account.links = account.links.filter((url) => !urls.includes(url))),
        );
      case 'GET /user/interaction-limits':
        return account.limit && Date.parse(account.limit.expires_at) > Date.now()
          ? account.limit
          : noContent();
      case 'DELETE /user/interaction-limits':
        return this.#save(() => (account.limit = undefined));
      case 'PUT /user/interaction-limits': {
        const { limit, expiry = 'one_day' } = body as Schemas['interaction-limit'];
        const expires_at = new Date(Date.now() + EXPIRY_DAYS[expiry] * 24 * HOUR).toISOString();
        this.#save(() => (account.limit = { limit, origin: 'user', expires_at }));
        return { limit, origin: 'user', expires_at };
      }
      default:
        return undefined;
    }
  }

  /** Only a caller with a token is shown an address, and nobody while addresses are private. */
  #user(member: Member, hidden: boolean, hasToken: boolean): object {
    const profile = member.key === SAMPLE_USER ? this.account.profile : profileOf(member);
    const count = (list: 'followers' | 'following') =>
      hidden ? 0 : this.#follows(member.key, list).length;
    return {
      ...simpleUser(member),
      ...profile,
      email: (hasToken && this.account.emailVisibility !== 'private' && profile.email) || null,
      followers: count('followers'),
      following: count('following'),
    };
  }

  #follows(key: string, list: 'followers' | 'following'): object[] {
    const keys =
      list === 'followers'
        ? this.ties.to('follow', key).map(({ from }) => from)
        : this.ties.from('follow', key).map(({ to }) => to);
    return keys.map((each) => simpleUser(this.members.get(each)));
  }

  #save(change: () => unknown): Response {
    if (this.mode !== 'lying') change();
    return noContent();
  }

  #asChanged<Data>(data: Data): Data {
    return this.mode === 'changed' ? renamed(data, ['location', 'hireable']) : data;
  }
}

function noContent(): Response {
  return new Response(null, { status: 204 });
}
