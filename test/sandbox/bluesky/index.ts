import { SAMPLE_USER, type SampleName } from '../sample-people.ts';
import type { Mode, StandIn } from '../stand-in.ts';
import { BlueskyClient, type Login } from './client.ts';
import {
  createAccount,
  createSampleContent,
  createSamplePeople,
  type SampleLogins,
  type SamplePosts,
} from './sample-data.ts';
import { otherFields, storedValue } from './stored.ts';
import { clientStorage, stubPage } from './stub-page.ts';

export const PDS_HOST = 'sandbox.host.bsky.network';
const APP_VIEW_HOST = 'public.api.bsky.app';

/** What `changed` mode does to the server's answers. */
const RENAMED_FIELDS = /"(preferences|records|value|followers|follows)":/g;

/** Set by the connection, or untrue once `fetch` has unpacked the body. */
const HOP_HEADERS =
  /^(host|connection|keep-alive|transfer-encoding|content-(length|encoding)|etag|if-none-match)$/;

/** The real Bluesky servers under their hosted names, with sample accounts of their own. */
export class Bluesky implements StandIn {
  static async create(): Promise<Bluesky> {
    const client = await BlueskyClient.connect();
    const handleEnding = `-${await client.serial()}.test`;
    const people = await createSamplePeople(client, handleEnding);
    const posts = await createSampleContent(client, people[SAMPLE_USER]);
    await client.settle();
    return new Bluesky(client, people, posts, handleEnding);
  }

  readonly hosts = ['bsky.app', PDS_HOST, APP_VIEW_HOST];
  readonly loginUrl = 'https://bsky.app/';
  mode: Mode = 'honest';
  /** Whose tokens the stub page stores when it is next opened. */
  loggedIn: Login;
  /** Whether the server's own rate limits apply. Off, as all tests share one address. */
  rateLimits = false;

  private constructor(
    readonly client: BlueskyClient,
    readonly people: SampleLogins,
    readonly posts: SamplePosts,
    /** Keeps handles unique on a shared server. Clients see a plain `.test` in its place. */
    private readonly handleEnding: string,
  ) {
    this.loggedIn = this.user;
  }

  get user(): Login {
    return this.people[SAMPLE_USER];
  }

  /** The value of `BSKY_STORAGE` in the stub page. */
  get storage(): string {
    return this.#shorten(clientStorage(this.loggedIn, `https://${PDS_HOST}/`));
  }

  addAccount(handle: string, profile: object = {}): Promise<Login> {
    return createAccount(this.client, handle + this.handleEnding, profile);
  }

  async handle(request: Request): Promise<Response> {
    const { hostname, pathname, search } = new URL(request.url);
    if (hostname === 'bsky.app') return stubPage(this.storage);
    if (this.mode === 'lying' && request.method === 'POST') {
      return Response.json({}, { headers: { 'access-control-allow-origin': '*' } });
    }
    const { pds, appView, rateLimitBypassKey } = this.client.addresses;
    const headers = endToEnd(request.headers);
    if (!this.rateLimits) headers.set('x-ratelimit-bypass', rateLimitBypassKey);
    const query = search.replace(/\.test(?=&|$)/g, this.handleEnding);
    const response = await fetch(`${hostname === PDS_HOST ? pds : appView}${pathname}${query}`, {
      method: request.method,
      headers,
      body: request.body && (await request.arrayBuffer()),
    });
    let body = this.#shorten(await response.text());
    if (this.mode === 'changed') body = body.replace(RENAMED_FIELDS, '"$1V2":');
    return new Response(body || null, {
      status: response.status,
      headers: endToEnd(response.headers),
    });
  }

  stored(setting: string): Promise<unknown> {
    return storedValue(this.client, this.user, setting);
  }

  otherFields(): Promise<unknown> {
    return otherFields(this.client, this.user);
  }

  switchAccount(): void {
    this.loggedIn = this.people.grace;
  }

  /** Asks the AppView, as that person, whether they may `reply` to or `quote` a post. */
  async allows(
    person: SampleName | Login,
    thing: string,
    post = this.posts.plain,
  ): Promise<boolean> {
    const flag = { reply: 'replyDisabled', quote: 'embeddingDisabled' }[thing];
    if (!flag) throw new Error(`Bluesky cannot be asked about "${thing}".`);
    await this.client.settle();
    const { posts } = await this.client.query<{ posts: { viewer: Record<string, unknown> }[] }>(
      typeof person === 'string' ? this.people[person] : person,
      'app.bsky.feed.getPosts',
      { uris: post },
    );
    // Someone who is blocked is not shown the post at all.
    return posts.some(({ viewer }) => viewer[flag] !== true);
  }

  #shorten(text: string): string {
    return text.replaceAll(this.handleEnding, '.test');
  }
}

function endToEnd(headers: Headers): Headers {
  return new Headers([...headers].filter(([name]) => !HOP_HEADERS.test(name)));
}
