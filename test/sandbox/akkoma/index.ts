/** A stand-in for Akkoma 3.16 and its standard web client, written from their sources. */
import type { Member } from '../api/members.ts';
import { assign, statePage } from '../api/page.ts';
import { ApiServer, type Answer, type Call } from '../mastodon/api-server.ts';
import { actorUri } from '../mastodon/entities.ts';
import { SAMPLE_USER } from '../sample-people.ts';

/** Stores the login as localForage does, then goes on to the timeline as the client does. */
const LOG_IN = `let finish;
window.loggingIn = new Promise((resolve) => (finish = resolve));
const opening = indexedDB.open('localforage', 2);
opening.onupgradeneeded = () => opening.result.createObjectStore('keyvaluepairs');
opening.onsuccess = () => {
  const transaction = opening.result.transaction('keyvaluepairs', 'readwrite');
  transaction.objectStore('keyvaluepairs').put({ oauth: { userToken: data } }, 'vuex-lz');
  transaction.oncomplete = () => finish(history.replaceState(null, '', '/main/friends'));
};`;

function defaultSettings() {
  return {
    locked: false,
    permit_followback: true,
    discoverable: true,
    default_scope: 'public',
    accepts_direct_messages_from: 'everybody',
    hide_followers: false,
    hide_followers_count: false,
    hide_follows: false,
    hide_follows_count: false,
    status_ttl_days: 400,
  };
}

type Settings = ReturnType<typeof defaultSettings>;

export class Akkoma extends ApiServer<Settings> {
  readonly loginUrl = 'https://akkoma.example/oauth-callback';
  protected readonly renames = ['accepts_direct_messages_from'];
  protected override readonly maxPageSize = 40;

  constructor() {
    super('akkoma.example');
  }

  stored(setting: string): unknown {
    const { settings } = this;
    const values: Record<string, unknown> = {
      ...settings,
      locked: [settings.locked, settings.permit_followback],
      new_posts: settings.default_scope,
      messages: settings.accepts_direct_messages_from,
    };
    return values[setting];
  }

  override otherFields(): unknown {
    return [super.otherFields(), this.settings.status_ttl_days];
  }

  protected defaults(): Settings {
    return defaultSettings();
  }

  protected mustAsk(name: string): boolean {
    const { locked, permit_followback } = this.settings;
    return locked && !(permit_followback && this.ties.has('follow', SAMPLE_USER, name));
  }

  protected hides(list: 'followers' | 'following'): boolean {
    return this.settings[list === 'followers' ? 'hide_followers' : 'hide_follows'];
  }

  protected page(): Response {
    return statePage('Akkoma', this.loggedIn && this.settingsOf(this.loggedIn), {
      body: '<noscript>To use Akkoma, please enable JavaScript.</noscript><div id="app"></div>',
      data: this.pageToken ?? false,
      script: LOG_IN,
    });
  }

  protected override account(member: Member): object {
    const also_known_as = (member.alsoKnownAs ?? []).map((key) => actorUri(this.members.get(key)));
    return { ...super.account(member), pleroma: { ap_id: actorUri(member), also_known_as } };
  }

  protected answer({ route, body, user }: Call): Answer {
    const settings = this.settingsOf(user);
    if (route === 'PATCH v1/accounts/update_credentials') {
      this.save(() => assign(settings, body, Object.keys(settings) as (keyof Settings)[]));
    } else if (route !== 'GET v1/accounts/verify_credentials') {
      return undefined;
    }
    const member = this.members.get(user);
    const { locked, discoverable, default_scope, permit_followback, status_ttl_days, ...rest } =
      settings;
    const { accepts_direct_messages_from, ...hidden } = rest;
    return {
      ...this.account(member),
      locked,
      accepts_direct_messages_from,
      source: { privacy: default_scope, pleroma: { discoverable } },
      akkoma: { permit_followback, status_ttl_days },
      pleroma: { ap_id: actorUri(member), ...hidden },
    };
  }
}
