/** A stand-in for Mastodon 4.6, written from its source. */
import type { mastodon } from 'masto';
import { HOME_SERVER, type Member } from '../api/members.ts';
import { assign, logInAndGoTo, sessionOf, statePage } from '../api/page.ts';
import { SAMPLE_USER, type SampleName } from '../sample-people.ts';
import { ApiServer, error, type Answer, type Call } from './api-server.ts';
import { actorUri, type Post, type QuotePolicy, type Visibility } from './entities.ts';

/** For joining a server that Hedgerow has never seen: `new Mastodon(SECOND_SERVER)`. */
export const SECOND_SERVER = 'mastodon.online';

const QUOTE_POLICIES = ['public', 'followers', 'nobody'];

function defaultSettings() {
  return {
    locked: false,
    discoverable: true as boolean | null,
    indexable: true,
    hide_collections: null as boolean | null,
    /** Unset until the first write to `source`. */
    privacy: undefined as Visibility | undefined,
    quote_policy: 'public' as QuotePolicy,
    sensitive: true,
    language: 'de',
    noindex: false,
    show_application: true,
    notifications: {
      for_not_following: 'accept',
      for_not_followers: 'accept',
      for_new_accounts: 'drop',
      for_private_mentions: 'accept',
      for_limited_accounts: 'filter',
      for_bots: 'accept',
    },
  };
}

type Settings = ReturnType<typeof defaultSettings>;

function privacyOf({ privacy, locked }: Settings): Visibility {
  return privacy ?? (locked ? 'private' : 'public');
}

export class Mastodon extends ApiServer<Settings> {
  readonly loginUrl: string;
  /** Below 7 there are no quotes. Undefined is a server before 4.3, with no notification policy. */
  apiVersion: number | undefined = 10;
  protected readonly renames = ['hide_collections', 'for_not_following'];

  constructor(host = HOME_SERVER) {
    super(host);
    this.loginUrl = `https://${host}/auth/sign_in`;
  }

  stored(setting: string): unknown {
    const { settings } = this;
    const { for_not_following, for_not_followers, for_private_mentions } = settings.notifications;
    const values: Record<string, unknown> = {
      ...settings,
      new_posts: privacyOf(settings),
      new_quotes: settings.quote_policy,
      post_quotes: this.posts.map(({ quotePolicy }) => quotePolicy),
      notifications: { for_not_following, for_not_followers },
      message_notifications: for_private_mentions,
      search_engines: !settings.noindex,
    };
    return values[setting];
  }

  override otherFields(): unknown {
    const { sensitive, language, noindex, show_application, notifications } = this.settings;
    const { for_new_accounts, for_limited_accounts, for_bots } = notifications;
    const filters = [for_new_accounts, for_limited_accounts, for_bots];
    return [super.otherFields(), sensitive, language, noindex, show_application, filters];
  }

  /** `post` asks about a followers-only one, which whoever can follow at once can read. */
  allows(person: SampleName, thing: string): boolean {
    if (this.ties.has('block', SAMPLE_USER, person)) return false;
    const follows = this.ties.has('follow', person, SAMPLE_USER) || !this.settings.locked;
    if (thing === 'follow' || thing === 'post') return follows;
    if (thing !== 'quote') throw new Error(`Mastodon cannot be asked about "${thing}".`);
    const { quotePolicy } = this.posts.at(-1)!;
    return quotePolicy === 'public' || (quotePolicy === 'followers' && follows);
  }

  protected defaults(): Settings {
    return defaultSettings();
  }

  protected mustAsk(): boolean {
    return this.settings.locked;
  }

  protected hides(): boolean {
    return this.settings.hide_collections === true;
  }

  protected page(request: Request): Response {
    const { pathname } = new URL(request.url);
    if (pathname === '/auth/sign_in') return logInAndGoTo('/home', this.pageToken ?? '');
    const user =
      this.pageToken && sessionOf(request) === this.pageToken ? this.loggedIn : undefined;
    const login = user && { access_token: this.pageToken, me: this.members.get(user).id };
    const meta = { version: '4.6.5', domain: this.host, repository: 'mastodon/mastodon', ...login };
    const state = `<script id="initial-state" type="application/json">${JSON.stringify({ meta })}</script>`;
    const settings = user ? this.settingsOf(user) : undefined;
    const box = (name: string, checked: boolean) =>
      `<input type="hidden" name="account[settings][${name}]" value="0"><label><input type="checkbox"
        name="account[settings][${name}]" value="1" ${checked ? 'checked' : ''} disabled>${name}</label>`;
    const body =
      pathname === '/settings/privacy' && settings
        ? `<form>${box('indexable', !settings.noindex)}${box('show_application', settings.show_application)}</form>`
        : '<div id="mastodon"></div>';
    return statePage('Mastodon', settings, { body: state + body });
  }

