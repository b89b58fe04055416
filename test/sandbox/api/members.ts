import { SAMPLE_PEOPLE, SAMPLE_PROFILES, type SampleName } from '../sample-people.ts';

/** Where the sample people with a linked Mastodon profile have their fediverse account. */
export const HOME_SERVER = 'mastodon.social';

/** An account that a stand-in knows. */
export interface Member {
  /** The sample name, by which ties refer to it. */
  key: string;
  /** Valid on this server only. */
  id: string;
  handle: string;
  name: string;
  /** The server that the account lives on. */
  host: string;
  bio: string;
  links: string[];
  /** Those of `links` that the server has verified. */
  verified: string[];
  fields: Record<string, string>;
  movedTo?: string;
  alsoKnownAs?: string[];
}

export class Members {
  readonly #all = new Map<string, Member>();

  /** A `federated` server sees some sample people as accounts on another one. */
  constructor(
    private readonly host: string,
    federated: boolean,
  ) {
    const keys = Object.keys(SAMPLE_PEOPLE) as SampleName[];
    // So the same id means different people on different servers, as it does in life.
    if (host !== HOME_SERVER) keys.reverse();
    for (const key of keys) {
      const profiles = SAMPLE_PROFILES[key] ?? [];
      const remote = federated && profiles.some((url) => url.includes(HOME_SERVER));
      const home = remote ? HOME_SERVER : host;
      const links = profiles.filter((url) => new URL(url).host !== home);
      const { handle, name } = SAMPLE_PEOPLE[key];
      this.add(key, { handle, name, host: home, links });
    }
    this.get('dave').fields = { Location: 'Sampletown', Employer: 'Sample Works' };
  }

  add(key: string, details: Partial<Member> = {}): Member {
    const member = {
      key,
      id: String(101 + this.#all.size),
      handle: key,
      name: key,
      host: this.host,
      bio: 'A sample account.',
      links: [],
      verified: [],
      fields: {},
      ...details,
    };
    this.#all.set(key, member);
    return member;
  }

  get(key: string): Member {
    const member = this.#all.get(key);
    if (!member) throw new Error(`The stand-in has no account "${key}".`);
    return member;
  }

  find(test: (member: Member) => boolean): Member | undefined {
    return [...this.#all.values()].find(test);
  }
}
