/** From what the user typed to their provider, and from their WebID to their pod. */
import type { Quad } from 'n3';
import * as oauth from 'oauth4webapi';
import type { Fetch } from '../../site.ts';
import {
  AS_TURTLE,
  containersOf,
  documentOf,
  isHttpsIri,
  linksOf,
  objectsOf,
  parseTurtle,
  textOf,
} from '../http.ts';
import { STORAGE } from '../layout.ts';
import { through } from './tokens.ts';

const ISSUER = 'http://www.w3.org/ns/solid/terms#oidcIssuer';
const STORAGE_TYPE = 'http://www.w3.org/ns/pim/space#Storage';

/** Why signing in failed. `code` is the key of the message. */
export class SignInError extends Error {
  readonly code: string;

  constructor(
    reason: 'address' | 'no_provider' | 'refused' | 'declined' | 'foreign_webid' | 'no_pod',
    readonly params: Record<string, string> = {},
  ) {
    super(reason);
    this.name = 'SignInError';
    this.code = `solid_sign_in_${reason}`;
  }
}

export function parseAddress(typed: string): URL {
  const text = typed.trim();
  const address = text.includes('://') ? text : `https://${text}`;
  if (!isHttpsIri(address) || new URL(address).username) throw new SignInError('address');
  return new URL(address);
}

/** Empty where the address is not that of a Turtle document. */
export async function readProfile(address: string, fetch: Fetch): Promise<Quad[]> {
  const url = documentOf(address);
  const response = await fetch(url, { ...AS_TURTLE, redirect: 'follow' });
  return (response.ok && parseTurtle(await textOf(response), response.url || url)) || [];
}

/** The address is a WebID, which names its provider, or else lies on the provider's own server. */
export async function findProvider(address: URL, fetch: Fetch): Promise<oauth.AuthorizationServer> {
  // A provider's front page need not let apps read it.
  const profile = await readProfile(address.href, fetch).catch(() => []);
  const named = profile
    .filter(({ subject }) => !address.hash || subject.value === address.href)
    .filter(({ predicate }) => predicate.value === ISSUER)
    .map(({ object }) => object.value)
    .find(isHttpsIri);
  const issuer = new URL(named ?? address.origin);
  try {
    const response = await oauth.discoveryRequest(issuer, through(fetch));
    const server = await oauth.processDiscoveryResponse(issuer, response);
    if (isHttpsIri(server.authorization_endpoint ?? '')) return server;
  } catch {
    // Whatever the cause, the user's next step is the same.
  }
  throw new SignInError('no_provider', { host: issuer.host });
}

/** Any provider can claim any WebID. Only the WebID's own document says which may. */
export function namesIssuer(profile: Quad[], webId: string, issuer: string): boolean {
  return objectsOf(profile, webId, ISSUER).some(
    (named) => isHttpsIri(named) && new URL(named).href === new URL(issuer).href,
  );
}

/** The pod that the WebID document names, or else the one that it lies in. */
export async function findPod(profile: Quad[], webId: string, fetch: Fetch): Promise<string> {
  const named = objectsOf(profile, webId, STORAGE).filter(
    (pod) => isHttpsIri(pod) && pod.endsWith('/'),
  );
  if (named[0]) return new URL(named.find((pod) => webId.startsWith(pod)) ?? named[0]).href;
  for (const container of containersOf(documentOf(webId))) {
    const response = await fetch(container, { method: 'HEAD' });
    if (linksOf(response, 'type', container).includes(STORAGE_TYPE)) return container;
  }
  throw new SignInError('no_pod', { webId });
}
