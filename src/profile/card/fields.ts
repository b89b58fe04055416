/** Every field of a card. Its form, checks, rules, RDF and vCard all follow from its entry here. */
import type { KindName } from './kinds.ts';
import type { Curie } from './terms.ts';

/** One input of a field's form. Its label has the key `card_part_ID`. */
export interface Part {
  id: string;
  kind: KindName;
  required?: true;
  /** The input's `autocomplete` token. */
  autocomplete?: string;
}

/** One way to say an entry in RDF. */
export interface Shape {
  /** Leads from the person to a node of the entry's own. Without it, the person has the properties. */
  via?: Curie;
  type?: Curie;
  /** By part. */
  properties: Record<string, Curie>;
  /** Other apps say it so. We read it and do not write it. */
  readOnly?: true;
}

/** Its label has the key `card_field_ID`. */
export interface Field<Id extends string = FieldId> {
  id: Id;
  /** What rules know it by. No other field or file has all of these. */
  facts: string[];
  /** It may have several entries. */
  many?: true;
  parts: Part[];
  rdf: Shape[];
  /** vCard lines, in which `{part}` stands for a part as text, and `<part>` for it as a URI. */
  vcard: string[];
}

const TABLE = [
  {
    id: 'name',
    facts: ['name'],
    parts: [{ id: 'name', kind: 'text', required: true, autocomplete: 'name' }],
    rdf: [{ properties: { name: 'foaf:name' } }, { properties: { name: 'vcard:fn' } }],
    vcard: ['FN:{name}'],
  },
  {
    id: 'phone',
    facts: ['phone'],
    many: true,
    parts: [{ id: 'number', kind: 'phone', required: true, autocomplete: 'tel' }],
    rdf: [
      { properties: { number: 'foaf:phone' } },
      { via: 'vcard:hasTelephone', properties: { number: 'vcard:value' } },
    ],
    vcard: ['TEL;VALUE=text:{number}'],
  },
  {
    id: 'email',
    facts: ['email'],
    many: true,
    parts: [{ id: 'email', kind: 'email', required: true, autocomplete: 'email' }],
    rdf: [
      { properties: { email: 'foaf:mbox' } },
      { via: 'vcard:hasEmail', properties: { email: 'vcard:value' } },
    ],
    vcard: ['EMAIL:{email}'],
  },
  {
    id: 'address',
    facts: ['address'],
    parts: [
      { id: 'street', kind: 'text', autocomplete: 'address-line1' },
      { id: 'postcode', kind: 'text', autocomplete: 'postal-code' },
      { id: 'city', kind: 'text', autocomplete: 'address-level2' },
      { id: 'region', kind: 'text', autocomplete: 'address-level1' },
      { id: 'country', kind: 'text', autocomplete: 'country-name' },
    ],
    rdf: [
      {
        via: 'vcard:hasAddress',
        type: 'vcard:Address',
        properties: {
          street: 'vcard:street-address',
          postcode: 'vcard:postal-code',
          city: 'vcard:locality',
          region: 'vcard:region',
          country: 'vcard:country-name',
        },
      },
    ],
    vcard: ['ADR:;;{street};{city};{region};{postcode};{country}'],
  },
  {
    id: 'position',
    facts: ['location'],
    parts: [
      { id: 'latitude', kind: 'latitude', required: true },
      { id: 'longitude', kind: 'longitude', required: true },
    ],
    rdf: [
      {
        via: 'foaf:based_near',
        type: 'geo:Point',
        properties: { latitude: 'geo:lat', longitude: 'geo:long' },
      },
    ],
    vcard: ['GEO:geo:<latitude>,<longitude>'],
  },
  {
    id: 'birthday',
    facts: ['age'],
    parts: [{ id: 'date', kind: 'date', required: true, autocomplete: 'bday' }],
    rdf: [{ properties: { date: 'vcard:bday' } }],
    vcard: ['BDAY:<date>'],
  },
  {
    id: 'organization',
    facts: ['organization'],
    parts: [
      { id: 'organization', kind: 'text', required: true, autocomplete: 'organization' },
      { id: 'role', kind: 'text', autocomplete: 'organization-title' },
    ],
    rdf: [{ properties: { organization: 'vcard:organization-name', role: 'vcard:role' } }],
    vcard: ['ORG:{organization}', 'ROLE:{role}'],
  },
  {
    id: 'interests',
    facts: ['interest'],
    many: true,
    parts: [{ id: 'topic', kind: 'text', required: true }],
    rdf: [
      { via: 'foaf:topic_interest', properties: { topic: 'rdfs:label' } },
      { via: 'foaf:interest', properties: { topic: 'rdfs:label' }, readOnly: true },
    ],
    vcard: ['INTEREST:{topic}'],
  },
  {
    id: 'accounts',
    facts: ['profile', 'card:accounts'],
    many: true,
    parts: [{ id: 'page', kind: 'url', required: true, autocomplete: 'url' }],
    rdf: [
      { properties: { page: 'foaf:account' } },
      { properties: { page: 'foaf:homepage' }, readOnly: true },
      { via: 'vcard:url', properties: { page: 'vcard:value' }, readOnly: true },
    ],
    vcard: ['URL:<page>'],
  },
] as const satisfies Field<string>[];

export type FieldId = (typeof TABLE)[number]['id'];

export const FIELDS: readonly Field[] = TABLE;

/** The properties that lead from a person to this field. */
export function tiesOf({ rdf }: Field): Curie[] {
  return rdf.flatMap(({ via, properties }) => via ?? Object.values(properties));
}

/** The most entries that a field with `many` may have. */
export const MAX_ENTRIES = 100;
