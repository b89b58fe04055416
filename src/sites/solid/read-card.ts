/** Reads what somebody published with Hedgerow, as far as they allow the caller. */
import type { Quad } from 'n3';
import { failureOf } from '../http.ts';
import { SiteError } from '../site-error.ts';
import type { Fetch } from '../site.ts';
import { AS_TURTLE, documentOf, isHttpsIri, objectsOf, parseTurtle, textOf } from './http.ts';
import { FOLDER, INDEX, PART_NAME, SEE_ALSO, STORAGE } from './layout.ts';

const MOST_INDEXES = 3;
const MOST_PARTS = 200;
const AT_ONCE = 6;
/** What a pod answers for a part that is not for the caller, or no longer there. */
const WITHHELD = [401, 403, 404, 410];

export interface CardRead {
  /** The WebID document, which is public. */
  profile: Quad[];
  /** The parts that the caller may read. A file's content is not fetched, only described. */
  published: Quad[];
}

/**
 * The WebID document links to a public index of unnamed parts, and each of those is tried. Any
 * failure but a refusal throws, so that a server that is down never looks like a withdrawal.
 *
 * Every address but the WebID comes from a stranger: `fetch` must keep private ones out, and limit
 * the time. A caller who has read the WebID document already passes it as `profile`.
 */
export async function readCard(webId: string, fetch: Fetch, profile?: Quad[]): Promise<CardRead> {
  profile ??= await readTurtle(fetch, documentOf(webId), 'The profile');
  const parts = new Set<string>();
  for (const index of indexesOf(profile, webId)) {
    const listed = objectsOf(
      await readTurtle(fetch, index, 'The index', WITHHELD),
      webId,
      SEE_ALSO,
    );
    const folder = index.slice(0, -INDEX.length);
    for (const part of listed) {
      if (part.startsWith(folder) && PART_NAME.test(part.slice(folder.length))) parts.add(part);
    }
  }
  if (parts.size > MOST_PARTS) {
    throw new SiteError('refused', `The card has more than ${MOST_PARTS} parts`);
  }

  const waiting = [...parts];
  const read: Quad[][] = [];
  while (waiting.length > 0) {
    const some = waiting.splice(0, AT_ONCE);
    read.push(
      ...(await Promise.all(some.map((part) => readTurtle(fetch, part, 'A part', WITHHELD)))),
    );
  }
  return { profile, published: read.flat() };
}

/** Where the WebID document cannot be edited, the index is found through the pod that it names. */
function indexesOf(profile: Quad[], webId: string): string[] {
  const addresses = [
    ...objectsOf(profile, webId, SEE_ALSO),
    ...objectsOf(profile, webId, STORAGE).map((pod) => pod + FOLDER + INDEX),
  ].filter((address) => isHttpsIri(address) && address.endsWith(`/${FOLDER}${INDEX}`));
  return [...new Set(addresses)].slice(0, MOST_INDEXES);
}

async function readTurtle(
  fetch: Fetch,
  url: string,
  what: string,
  emptyOn: number[] = [],
): Promise<Quad[]> {
  const response = await fetch(url, AS_TURTLE);
  if (emptyOn.includes(response.status)) return [];
  if (!response.ok) throw failureOf(response, what);
  const text = await textOf(response);
  const quads = parseTurtle(text, url);
  if (quads) return quads;
  throw new SiteError('refused', `${what} is ${text === undefined ? 'too large' : 'not Turtle'}`);
}
