import type { Browser } from 'puppeteer-core';
import { SAMPLE_PEOPLE, SAMPLE_USER, type SampleName } from '../sample-people.ts';
import type { Mode, StandIn } from '../stand-in.ts';
import { createAccount, PASSWORD, type PodAccount } from './account.ts';
import { fillInSignIn } from './sign-in.ts';
import { documentsOf, type PodDocument } from './stored.ts';
import { POD_HOSTS, PodServers, type RuleLanguage } from './servers.ts';

/** Two real Solid servers. The sample user has a new pod on one, and everyone else on the other. */
export class Solid implements StandIn {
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

  get loginUrl(): string {
    return `https://${POD_HOSTS[this.language]}/`;
  }

  signIn(browser: Browser, account = this.user): Promise<void> {
    return fillInSignIn(browser, account);
  }

  async hints(): Promise<string[]> {
    const contacts = await Promise.all([this.person('bob'), this.person('carol')]);
    return [
      `To turn Solid on, sign in at ${POD_HOSTS[this.language]} as ${this.user.email}, password "${PASSWORD}".`,
      'These WebIDs on a second server can be added as contacts:',
      ...contacts.map(({ webId }) => `  ${webId}`),
    ];
  }

  /** The documents that the pod holds for a setting, with their rules. */
  async stored(setting: string): Promise<PodDocument[]> {
    return documentsOf(this.user, setting);
  }

  /** Whether the pod gives that person a field, such as `phone`. */
  async allows(person: SampleName, field: string): Promise<boolean> {
    const [document] = await this.stored(field);
    return !!document && (await this.as(person)(document.url)).ok;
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
      return new Response(null, {
        status: 205,
        headers: { 'access-control-allow-origin': request.headers.get('origin') ?? '*' },
      });
    }
    return this.servers.fetch(request);
  }
}

function podName({ serial }: PodServers, name: SampleName): string {
  return SAMPLE_PEOPLE[name].handle + (serial > 1 ? serial : '');
}
