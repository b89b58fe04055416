/** Solid-OIDC: dynamic registration, then the code flow with PKCE and DPoP. */
import * as oauth from 'oauth4webapi';
import { SiteError } from '../../site-error.ts';
import type { Account, Fetch, SignIn, SignInWindow } from '../../site.ts';
import { isHttpsIri } from '../http.ts';
import {
  checkReach,
  findPod,
  findProvider,
  namesIssuer,
  parseAddress,
  readProfile,
  SignInError,
} from './discover.ts';
import { fetchAs, through, tokensOf, withNonce } from './tokens.ts';
import type { PodLogin } from './tokens.ts';

export const signIn: SignIn['start'] = async (typed, anywhere, window) => {
  const address = parseAddress(typed);
  const fetch: Fetch = async (url, init) => {
    checkReach(url, address);
    return anywhere(url, init);
  };
  const server = await findProvider(address, fetch);
  const { host } = new URL(server.issuer);
  const granted = await authorize(server, fetch, window).catch((error: unknown) => {
    if (error instanceof oauth.AuthorizationResponseError) throw new SignInError('declined');
    const isProtocol = [
      oauth.OperationProcessingError,
      oauth.ResponseBodyError,
      oauth.UnsupportedOperationError,
      oauth.WWWAuthenticateChallengeError,
    ].some((kind) => error instanceof kind);
    throw isProtocol ? new SignInError('refused', { host }) : error;
  });

  const { webId } = granted;
  const profile = isHttpsIri(webId) ? await readProfile(webId, fetch) : [];
  if (!namesIssuer(profile, webId, server.issuer)) {
    throw new SignInError('foreign_webid', { host, webId });
  }
  const asUser = fetchAs({ get: async () => granted, renew: (work) => work(granted) }, fetch);
  const login: PodLogin = { ...granted, pod: await findPod(profile, webId, asUser) };
  return { origin: new URL(login.pod).origin, account: accountOf(login), login };
};

export function accountOf({ webId, pod }: PodLogin): Account {
  const { pathname, hostname } = new URL(pod);
  const name = pathname.split('/').at(-2) || hostname.split('.')[0]!;
  return { id: webId, handle: name, name };
}

async function register(
  server: oauth.AuthorizationServer,
  fetch: Fetch,
  redirectUrl: string,
): Promise<oauth.Client> {
  if (!server.registration_endpoint) throw new SiteError('refused', 'It takes no new apps');
  const algorithm = server.id_token_signing_alg_values_supported?.includes('ES256')
    ? 'ES256'
    : 'RS256';
  const metadata = {
    client_name: 'Hedgerow',
    redirect_uris: [redirectUrl],
    token_endpoint_auth_method: 'none',
    grant_types: ['authorization_code', 'refresh_token'],
    id_token_signed_response_alg: algorithm,
  };
  const response = await oauth.dynamicClientRegistrationRequest(server, metadata, through(fetch));
  const { client_id } = await oauth.processDynamicClientRegistrationResponse(response);
  return { client_id: String(client_id), id_token_signed_response_alg: algorithm };
}

async function authorize(
  server: oauth.AuthorizationServer,
  fetch: Fetch,
  { redirectUrl, open }: SignInWindow,
): Promise<Omit<PodLogin, 'pod'>> {
  const client = await register(server, fetch, redirectUrl);
  const [verifier, state] = [oauth.generateRandomCodeVerifier(), oauth.generateRandomState()];
  const page = new URL(server.authorization_endpoint!);
  const query = {
    client_id: client.client_id,
    redirect_uri: redirectUrl,
    response_type: 'code',
    scope: 'openid webid offline_access',
    // Without it, no refresh token is given.
    prompt: 'consent',
    code_challenge: await oauth.calculatePKCECodeChallenge(verifier),
    code_challenge_method: 'S256',
    state,
  };
  for (const [name, value] of Object.entries(query)) page.searchParams.set(name, value);
  const code = oauth.validateAuthResponse(server, client, new URL(await open(page.href)), state);

  const keys = await oauth.generateKeyPair('ES256', { extractable: false });
  const options = { ...through(fetch), DPoP: oauth.DPoP(client, keys) };
  const grant = [oauth.None(), code, redirectUrl, verifier, options] as const;
  const answer = await withNonce(async () => {
    const response = await oauth.authorizationCodeGrantRequest(server, client, ...grant);
    return oauth.processAuthorizationCodeResponse(server, client, response, {
      requireIdToken: true,
    });
  });
  const { webid, sub } = oauth.getValidatedIdTokenClaims(answer)!;
  return { ...tokensOf(answer), webId: String(webid ?? sub), server, client, keys };
}
