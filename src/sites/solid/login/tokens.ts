/** Uses and renews a Solid-OIDC login. Each token is bound to a key that cannot be exported. */
import * as oauth from 'oauth4webapi';
import { SiteError } from '../../site-error.ts';
import type { Fetch, KeptLogin, Login } from '../../site.ts';

/** A token is not used in its last minute, as it could expire on the way. */
const MARGIN = 60_000;
const ASSUMED_SECONDS = 300;

export interface Tokens {
  accessToken: string;
  expiresAt: number;
  refreshToken?: string;
}

export interface PodLogin extends Tokens {
  webId: string;
  /** The pod's root, with its closing slash. */
  pod: string;
  server: oauth.AuthorizationServer;
  client: oauth.Client;
  keys: CryptoKeyPair;
}

export function through(fetch: Fetch) {
  return { [oauth.customFetch]: fetch as (url: string, init: object) => Promise<Response> };
}

/** A server may want a nonce of its own in the proof. It says so in answer to the first try. */
export async function withNonce<T>(attempt: () => Promise<T>): Promise<T> {
  try {
    return await attempt();
  } catch (error) {
    if (oauth.isDPoPNonceError(error)) return attempt();
    throw error;
  }
}

export function tokensOf(answer: oauth.TokenEndpointResponse, earlier?: Tokens): Tokens {
  // The token goes to other people's servers too. Unbound, any of them could use it as the user.
  if (answer.token_type !== 'dpop') throw new SiteError('refused', 'The token is bound to no key');
  return {
    accessToken: answer.access_token,
    expiresAt: Date.now() + (answer.expires_in ?? ASSUMED_SECONDS) * 1000,
    refreshToken: answer.refresh_token ?? earlier?.refreshToken,
  };
}

function isFresh({ expiresAt }: Tokens): boolean {
  return expiresAt - MARGIN > Date.now();
}

async function refreshed(login: PodLogin, fetch: Fetch): Promise<PodLogin> {
  // Somebody else may have renewed it while we waited for our turn.
  if (isFresh(login)) return login;
  const { server, client, keys, refreshToken } = login;
  if (!refreshToken) throw new SiteError('login_expired');
  const options = { ...through(fetch), DPoP: oauth.DPoP(client, keys) };
  let status = 0;
  try {
    const answer = await withNonce(async () => {
      const sent = oauth.refreshTokenGrantRequest(
        server,
        client,
        oauth.None(),
        refreshToken,
        options,
      );
      const response = await sent;
      status = response.status;
      return oauth.processRefreshTokenResponse(server, client, response);
    });
    return { ...login, ...tokensOf(answer, login) };
  } catch (error) {
    if (status === 0 || error instanceof SiteError) throw error;
    const isPassing = status >= 500 || status === 429;
    throw new SiteError(isPassing ? 'unreachable' : 'login_expired', `Renewal: HTTP ${status}`);
  }
}

export function fetchAs(kept: KeptLogin, fetch: Fetch): Fetch {
  let proofs: oauth.DPoPHandle | undefined;
  let provenToken: string | undefined;

  return async (url, { method = 'GET', headers, body, signal } = {}) => {
    let login = (await kept.get()) as PodLogin;
    if (!isFresh(login)) {
      login = (await kept.renew((stored) => refreshed(stored as PodLogin, fetch))) as PodLogin;
    }
    // The handle remembers each server's nonce. A new sign-in brings another key.
    if (provenToken !== login.accessToken) proofs = oauth.DPoP(login.client, login.keys);
    provenToken = login.accessToken;
    const options = { ...through(fetch), DPoP: proofs, signal: signal ?? undefined };
    try {
      return await withNonce(() =>
        oauth.protectedResourceRequest(
          login.accessToken,
          method,
          new URL(url),
          new Headers(headers),
          body as oauth.ProtectedResourceRequestBody,
          options,
        ),
      );
    } catch (error) {
      if (error instanceof oauth.WWWAuthenticateChallengeError) return error.response;
      throw error;
    }
  };
}

export async function revoke(login: Login, fetch: Fetch): Promise<void> {
  const { server, client, refreshToken } = login as PodLogin;
  if (!refreshToken || !server.revocation_endpoint) return;
  await oauth.revocationRequest(server, client, oauth.None(), refreshToken, through(fetch));
}
