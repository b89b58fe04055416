import { SAMPLE_PEOPLE, SAMPLE_USER, type SampleName } from '../sample-people.ts';
import type { Mode } from '../stand-in.ts';
import { createAccount, type PodAccount } from './account.ts';
import { POD_HOSTS, PodServers, type RuleLanguage } from './servers.ts';

/** Two real Solid servers. The sample user has a new pod on one, and everyone else on the other. */
export class Solid {
  /** `language` is that of the user's server. */
  static async create(language: RuleLanguage = 'wac'): Promise<Solid> {
    const servers = await PodServers.connect();
    const user = await createAccount(servers, POD_HOSTS[language], podName(servers, SAMPLE_USER));
    return new Solid(servers, language, user);
  }

  readonly hosts = Object.values(POD_HOSTS);
  mode: Mode = 'honest';
  readonly #people = new Map<SampleName, Promise<PodAccount>>();

  private constructor(
    private readonly servers: PodServers,
    readonly language: RuleLanguage,
    readonly user: PodAccount,
  ) {
    this.#people.set(SAMPLE_USER, Promise.resolve(user));
  }

  /** A sample person's account, which is made when it is first asked for. */
  person(name: SampleName): Promise<PodAccount> {
    const host = POD_HOSTS[this.language === 'wac' ? 'acp' : 'wac'];
    const account =
      this.#people.get(name) ?? createAccount(this.servers, host, podName(this.servers, name));
    this.#people.set(name, account);
    return account;
  }

  /** Calls either server as a sample person, or with no login. */
  as(reader: SampleName | 'anonymous'): PodAccount['fetch'] {
    if (reader === 'anonymous') return this.servers.fetch;
    return async (url, init) => (await this.person(reader)).fetch(url, init);
  }

  handle(request: Request): Promise<Response> | Response {
    if (this.mode === 'lying' && ['PUT', 'PATCH', 'DELETE'].includes(request.method)) {
      return new Response(null, { status: 205, headers: { 'access-control-allow-origin': '*' } });
    }
    return this.servers.fetch(request);
  }
}

function podName({ serial }: PodServers, name: SampleName): string {
  return SAMPLE_PEOPLE[name].handle + (serial > 1 ? serial : '');
}
