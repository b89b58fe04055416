import * as v from 'valibot';
import { SiteError } from '../site-error.ts';
import type { SiteEnv } from '../site.ts';

export const Did = v.pipe(v.string(), v.maxLength(2048), v.regex(/^did:[a-z]+:[\w.:%-]+$/));

export interface Login {
  did: string;
  /** The origin of the user's data server. */
  server: string;
  accessJwt: string;
}

const StoredLogin = v.nullable(
  v.object({
    did: Did,
    server: v.pipe(v.string(), v.url(), v.startsWith('https://')),
    accessJwt: v.nullish(v.pipe(v.string(), v.regex(/^[\w.-]+$/))),
  }),
);

/**
 * Runs in the page, so the refresh token never leaves it. Using that token would log the user out
 * of Bluesky some hours later.
 */
function storedLogin(origin: string): unknown {
  if (location.origin !== origin) return null;
  const text = localStorage.getItem('BSKY_STORAGE');
  if (text === null) return null;
  try {
    const { accounts, currentAccount } = JSON.parse(text).session;
    const account = accounts.find((each: { did: unknown }) => each.did === currentAccount?.did);
    if (!account) return null;
    const { did, pdsUrl, service, accessJwt } = account;
    return { did, server: pdsUrl || service, accessJwt };
  } catch {
    return 'unreadable';
  }
}

export async function readLogin(env: SiteEnv): Promise<Login> {
  const parsed = v.safeParse(StoredLogin, await (await env.page()).run(storedLogin, env.origin));
  if (!parsed.success) throw new SiteError('changed', 'The page keeps its login in a new form.');
  // Signing out keeps the account's entry and drops its tokens.
  if (!parsed.output?.accessJwt) throw new SiteError('signed_out');
  const { did, server, accessJwt } = parsed.output;
  return { did, server: new URL(server).origin, accessJwt };
}
