/** A FOAF document that the user follows. None of its links is called. */
import type { ContactRead } from '../../people/contact.ts';
import { coverageOf, mergeContacts, withNamesakesApart } from '../../people/files/combine.ts';
import { readFoafQuads } from '../../people/files/formats/foaf.ts';
import { withinSource } from '../../people/files/source-id.ts';
import type { Fetch } from '../site.ts';
import { AS_RDF, documentIn } from './document.ts';
import { WebContactError } from './error.ts';
import { Guard, plain } from './guard.ts';
import type { Limits } from './guard.ts';

export function foafSourceId(url: string): string {
  return `web:foaf:${url}`;
}

export async function readFoafAt(url: string, fetch: Fetch, limits?: Limits): Promise<ContactRead> {
  const response = await new Guard(url, limits).around(plain(fetch))(url, AS_RDF);
  const { file, quads } = await documentIn(response, url);
  const reading = readFoafQuads(quads, file, url);
  if (!reading) throw new WebContactError('web_nobody', { host: file.name });
  return {
    contacts: mergeContacts(withNamesakesApart(reading.contacts)).map((contact) =>
      withinSource(contact, foafSourceId(url)),
    ),
    coverage: coverageOf([reading], { inArchive: false, allTime: true }).coverage,
  };
}
