/** The vocabularies of a card. */

export const PREFIXES = {
  foaf: 'http://xmlns.com/foaf/0.1/',
  vcard: 'http://www.w3.org/2006/vcard/ns#',
  geo: 'http://www.w3.org/2003/01/geo/wgs84_pos#',
  dcterms: 'http://purl.org/dc/terms/',
  dcat: 'http://www.w3.org/ns/dcat#',
  rdf: 'http://www.w3.org/1999/02/22-rdf-syntax-ns#',
  rdfs: 'http://www.w3.org/2000/01/rdf-schema#',
  xsd: 'http://www.w3.org/2001/XMLSchema#',
};

export type Curie = `${keyof typeof PREFIXES}:${string}`;

export function expand(curie: Curie): string {
  const [prefix, name] = curie.split(':') as [keyof typeof PREFIXES, string];
  return PREFIXES[prefix] + name;
}
