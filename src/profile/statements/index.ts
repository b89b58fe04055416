/**
 * Rules on single RDF statements. Load this on first use. It in turn loads the SPARQL parser and
 * the engine only for a query.
 */
export { StatementError, type Note } from './error.ts';
export { Guard, type GuardOptions, type OwnerData } from './guard.ts';
export type { Pattern } from './model/conditions.ts';
export { makeRule, withException, type RuleOptions } from './model/make-rule.ts';
export type {
  AccessRequest,
  Judgement,
  Notation,
  Privilege,
  StatementPolicy,
  StatementRule,
  Verdict,
} from './model/rule.ts';
export { toNQuads } from './rdf/nquads.ts';
export { readData } from './rdf/read.ts';
export type { RdfDocument, ReadOptions } from './rdf/turtle.ts';
export { PREFIXES } from './rdf/vocabulary.ts';
export { readPolicy } from './read-policy.ts';
export type { QueryResult } from './sparql/results.ts';
