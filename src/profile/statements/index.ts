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
export { notationOf, readPolicy } from './read-policy.ts';
export type { QueryResult } from './sparql/results.ts';
export { compileCategories, type ProfileOptions } from './categories/compile.ts';
export { exportPpo, type ExportOptions } from './categories/export.ts';
export { personIn } from './categories/person.ts';
export type { Finding } from './owner/consistency.ts';
export {
  changePreferences,
  privilegesOver,
  showPreferences,
  type PreferenceChange,
} from './ppo/administer.ts';
export { compilePpo } from './ppo/compile.ts';
export type { PpoDocument, Preference } from './ppo/document.ts';
export { readPpo } from './ppo/read.ts';
export { writePpo } from './ppo/write.ts';
export { readEndpoint, type EndpointAnswer } from './endpoint.ts';
