/** The vocabulary that docs/rdf-vocabulary.md describes. */

export const HR = 'urn:hedgerow:policy#';
export const RDF = 'http://www.w3.org/1999/02/22-rdf-syntax-ns#';
export const RDFS = 'http://www.w3.org/2000/01/rdf-schema#';
export const XSD = 'http://www.w3.org/2001/XMLSchema#';

/** The class of each kind of statement. */
export const CLASSES = {
  things: 'ThingCategory',
  people: 'PeopleCategory',
  allow: 'Allow',
  preview: 'Preview',
  deny: 'Deny',
  default: 'Default',
} as const;

/** The one property that makes a node an expression of each kind. */
export const OPERATORS = {
  fact: 'fact',
  name: 'category',
  trust: 'trustAtLeast',
  not: 'not',
  and: 'allOf',
  or: 'anyOf',
} as const;
