/** Which addresses may be called on the word of somebody else's data. */
import { parseWebAddress } from '../../people/profile-url.ts';
import { asIri } from '../../profile/card/kinds.ts';
import { WebContactError } from './error.ts';

const LONGEST = 2000;

/** Parsing has turned every spelling of an IPv4 address into digits and dots, and IPv6 has brackets. */
const NAME = /^(?:[a-z\d_-]+\.)+[a-z][a-z\d-]*$/;

/** Endings that only a local network resolves, and public names that stand for this computer. */
const LOCAL_NAMES = `localhost local localdomain internal intranet private corp home lan arpa onion
  fritz.box speedport.ip localtest.me lvh.me vcap.me lacolhost.com localhost.direct
  nip.io sslip.io xip.io traefik.me plex.direct`.split(/\s+/);

/** `10-0-0-1.example.org`: many services answer such a name with the address that it spells. */
const SPELLS_ADDRESS = /(?:^|[.-])(?:0|10|100|127|169|172|192)(?:[.-]\d{1,3}){3}[.-]/;

/** No bare IP address counts, public or not: that leaves no range or spelling to overlook. */
function isPublicName(hostname: string): boolean {
  const name = hostname.replace(/\.$/, '');
  return (
    NAME.test(name) &&
    !SPELLS_ADDRESS.test(name) &&
    !name.startsWith('localhost.') &&
    !LOCAL_NAMES.some((ending) => name === ending || name.endsWith(`.${ending}`))
  );
}

/**
 * An extension cannot see what a name resolves to. So only https counts, where a machine of the
 * local network fails to prove that it is that name, and only its own port, unless the user gave
 * the origin themselves.
 */
export function mayCall(address: string, givenOrigin?: string): boolean {
  if (address.length > LONGEST || !URL.canParse(address)) return false;
  const { protocol, username, password, hostname, port, origin } = new URL(address);
  const isPlain = protocol === 'https:' && !username && !password;
  return isPlain && isPublicName(hostname) && (port === '' || origin === givenOrigin);
}

/** What the user typed, as an address that may be called. */
export function addressFrom(typed: string): string {
  const text = typed.trim();
  // `host:8443/path` would pass for a scheme.
  const url = /\s/.test(text)
    ? undefined
    : parseWebAddress(text.replace(/^(?=[^:/]+:\d)/, 'https://'));
  if (!url) throw new WebContactError('web_not_an_address');
  if (url.protocol !== 'https:') throw new WebContactError('web_not_https');
  if (!mayCall(url.href, url.origin)) throw new WebContactError('web_private', { host: url.host });
  return asIri(url.href);
}
