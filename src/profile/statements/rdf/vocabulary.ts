import type { NamedNode } from '@rdfjs/types';
import { DataFactory } from 'n3';
import { HR } from '../../../policy/rdf/terms.ts';

export type Prefixes = Readonly<Record<string, string>>;

/** Known in policies, data and queries without a declaration. */
export const PREFIXES = {
  acl: 'http://www.w3.org/ns/auth/acl#',
  cert: 'http://www.w3.org/ns/auth/cert#',
  dc: 'http://purl.org/dc/elements/1.1/',
  dct: 'http://purl.org/dc/terms/',
  dcterms: 'http://purl.org/dc/terms/',
  ex: 'http://example.com/',
  foaf: 'http://xmlns.com/foaf/0.1/',
  geo: 'http://www.w3.org/2003/01/geo/wgs84_pos#',
  hr: HR,
  owl: 'http://www.w3.org/2002/07/owl#',
  pelds: 'http://www.pelds.org/ns#',
  ppmo: 'http://vocab.deri.ie/ppmo#',
  ppo: 'http://vocab.deri.ie/ppo#',
  rdf: 'http://www.w3.org/1999/02/22-rdf-syntax-ns#',
  rdfs: 'http://www.w3.org/2000/01/rdf-schema#',
  schema: 'http://schema.org/',
  sioc: 'http://rdfs.org/sioc/ns#',
  skos: 'http://www.w3.org/2004/02/skos/core#',
  swrl: 'http://www.w3.org/2003/11/swrl#',
  swrlb: 'http://www.w3.org/2003/11/swrlb#',
  ums: 'http://usermodelservice.org/#',
  vcard: 'http://www.w3.org/2006/vcard/ns#',
  void: 'http://rdfs.org/ns/void#',
  wo: 'http://purl.org/ontology/wo/core#',
  xsd: 'http://www.w3.org/2001/XMLSchema#',
} as const;

export type Curie = `${keyof typeof PREFIXES}:${string}`;

/** Relative addresses resolve against this when a text has no address of its own. */
export const NO_BASE = 'https://file.invalid/';

export function iri(curie: Curie): NamedNode {
  const colon = curie.indexOf(':');
  const prefix = curie.slice(0, colon) as keyof typeof PREFIXES;
  return DataFactory.namedNode(PREFIXES[prefix] + curie.slice(colon + 1));
}

export const TYPE = iri('rdf:type');

export function localName(address: string): string {
  return address.slice(Math.max(...['#', '/', ':'].map((mark) => address.lastIndexOf(mark))) + 1);
}

export function isAbsolute(address: string): boolean {
  return /^[a-z][a-z0-9+.-]*:/i.test(address);
}

/** Unlike `new URL`, this leaves an absolute address exactly as it is written. */
export function resolve(address: string, base: string): string {
  if (isAbsolute(address)) return address;
  if (address === '' || address.startsWith('#')) return base.replace(/#.*/, '') + address;
  return URL.canParse(address, base) ? new URL(address, base).href : base + address;
}

/** The rule languages are made of these, so no data may give them another meaning. */
const FIXED = new Set('acl owl pelds ppmo ppo rdf rdfs swrl swrlb wo xsd'.split(' '));

/** What a text may use undeclared. A denial of `schema:telephone` must mean the data's `schema:`. */
export function knownPrefixes(ofData: Prefixes = {}): Prefixes {
  const own = Object.entries(ofData).filter(([prefix]) => !FIXED.has(prefix));
  return { ...PREFIXES, ...Object.fromEntries(own) };
}
