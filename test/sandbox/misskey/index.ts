/** A stand-in for Misskey 2025.11, written from its source and from runs against that release. */
import type { Endpoints } from 'misskey-js';
import { Members } from '../api/members.ts';
import { assign, bearerOf, renamed, statePage } from '../api/page.ts';
import { RateLimit } from '../api/rate-limit.ts';
import { Ties, type TieRow } from '../api/ties.ts';
import { SAMPLE_LISTS, SAMPLE_USER } from '../sample-people.ts';
import type { Mode, StandIn } from '../stand-in.ts';
import {
  apiError,
  HOST,
  page,
  sampleNotes,
  sampleSettings,
  userDetailed,
  userLite,
} from './entities.ts';
import type { Note, Relation, Settings } from './entities.ts';

type Body = Record<string, unknown>;
type Routes = { [Name in keyof Endpoints]?: () => object | undefined };

const HOURLY: Record<string, number> = {
  'i/update': 20,
  'blocking/create': 20,
  'following/invalidate': 100,
};
const RENAMES = ['hideOnlineStatus', 'makeNotesHiddenBefore'];

const KEYS: Record<string, keyof Settings> = {
  followers_list: 'followersVisibility',
  following_list: 'followingVisibility',
  chat: 'chatScope',
  hide_online_status: 'hideOnlineStatus',
  public_reactions: 'publicReactions',
  explorable: 'isExplorable',
  reject_crawlers: 'noCrawle',
  reject_ai: 'preventAiLearning',
  birthday: 'birthday',
  location: 'location',
};

const MARKERS = `<meta name="application-name" content="Misskey"><meta property="instance_url" content="https://${HOST}">
  <script type="application/json" id="misskey_meta">{}</script>`;

const CLIENT = `if (data.account) localStorage.account = JSON.stringify(data.account);
else localStorage.removeItem('account');
localStorage.preferences = JSON.stringify({ preferences: data.preferences });`;

export class Misskey implements StandIn {
  readonly hosts = [HOST];
  readonly loginUrl = `https://${HOST}/`;
  mode: Mode = 'honest';
  version = '2025.11.0';
  /** Whose token the page stores when it is next opened. The others' tokens go on working. */
  loggedIn: string | undefined = SAMPLE_USER;
  readonly members = new Members(HOST, true);
  readonly ties = new Ties();
  readonly notes = sampleNotes();
  /** The web client's own, as `[scope, value, meta]`. */
  readonly preferences: Record<string, [object, unknown, object][]> = {
    defaultNoteVisibility: [[{}, 'public', {}]],
    rememberNoteVisibility: [[{}, false, {}]],
  };
  readonly limits = new Map(
    Object.entries(HOURLY).map(([name, limit]) => [name, new RateLimit(limit, 3_600_000)]),
  );
  readonly #settings = new Map<string, Settings>();

  get settings(): Settings {
    return this.#settingsOf(SAMPLE_USER);
  }

  get pageToken(): string | undefined {
    return this.loggedIn && `sampleTokenOf${this.loggedIn}`;
  }

  stored(setting: string): unknown {
    const own = this.settings;
    const kind = /^(\w+)_notifications$/.exec(setting)?.[1] as 'mention' | undefined;
    if (kind) return own.notificationRecieveConfig[kind] ?? { type: 'all' };
    if (setting === 'locked') return [own.isLocked, own.autoAcceptFollowed];
    if (setting !== 'all_notes') return KEYS[setting] && own[KEYS[setting]];
    return [
      own.requireSigninToViewContents,
      own.makeNotesFollowersOnlyBefore,
      own.makeNotesHiddenBefore,
    ];
  }

  otherFields(): unknown {
    const { carefulBot, mutedWords, notificationRecieveConfig: config } = this.settings;
    return structuredClone([carefulBot, mutedWords, config.achievementEarned, this.notes]);
  }

  switchAccount(): void {
    this.loggedIn = 'grace';
  }

  /** Somebody presses the sample user's follow button. */
  follow(name: string): void {
    const { isLocked, autoAcceptFollowed } = this.settings;
    const waits = isLocked && !(autoAcceptFollowed && this.ties.has('follow', SAMPLE_USER, name));
    this.ties.add(waits ? 'request' : 'follow', name, SAMPLE_USER);
  }

