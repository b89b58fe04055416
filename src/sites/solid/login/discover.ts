/** From what the user typed to their provider, and from their WebID to their pod. */
import type { Quad } from 'n3';
import * as oauth from 'oauth4webapi';
import { failureOf } from '../../http.ts';
import type { Fetch } from '../../site.ts';
import {
  AS_TURTLE,
  containersOf,
  documentOf,
  isHttpsIri,
  isPassing,
  linksOf,
  objectsOf,
  parseTurtle,
  textOf,
} from '../http.ts';
import { FOLDER, INDEX, SEE_ALSO, STORAGE } from '../layout.ts';
import { mayReach } from '../reach.ts';
import { through } from './tokens.ts';

const ISSUER = 'http://www.w3.org/ns/solid/terms#oidcIssuer';
const STORAGE_TYPE = 'http://www.w3.org/ns/pim/space#Storage';
/** Those that Hedgerow calls or opens, at sign-in or later. */
const ENDPOINTS = ['registration', 'authorization', 'token', 'revocation'];

/** Why signing in failed. `code` is the key of the message. */
export class SignInError extends Error {
  readonly code: string;

  constructor(
    reason:
      'address' | 'private' | 'no_provider' | 'refused' | 'declined' | 'foreign_webid' | 'no_pod',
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

/** Stops at an address that somebody else named, and that may lie in the user's own network. */
export function checkReach(address: string, typed: URL): void {
  if (mayReach(address, typed.href)) return;
  const host = URL.canParse(address) ? new URL(address).host : '';
  throw new SignInError('private', { host });
}

/** Empty where the address is not that of a Turtle document. */
export async function readProfile(address: string, fetch: Fetch): Promise<Quad[]> {
  const url = documentOf(address);
  const response = await fetch(url, AS_TURTLE);
  return (response.ok && parseTurtle(await textOf(response), url)) || [];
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
  checkReach(issuer.href, address);
  const server = await oauth
    .discoveryRequest(issuer, through(fetch))
    .then((response) => oauth.processDiscoveryResponse(issuer, response))
    // Whatever the cause, the user's next step is the same.
    .catch(() => undefined);
  if (!server?.authorization_endpoint) throw new SignInError('no_provider', { host: issuer.host });
  for (const name of ENDPOINTS) {
    const endpoint = server[`${name}_endpoint`];
    if (endpoint !== undefined) checkReach(String(endpoint), address);
  }
  return server;
}

/** Any provider can claim any WebID. Only the WebID's own document says which may. */
export function namesIssuer(profile: Quad[], webId: string, issuer: string): boolean {
  return objectsOf(profile, webId, ISSUER).some(
    (named) => isHttpsIri(named) && new URL(named).href === new URL(issuer).href,
  );
}

/** The pod that the WebID document names, or else the one that it lies in. */
export async function findPod(profile: Quad[], webId: string, fetch: Fetch): Promise<string> {
  const podsBy = (property: string, ending: string): string[] =>
    objectsOf(profile, webId, property)
      .filter((address) => isHttpsIri(address) && address.endsWith(`/${ending}`))
      .map((address) => new URL(address.slice(0, address.length - ending.length)).href);
  const named = podsBy(STORAGE, '');
  // To move to another pod would leave what is published behind, readable and out of sight.
  for (const pod of new Set([...podsBy(SEE_ALSO, FOLDER + INDEX), ...named])) {
    const response = await fetch(pod + FOLDER, { method: 'HEAD' });
    if (response.ok) return pod;
    if (isPassing(response)) throw failureOf(response, 'Looking for the pod');
  }
  if (named[0]) return named.find((pod) => webId.startsWith(pod)) ?? named[0];
  for (const container of containersOf(documentOf(webId))) {
    const response = await fetch(container, { method: 'HEAD' });
    if (linksOf(response, 'type', container).includes(STORAGE_TYPE)) return container;
  }
  throw new SignInError('no_pod', { webId });
}
