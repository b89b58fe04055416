/** Which addresses may be called on the word of a WebID document, a provider or a pod. */
import { mayCall } from '../web-contacts/address.ts';
import { isHttpsIri } from './http.ts';

function isUnder(name: string, parent: string): boolean {
  return name === parent || name.endsWith(`.${parent}`);
}

/**
 * `given` is the address that the user typed, or their pod's. Its port counts as usual. If it is on
 * their own network, so may its parent and its subdomains be, as a server may have one for each pod.
 */
export function mayReach(address: string, given: string): boolean {
  if (!isHttpsIri(address)) return false;
  const [url, home] = [new URL(address), new URL(given)];
  const hasSamePort = url.port === home.port;
  if (mayCall(address, hasSamePort ? url.origin : undefined)) return true;
  const isRelated = isUnder(url.hostname, home.hostname) || isUnder(home.hostname, url.hostname);
  return hasSamePort && isRelated && !url.username && !mayCall(home.origin, home.origin);
}