  async handle(request: Request): Promise<Response> {
    const { pathname } = new URL(request.url);
    if (/^\/@\w+\.json$/.test(pathname)) return this.#feed();
    if (!pathname.startsWith('/api/')) {
      const account = this.loggedIn && { ...this.#user(this.loggedIn), token: this.pageToken };
      const data = { account, preferences: this.preferences };
      const state = this.loggedIn && this.#settingsOf(this.loggedIn);
      return statePage('Misskey', state, { body: MARKERS, data, script: CLIENT });
    }
    if (request.method !== 'POST') return new Response(null, { status: 405 });
    const name = pathname.slice('/api/'.length) as keyof Endpoints;
    const body = this.#asChanged((await request.json()) as Body);
    const token = bearerOf(request) ?? body.i;
    const user = this.members.find(({ key }) => token === `sampleTokenOf${key}`)?.key;
    if (token && !user) return apiError(401, 'AUTHENTICATION_FAILED');

    const route = this.#openRoutes(body, user)[name] ?? this.#ownRoutes(body, user ?? '')[name];
    if (!route) return apiError(404, 'UNKNOWN_API_ENDPOINT');
    if (!user && !(name in this.#openRoutes(body, user)))
      return apiError(401, 'CREDENTIAL_REQUIRED');
    const limit = this.limits.get(name);
    if (limit && !limit.take()) {
      const seconds = String(Math.ceil((limit.resetAt - Date.now()) / 1000));
      return apiError(429, 'RATE_LIMIT_EXCEEDED', { 'retry-after': seconds });
    }
    const answer = route();
    if (answer instanceof Response) return answer;
    return answer ? Response.json(this.#asChanged(answer)) : new Response(null, { status: 204 });
  }

  #openRoutes(body: Body, user: string | undefined): Routes {
    const owner = this.#keyOf(body.userId) ?? '';
    const list = (key: 'followersVisibility' | 'followingVisibility', rows: () => object) => () => {
      const visibility = this.#settingsOf(owner)[key];
      const follows = visibility === 'followers' && this.ties.has('follow', user ?? '', owner);
      return visibility === 'public' || follows || user === owner
        ? rows()
        : apiError(400, 'FORBIDDEN');
    };
    return {
      meta: () => ({ version: this.version, uri: `https://${HOST}` }),
      endpoint: () => ({
        params: Object.keys(this.#asChanged(this.settings)).map((name) => ({ name })),
      }),
      'users/followers': list('followersVisibility', () =>
        page(this.#rows(this.ties.to('follow', owner), 'follower', 'from'), body),
      ),
      'users/following': list('followingVisibility', () =>
        page(this.#rows(this.ties.from('follow', owner), 'followee', 'to'), body),
      ),
      'users/show': () =>
        (body.userIds as string[])
          .flatMap((id) => this.#keyOf(id) ?? [])
          .map((key) => this.#user(key)),
      'users/notes': () => page(owner === SAMPLE_USER ? this.#notesFor(user) : [], body),
    };
  }

  #ownRoutes(body: Body, user: string): Routes {
    const { ties, members } = this;
    const other = this.#keyOf(body.userId) ?? '';
    const change = (possible: boolean, code: string, work: () => void) => () => {
      if (!possible) return apiError(400, code);
      if (this.mode !== 'lying') work();
      return undefined;
    };
    const [waits, isBlocked] = [ties.has('request', other, user), ties.has('block', user, other)];
    return {
      i: () => this.#me(user),
      'i/update': () => this.#update(user, body),
      'blocking/list': () => page(this.#rows(ties.from('block', user), 'blockee', 'to'), body),
      'mute/list': () => page(this.#rows(ties.from('mute', user), 'mutee', 'to'), body),
      'following/requests/list': () => {
        const rows = ties.to('request', user);
        return page(
          rows.map(({ id, from }) => ({ id: `row${id}`, follower: userLite(members.get(from)) })),
          body,
        );
      },
      'users/lists/list': () =>
        Object.entries(user === SAMPLE_USER ? SAMPLE_LISTS : {}).map(([name, keys]) => ({
          id: name,
          name,
          userIds: keys.map((key) => members.get(key).id),
          isPublic: false,
        })),
      'users/relation': () => [body.userId].flat().map((id) => this.#relation(user, id as string)),
      'blocking/create': change(!isBlocked, 'ALREADY_BLOCKING', () => ties.block(user, other)),
      'blocking/delete': change(isBlocked, 'NOT_BLOCKING', () => ties.remove('block', user, other)),
      'following/invalidate': change(ties.has('follow', other, user), 'NOT_FOLLOWING', () =>
        ties.remove('follow', other, user),
      ),
      'following/requests/accept': change(waits, 'NO_FOLLOW_REQUEST', () =>
        ties.accept(other, user),
      ),
      'following/requests/reject': change(true, '', () => ties.remove('request', other, user)),
    };
  }

  /** Maps and lists are replaced whole. */
  #update(user: string, body: Body): object {
    if (body.location === '' || body.birthday === '') return apiError(400, 'INVALID_PARAM');
    if (this.mode !== 'lying') {
      const settings = this.#settingsOf(user);
      assign(settings, body, Object.keys(settings) as (keyof Settings)[]);
      this.members.get(user).verified = [];
      if (body.isLocked === false) this.ties.acceptAll(user);
    }
    return this.#me(user);
  }

  /** Three keys are left out while they are off. */
  #me(user: string): object {
    const settings = this.#settingsOf(user);
    return {
      ...this.#user(user),
      ...settings,
      requireSigninToViewContents: settings.requireSigninToViewContents || undefined,
      makeNotesFollowersOnlyBefore: settings.makeNotesFollowersOnlyBefore ?? undefined,
      makeNotesHiddenBefore: settings.makeNotesHiddenBefore ?? undefined,
      email: `${user}@example.org`,
      followersCount: this.ties.to('follow', user).length,
      followingCount: this.ties.from('follow', user).length,
    };
  }

  /** Under the cut-off a note reports `followers`, even to its author. */
  #notesFor(user: string | undefined): Note[] {
    const { makeNotesFollowersOnlyBefore: cutOff, requireSigninToViewContents } = this.settings;
    const isOpen = ({ visibility }: Note) => visibility === 'public' || visibility === 'home';
    return (user === SAMPLE_USER ? this.notes : this.notes.filter(isOpen)).map((note) => {
      const time = Date.parse(note.createdAt);
      const narrowed =
        cutOff !== null && (cutOff > 0 ? time < cutOff * 1000 : Date.now() - time > -cutOff * 1000);
      const shown: Note = narrowed && isOpen(note) ? { ...note, visibility: 'followers' } : note;
      const isHidden = !user && (requireSigninToViewContents || !isOpen(shown));
      return isHidden ? { ...shown, text: null, files: [], isHidden } : shown;
    });
  }

  /** Feeds ignore both cut-offs. */
  #feed(): Response {
    if (this.settings.requireSigninToViewContents) return new Response(null, { status: 404 });
    const open = this.notes.filter(({ visibility }) => ['public', 'home'].includes(visibility));
    return Response.json({ items: open.map(({ text }) => ({ content_html: text })) });
  }

  #relation(user: string, id: string): Relation {
    const other = this.#keyOf(id) ?? '';
    return {
      id,
      isFollowing: this.ties.has('follow', user, other),
      isFollowed: this.ties.has('follow', other, user),
      isBlocking: this.ties.has('block', user, other),
      hasPendingFollowRequestToYou: this.ties.has('request', other, user),
    };
  }

  #rows(rows: TieRow[], field: string, end: 'from' | 'to') {
    return rows.map((row) => ({ id: `row${row.id}`, [field]: this.#user(row[end]) }));
  }

  #user(key: string): object {
    return userDetailed(this.members.get(key), (other) => this.members.get(other).id);
  }

  #keyOf(id: unknown): string | undefined {
    return this.members.find((member) => member.id === id)?.key;
  }

  #settingsOf(user: string): Settings {
    if (!this.#settings.has(user)) this.#settings.set(user, sampleSettings());
    return this.#settings.get(user)!;
  }

  #asChanged<Data>(data: Data): Data {
    return this.mode === 'changed' ? renamed(data, RENAMES) : data;
  }
}
