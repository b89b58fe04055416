/** Short ways to write what the statements speak of. */
import { PREFIXES } from '../statements/rdf/vocabulary.ts';
import type { Value } from './records.ts';

/** `#me` in rules and queries is resolved against this. */
export const BASE = 'urn:hedgerow:owner';

/** The user. It is the same for everybody, so it tells an app nothing. */
export const ME = `${BASE}#me`;

export function shorten(iri: string): string {
  const known = Object.entries(PREFIXES).find(([, start]) => iri.startsWith(start));
  return known ? `${known[0]}:${iri.slice(known[1].length)}` : iri;
}

/** With the characters spelt out that would hide text from the user, or reorder it. */
export function valueText(value: Value): string {
  if ('iri' in value) return shorten(value.iri);
  return value.value.replace(
    /[\p{Cc}\p{Bidi_Control}]/gu,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}
