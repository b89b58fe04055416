/** What the user's WebID document tells everyone. Other apps keep it, and often put details there. */
import type { Quad } from 'n3';
import { FIELDS, tiesOf } from '../../profile/card/fields.ts';
import type { Field } from '../../profile/card/fields.ts';
import { expand } from '../../profile/card/terms.ts';
import type { Curie } from '../../profile/card/terms.ts';
import { SiteError } from '../site-error.ts';
import type { SettingsRead } from '../site.ts';
import { AS_TURTLE, documentOf, objectsOf, parseTurtle, textOf } from './http.ts';
import type { Pod } from './pod.ts';
import { PUBLIC } from './rules/language.ts';
import { IN_WEBID, inWebId } from './settings.ts';

const PORTRAIT: Curie[] = ['foaf:img', 'vcard:hasPhoto'];

function states(quads: Quad[], owner: string, properties: Curie[]): boolean {
  return properties.some((property) => objectsOf(quads, owner, expand(property)).length > 0);
}

/** Goes by the properties, as a value that our own form would refuse can be read all the same. */
export function fieldsIn(quads: Quad[], owner: string): Field[] {
  return FIELDS.filter((field) => states(quads, owner, tiesOf(field)));
}

/** As a stranger gets it. Undefined where that is not known. */
async function readDocument({ owner, fetchAnonymously }: Pod): Promise<Quad[] | undefined> {
  const url = documentOf(owner);
  try {
    const response = await fetchAnonymously(url, AS_TURTLE);
    return response.ok ? parseTurtle(await textOf(response), url) : undefined;
  } catch (error) {
    // It may lie on another server, whose trouble must not hold up a revocation.
    if (error instanceof SiteError) return undefined;
    throw error;
  }
}

export async function readWebIdSettings(
  pod: Pod,
): Promise<Pick<SettingsRead, 'values' | 'absent'>> {
  const quads = await readDocument(pod);
  if (!quads) return { values: {} };
  const shown = [
    ...fieldsIn(quads, pod.owner).map(({ id }) => inWebId(id)),
    ...(states(quads, pod.owner, PORTRAIT) ? [inWebId('portrait')] : []),
  ];
  return {
    values: Object.fromEntries(shown.map((id) => [id, PUBLIC])),
    absent: IN_WEBID.map(({ id }) => id).filter((id) => !shown.includes(id)),
  };
}
