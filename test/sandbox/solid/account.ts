import * as oauth from 'oauth4webapi';
import type { PodServers } from './servers.ts';

export const PASSWORD = 'sample';

/** Somebody with a pod and a WebID. */
export interface PodAccount {
  webId: string;
  /** The pod's root, with its closing slash. */
  pod: string;
  email: string;
  /** Calls either server as this person, with a token of their own and not through Hedgerow. */
  fetch(url: string, init?: RequestInit): Promise<Response>;
}

/** Signs up through the server's own account API. */
export async function createAccount(
  servers: PodServers,
  host: string,
  name: string,
): Promise<PodAccount> {
  const headers = new Headers();
  async function call(url: string, body?: object) {
    const response = await servers.fetch(url, {
      method: body ? 'POST' : 'GET',
      headers: [...headers, ...(body ? [['content-type', 'application/json']] : [])] as HeadersInit,
      body: JSON.stringify(body),
    });
    if (!response.ok) throw new Error(`${url}: ${await response.text()}`);
    return response.json();
  }

  const { authorization } = await call(`https://${host}/.account/account/`, {});
  headers.set('authorization', `CSS-Account-Token ${authorization}`);
  const { controls } = await call(`https://${host}/.account/`);
  const email = `${name}@example.org`;
  await call(controls.password.create, { email, password: PASSWORD });
  const { pod, webId } = await call(controls.account.pod, { name });
  const { id, secret } = await call(controls.account.clientCredentials, { name, webId });
  return { webId, pod, email, fetch: await fetchWith(servers, host, id, secret) };
}

/** The server gives such a token ten minutes. */
const TOKEN_USED_FOR = 5 * 60_000;

async function fetchWith(
  servers: PodServers,
  host: string,
  id: string,
  secret: string,
): Promise<PodAccount['fetch']> {
  const server = { issuer: `https://${host}/`, token_endpoint: `https://${host}/.oidc/token` };
  const client: oauth.Client = { client_id: id };
  const options = {
    DPoP: oauth.DPoP(client, await oauth.generateKeyPair('ES256')),
    [oauth.customFetch]: (url: string, init: object) => servers.fetch(url, init),
  };
  let token = { value: '', at: 0 };
  return async (url, { method = 'GET', headers, body } = {}) => {
    if (Date.now() - token.at > TOKEN_USED_FOR) {
      const proof = oauth.ClientSecretBasic(secret);
      const scope = { scope: 'webid' };
      const answer = await oauth.clientCredentialsGrantRequest(
        server,
        client,
        proof,
        scope,
        options,
      );
      const { access_token } = await oauth.processClientCredentialsResponse(server, client, answer);
      token = { value: access_token, at: Date.now() };
    }
    const sent = [new URL(url), new Headers(headers), body as string, options] as const;
    return oauth.protectedResourceRequest(token.value, method, ...sent).catch((error: unknown) => {
      if (error instanceof oauth.WWWAuthenticateChallengeError) return error.response;
      throw error;
    });
  };
}