  protected override account(member: Member): object {
    return { ...super.account(member), uri: actorUri(member) };
  }

  protected override status(post: Post): object {
    const quoteApproval: mastodon.v1.QuoteApproval = {
      automatic: post.quotePolicy === 'nobody' ? [] : [post.quotePolicy],
      manual: [],
      currentUser: 'automatic',
    };
    return { ...super.status(post), ...(this.#hasQuotes ? { quoteApproval } : {}) };
  }

  protected answer({ route, id, body, user }: Call): Answer {
    const settings = this.settingsOf(user);
    switch (route) {
      case 'GET v2/instance':
        return { version: '4', apiVersions: this.apiVersion && { mastodon: this.apiVersion } };
      case 'GET v1/accounts/verify_credentials':
        return this.#credentials(user);
      case 'PATCH v1/accounts/update_credentials':
        return this.#update(user, body);
      case 'PATCH v2/notifications/policy':
      case 'GET v2/notifications/policy': {
        const { notifications } = settings;
        const keys = Object.keys(notifications) as (keyof typeof notifications)[];
        this.save(() => assign(notifications, body, keys));
        return this.apiVersion ? notifications : undefined;
      }
      case 'PUT v1/statuses/:id/interaction_policy': {
        const post = this.posts.find((each) => each.id === Number(id));
        if (!post || user !== SAMPLE_USER || !this.#hasQuotes) return undefined;
        const wanted = String(body.quote_approval_policy ?? settings.quote_policy);
        if (!QUOTE_POLICIES.includes(wanted)) return error(422, 'Record invalid');
        const open = post.visibility === 'public' || post.visibility === 'unlisted';
        this.save(() => (post.quotePolicy = open ? (wanted as QuotePolicy) : 'nobody'));
        return this.status(post);
      }
      default:
        return undefined;
    }
  }

  get #hasQuotes(): boolean {
    return (this.apiVersion ?? 0) >= 7;
  }

  #credentials(user: string): object {
    const settings = this.settingsOf(user);
    const {
      locked,
      discoverable,
      indexable,
      noindex,
      hide_collections: hideCollections,
    } = settings;
    const source: Partial<mastodon.v1.AccountSource> = {
      privacy: privacyOf(settings),
      sensitive: settings.sensitive,
      language: settings.language,
      note: this.members.get(user).bio,
      followRequestsCount: Math.min(40, this.ties.to('request', user).length),
      quotePolicy: this.#hasQuotes ? settings.quote_policy : undefined,
      hideCollections,
      discoverable,
      indexable,
    };
    const flags = { locked, discoverable, indexable, noindex, hideCollections };
    return { ...this.account(this.members.get(user)), ...flags, source };
  }

  /** The account's keys are saved first, and stay saved when `source` then fails. */
  #update(user: string, body: Call['body']): object {
    const settings = this.settingsOf(user);
    const member = this.members.get(user);
    this.save(() => {
      assign(settings, body, ['locked', 'discoverable', 'indexable', 'hide_collections']);
      if (typeof body.note === 'string') member.bio = body.note;
      if (body.fields_attributes) Object.assign(member, { links: [], verified: [], fields: {} });
      if (body.locked === false) this.ties.acceptAll(user);
    });
    if (body.source) {
      const source = {
        privacy: privacyOf(settings),
        quote_policy: settings.quote_policy,
        ...body.source,
      };
      const valid = ['public', 'unlisted', 'private'].includes(source.privacy);
      if (!valid || !QUOTE_POLICIES.includes(source.quote_policy))
        return error(500, 'Server error');
      this.save(() =>
        assign(settings, source, ['privacy', 'quote_policy', 'sensitive', 'language']),
      );
    }
    return this.#credentials(user);
  }
}
