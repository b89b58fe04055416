/** The library: the policy language and its meaning, with no browser or Node dependency. */

export { PolicyError } from './error.ts';
export { normalize } from './facts.ts';
export { decodeText } from './language/decode.ts';
export { parse, parseExpr } from './language/parse.ts';
export { printExpr, printLine, printStatement } from './language/print.ts';
export { KEYWORDS } from './language/words.ts';
export { MAX_BYTES, MAX_NESTING, MAX_WORK } from './limits.ts';
export type { Audience } from './meaning/audience.ts';
export type { Access, Decision } from './meaning/decide.ts';
export type { Mention } from './meaning/mentions.ts';
export type { Reason } from './meaning/reasons.ts';
export type { Thing } from './meaning/resolver.ts';
export { fill, formatMessage, type Catalog, type Message, type Params } from './message.ts';
export {
  indexPeople,
  PeopleIndex,
  type IndexOptions,
  type Selection,
} from './people/people-index.ts';
export { PeopleSet } from './people/people-set.ts';
export type { Person } from './people/person.ts';
export {
  compile,
  Policy,
  select,
  type AppliedRule,
  type RulesForThing,
  type SiteOptions,
  type TimeOptions,
} from './policy.ts';
export type { Default, Definition, Expr, Line, Rule, Statement } from './syntax.ts';
export { fromTurtle, isTurtle, toTurtle } from './turtle.ts';
export { PEOPLE_NAMES, THING_GROUPS, THING_NAMES, type ThingName } from './vocabulary.ts';
export type { Fix, Warning, WarningOptions } from './warnings/index.ts';
