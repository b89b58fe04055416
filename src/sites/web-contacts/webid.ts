/** Somebody's card, read at their WebID: as much of it as they allow the caller. */
import type { Quad } from 'n3';
import { MAX_FILE_MEGABYTES } from '../../profile/card/card.ts';
import { asIri } from '../../profile/card/kinds.ts';
import { readFiles, readValues } from '../../profile/card/read.ts';
import { expand } from '../../profile/card/terms.ts';
import type { TheirCard, TheirFile } from '../../profile/card/their-card.ts';
import { SiteError } from '../site-error.ts';
import type { Fetch } from '../site.ts';
import { documentOf, objectsOf } from '../solid/http.ts';
import { CONTENT, FOLDER, INDEX, SEE_ALSO, STORAGE } from '../solid/layout.ts';
import { readCard } from '../solid/read-card.ts';
import { mayCall } from './address.ts';
import { AS_RDF, documentIn, refusal, WITHHELD } from './document.ts';
import { WebContactError } from './error.ts';
import { Guard, plain } from './guard.ts';
import type { Limits } from './guard.ts';

const MOST_KNOWN = 200;
const MOST_EXTENSIONS = 4;
const FILE_LIMITS: Limits = { seconds: 300, megabytes: MAX_FILE_MEGABYTES };

export interface Caller {
  fetch: Fetch;
  /** The user's WebID, and what makes a `fetch` speak as it. Absent: anonymously. */
  login?: { webId: string; sign(fetch: Fetch): Promise<Fetch> };
}

async function fetchFor({ fetch, login }: Caller, guard: Guard): Promise<Fetch> {
  if (!login) return guard.around(plain(fetch));
  const signed = guard.around(await login.sign(plain(fetch)));
  return async (url, init) => {
    const response = await signed(url, init);
    // Somebody who is known and refused gets 403. This must not pass for a withdrawal.
    if (response.status !== 401) return response;
    throw new WebContactError('web_login_refused', { host: new URL(url).host });
  };
}

/** `address` is a WebID, or the document that has it for its topic. */
export async function readWebId(
  address: string,
  caller: Caller,
  limits?: Limits,
): Promise<{ webId: string; card: TheirCard }> {
  const guard = new Guard(address, limits);
  const fetch = await fetchFor(caller, guard);
  const url = documentOf(address);
  // It is public as a rule, and a plain web server may refuse a call that carries a login.
  const open = await guard.around(plain(caller.fetch))(url, AS_RDF);
  const needsLogin = caller.login && [401, 403].includes(open.status);
  const { quads: profile } = await documentIn(needsLogin ? await fetch(url, AS_RDF) : open, url);
  const webId = personIn(profile, address);
  const { published } = await readCard(webId, fetch, profile).catch((error: unknown) => {
    if (!(error instanceof SiteError) || /^(?:signed_out|login_expired)$/.test(error.kind))
      throw error;
    throw new WebContactError('web_bad_part', { host: new URL(url).host, detail: error.message });
  });
  const others = [...profile, ...(await readExtensions(profile, webId, fetch))];
  const quads = [...others, ...published];

  const files: TheirFile[] = [];
  for (const file of readFiles(quads, webId)) {
    // Any other file may be on anybody's server, which is not called unasked.
    const isPublished = file.address.endsWith(CONTENT) && file.address.includes(`/${FOLDER}`);
    const answer = isPublished ? await fetch(file.address, { method: 'HEAD' }) : undefined;
    if (answer && !answer.ok && !WITHHELD.includes(answer.status))
      throw refusal(file.address, answer);
    files.push({ ...file, isOpen: answer?.ok });
  }
  const known = objectsOf(quads, webId, expand('foaf:knows'))
    .filter((other) => mayCall(other))
    .map((other) => asIri(new URL(other).href));
  const card = {
    // What they keep up in Hedgerow comes before what their pod's own page may still say.
    values: { ...readValues(others, webId), ...readValues(published, webId) },
    files,
    knows: [...new Set(known)].filter((other) => other !== webId).slice(0, MOST_KNOWN),
    readAt: Date.now(),
    readAs: caller.login?.webId,
  };
  return { webId, card };
}

const MARKS_OF_A_PERSON = [
  ...(['foaf:Person', 'foaf:name', 'foaf:knows', 'vcard:fn'] as const).map(expand),
  'http://www.w3.org/ns/solid/terms#oidcIssuer',
];

function isAboutAPerson({ predicate, object }: Quad): boolean {
  return [predicate, object].some(({ value }) => MARKS_OF_A_PERSON.includes(value));
}

/** Only its own document speaks for a WebID. Any other could put words in anybody's mouth. */
function personIn(profile: Quad[], address: string): string {
  const url = documentOf(address);
  const topics = objectsOf(profile, url, expand('foaf:primaryTopic'));
  const candidates = address.includes('#') ? [address] : [...topics, `${url}#me`, url];
  const found = candidates.find(
    (candidate) =>
      documentOf(candidate) === url &&
      profile.some((quad) => quad.subject.value === candidate && isAboutAPerson(quad)),
  );
  if (!found) throw new WebContactError('web_no_person', { host: new URL(url).host });
  return found;
}

/** Other Solid apps keep a profile's protected parts in documents of the pod that it links to. */
async function readExtensions(profile: Quad[], webId: string, fetch: Fetch): Promise<Quad[]> {
  const homes = [`${new URL(webId).origin}/`, ...objectsOf(profile, webId, STORAGE)];
  const addresses = objectsOf(profile, webId, SEE_ALSO)
    .map(documentOf)
    .filter((url) => homes.some((home) => url.startsWith(home)) && !url.endsWith(FOLDER + INDEX));
  const read: Quad[][] = [];
  for (const url of [...new Set(addresses)].slice(0, MOST_EXTENSIONS)) {
    const response = await fetch(url, AS_RDF);
    const isRdf = /turtle|rdf\+xml/.test(response.headers.get('content-type') ?? '');
    if (response.ok ? !isRdf : WITHHELD.includes(response.status)) continue;
    read.push((await documentIn(response, url)).quads);
  }
  return read.flat();
}

/** The login goes only where it is known to open the file, or to the WebID's own server. */
export async function readFile(file: TheirFile, webId: string, caller: Caller): Promise<Blob> {
  const isTheirs = file.isOpen ?? file.address.startsWith(`${new URL(webId).origin}/`);
  const guard = new Guard(webId, FILE_LIMITS);
  const response = await (
    await fetchFor(isTheirs ? caller : { fetch: caller.fetch }, guard)
  )(file.address);
  if (!response.ok) throw refusal(file.address, response);
  // A saved page or drawing could run scripts, so only plain media keep their type.
  const type = response.headers.get('content-type') ?? '';
  const isPlain = /^(?:(?:image|video|audio)\/[\w.-]+|application\/pdf|text\/plain)(?:;|$)/.test(
    type,
  );
  return new Blob([await response.blob()], { type: isPlain ? type : 'application/octet-stream' });
}
