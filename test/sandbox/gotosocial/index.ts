/** A stand-in for GoToSocial 0.20, written from its source. */
import { assign, statePage } from '../api/page.ts';
import { ApiServer, error, type Answer, type Call } from '../mastodon/api-server.ts';

interface Rules {
  always: string[];
  with_approval: string[];
}

type Policy = Record<'can_favourite' | 'can_reply' | 'can_reblog', Rules>;
type Level = 'public' | 'unlisted' | 'private' | 'direct';

function defaultPolicies(): Record<Level, Policy> {
  const policy = (like: string[], boost = like): Policy => ({
    can_favourite: { always: like, with_approval: [] },
    can_reply: { always: like, with_approval: [] },
    can_reblog: { always: boost, with_approval: [] },
  });
  return {
    public: policy(['public']),
    unlisted: policy(['public']),
    private: policy(['author', 'followers', 'mentioned'], ['author']),
    direct: policy(['author', 'mentioned'], ['author']),
  };
}

function defaultSettings() {
  const policies = defaultPolicies();
  // The sample user's own choice, which a careless write would reset.
  policies.direct.can_favourite.always = ['author'];
  return {
    locked: false,
    discoverable: true,
    enable_rss: true,
    hide_collections: false,
    web_visibility: 'public',
    privacy: 'unlisted',
    policies,
  };
}

type Settings = ReturnType<typeof defaultSettings>;

/** The author can always take part, and people who are mentioned can always reply. */
function normalized(sent: Partial<Policy>): Policy {
  function rules(name: keyof Policy, implied: string[]): Rules {
    const { always = [], with_approval = [] } = sent[name] ?? {};
    const all = always.includes('public') ? always : [...new Set([...always, ...implied])];
    return { always: all.toSorted(), with_approval };
  }
  return {
    can_favourite: rules('can_favourite', ['author']),
    can_reply: rules('can_reply', ['author', 'mentioned']),
    can_reblog: rules('can_reblog', ['author']),
  };
}

export class GoToSocial extends ApiServer<Settings> {
  readonly loginUrl = 'https://gotosocial.example/settings';
  protected readonly renames = ['web_visibility', 'can_reblog'];

  constructor() {
    super('gotosocial.example');
  }

  stored(setting: string): unknown {
    const { settings } = this;
    const [, level, kind] = /^(\w+)_(replies|boosts)$/.exec(setting) ?? [];
    if (level)
      return settings.policies[level as Level][kind === 'replies' ? 'can_reply' : 'can_reblog'];
    const { privacy: new_posts, enable_rss: rss, web_visibility: web_posts } = settings;
    const values: Record<string, unknown> = { ...settings, new_posts, rss, web_posts };
    return values[setting];
  }

  override otherFields(): unknown {
    const { policies } = this.settings;
    const likes = Object.values(policies).map(({ can_favourite }) => can_favourite);
    return [super.otherFields(), structuredClone([likes, policies.direct])];
  }

  protected defaults(): Settings {
    return defaultSettings();
  }

  protected mustAsk(): boolean {
    return this.settings.locked;
  }

  protected hides(): boolean {
    return this.settings.hide_collections;
  }

  protected page(): Response {
    const login = this.pageToken
      ? {
          current: 'loggedin',
          instanceUrl: `https://${this.host}`,
          token: `Bearer ${this.pageToken}`,
        }
      : { current: 'loggedout' };
    return statePage('GoToSocial', this.loggedIn && this.settingsOf(this.loggedIn), {
      body: '<footer class="page-footer"><ul><li id="version">Source - GoToSocial 0.20.0</li></ul></footer>',
      data: JSON.stringify({ login: JSON.stringify(login) }),
      script: "localStorage.setItem('persist:gotosocial-settings', data);",
    });
  }

  protected answer({ route, body, user }: Call): Answer {
    if (!user) return error(401, 'Unauthorized: token not supplied');
    const settings = this.settingsOf(user);
    switch (route) {
      case 'POST v1/accounts/:id/remove_from_followers':
        return error(404, 'Not Found');
      case 'PATCH v1/accounts/update_credentials':
        this.save(() => {
          assign(settings, body, [
            'locked',
            'discoverable',
            'enable_rss',
            'hide_collections',
            'web_visibility',
          ]);
          assign(settings, body.source ?? {}, ['privacy']);
        });
        return this.#credentials(user);
      case 'GET v1/accounts/verify_credentials':
        return this.#credentials(user);
      case 'PATCH v1/interaction_policies/defaults': {
        const policies = defaultPolicies();
        for (const level of Object.keys(policies) as Level[]) {
          if (body[level]) policies[level] = normalized(body[level]);
        }
        if (JSON.stringify([policies.private, policies.direct]).includes('public')) {
          return error(422, 'policyURI public is not feasible for this visibility');
        }
        this.save(() => (settings.policies = policies));
        return settings.policies;
      }
      case 'GET v1/interaction_policies/defaults':
        return settings.policies;
      default:
        return undefined;
    }
  }

  /** Two switches are left out while they are off. */
  #credentials(user: string): object {
    const { locked, discoverable, privacy, web_visibility, ...rest } = this.settingsOf(user);
    return {
      ...this.account(this.members.get(user)),
      locked,
      discoverable,
      enable_rss: rest.enable_rss || undefined,
      hide_collections: rest.hide_collections || undefined,
      source: { privacy, web_visibility },
    };
  }
}
