/** Reading what a Solid server answers. */
import { Parser } from 'n3';
import type { Quad } from 'n3';
import { SiteError } from '../site-error.ts';

export const TURTLE = 'text/turtle';
/** An ETag differs by media type, so every read asks for the same one. */
export const AS_TURTLE = { headers: { accept: TURTLE } };

const MOST_BYTES = 4 * 2 ** 20;

/** An https address that can stand in Turtle as it is. */
export function isHttpsIri(text: string): boolean {
  return /^https:\/\/[^\s\p{Cc}<>"{}|^`\\]+$/u.test(text) && URL.canParse(text);
}

export function documentOf(iri: string): string {
  return iri.split('#')[0]!;
}

export function isMissing({ status }: Response): boolean {
  return status === 404 || status === 410;
}

/** Trouble that says nothing of what was asked for. */
export function isPassing({ status }: Response): boolean {
  return status === 429 || status >= 500;
}

/** The targets of the `Link` header with this relation. */
export function linksOf({ headers }: Response, relation: string, base: string): string[] {
  const links = headers.get('link')?.matchAll(/<([^>]*)>((?:[^,"]|"[^"]*")*)/g) ?? [];
  return [...links].flatMap(([, target = '', parameters = '']) => {
    const [, quoted, bare] = /;\s*rel\s*=\s*(?:"([^"]*)"|([^\s;]+))/i.exec(parameters) ?? [];
    const matches = (quoted ?? bare ?? '').split(/\s+/).includes(relation);
    return matches && URL.canParse(target, base) ? new URL(target, base).href : [];
  });
}

/** Undefined for a body that is too long to be a card's. */
export async function textOf(response: Response): Promise<string | undefined> {
  const reader = response.body?.getReader();
  const decoder = new TextDecoder();
  let [text, bytes] = ['', 0];
  while (reader) {
    const { done, value } = await reader.read().catch(() => {
      throw new SiteError('unreachable', 'The answer broke off');
    });
    if (done) break;
    bytes += value.length;
    if (bytes > MOST_BYTES) return void reader.cancel().catch(() => {});
    text += decoder.decode(value, { stream: true });
  }
  return text + decoder.decode();
}

/** Undefined for anything but Turtle. */
export function parseTurtle(text: string | undefined, base: string): Quad[] | undefined {
  try {
    return text === undefined ? text : new Parser({ baseIRI: base, format: TURTLE }).parse(text);
  } catch {
    return undefined;
  }
}

export function objectsOf(quads: Quad[], subject: string, property: string): string[] {
  return quads
    .filter((quad) => quad.subject.value === subject && quad.predicate.value === property)
    .map(({ object }) => object.value);
}

/** The containers that hold an address, nearest first. */
export function containersOf(address: string): string[] {
  const parent = new URL(address.endsWith('/') ? '..' : '.', address).href;
  return parent === address ? [] : [parent, ...containersOf(parent)];
}
