import * as v from 'valibot';
import { at } from '../api/fields.ts';
import { resetOf, RestClient } from '../api/rest-client.ts';
import { jsonOf } from '../http.ts';
import { SiteError } from '../site-error.ts';
import type { SiteEnv } from '../site.ts';

export const API_ORIGIN = 'https://api.github.com';

const SECONDARY_WAIT_SECONDS = 60;

/** Names go into paths. Apps end in `[bot]`. */
export const Login = v.pipe(v.string(), v.regex(/^\w[\w-]*(\[bot\])?$/));

export const ListedUser = v.object({ id: v.number(), login: Login });

export const User = v.object({
  ...ListedUser.entries,
  name: v.nullish(v.string()),
  followers: v.number(),
  following: v.number(),
});

export const Organization = v.object({ login: Login });

export const SocialAccount = v.object({ url: v.string() });

export type ListedUser = v.InferOutput<typeof ListedUser>;
export type User = v.InferOutput<typeof User>;

/** One account, and what may be asked about it. */
export interface Access {
  env: SiteEnv;
  api: GitHubApi;
  me: ListedUser & Pick<User, 'name'>;
  hasToken: boolean;
  /** Those of a classic token. A fine-grained one has none. */
  scopes: string[];
  /** The path of the account's own record. */
  self: string;
}

export class GitHubApi extends RestClient {
  constructor(env: SiteEnv, token?: string) {
    super(env, API_ORIGIN, token);
  }

  /** GitHub also says "slow down" with a 403. */
  protected override async failure(response: Response, what: string): Promise<SiteError> {
    const { status, headers } = response;
    const spent = headers.get('x-ratelimit-remaining') === '0';
    const wait = Number(headers.get('retry-after'));
    const secondary = /rate limit/i.test(String(at(await jsonOf(response), 'message')));
    if (status !== 429 && !(status === 403 && (spent || wait > 0 || secondary))) {
      return super.failure(response, what);
    }
    const reset = spent && !wait ? resetOf(response) : undefined;
    const retryAt = reset ?? Date.now() + (wait || SECONDARY_WAIT_SECONDS) * 1000;
    return new SiteError('rate_limited', `${what}: HTTP ${status}`, retryAt);
  }
}

/** Other tokens are told that the user is in no organisation at all. */
export function seesOrganizations({ scopes }: Access): boolean {
  return scopes.some((scope) => ['user', 'read:org', 'write:org', 'admin:org'].includes(scope));
}
