/** The one model that every notation is read into. */
import type { Quad, Term } from '@rdfjs/types';
import type { Person } from '../../../policy/index.ts';

export const PRIVILEGES = ['create', 'read', 'update', 'delete', 'control'] as const;
export type Privilege = (typeof PRIVILEGES)[number];

/** Who asks, and in which circumstances. The caller vouches for all of it but `profile`. */
export interface AccessRequest {
  /** A WebID or an app's origin. Without one, the requester is anonymous. */
  requester?: string;
  /** What the requester says of themselves. Only ASK queries see it. */
  profile?: readonly Quad[];
  /** The categories of apps that the requester is in. */
  categories?: readonly string[];
  /** The issuers of the requester's credentials, which the caller has verified. */
  issuers?: readonly string[];
  /** The person on whose behalf a service asks. */
  invoker?: string;
  /** The requester as the category policy knows them. */
  person?: Person;
  /** Now, when left out. */
  at?: Date;
  /** `read`, when left out. */
  privilege?: Privilege;
}

export type Relation = 'invoker' | 'issuer' | 'dataset' | 'time';

/** `named` also holds when two addresses only end alike. */
export type Operator = 'equal' | 'named' | 'less' | 'atMost' | 'contains' | 'starts' | 'ends';

export interface Fact {
  kind: 'fact';
  subject: Term;
  predicate: Term;
  object: Term;
}

/**
 * It holds if its variables can be given values that make it true. A variable that occurs only
 * inside a `not` belongs to that `not`.
 */
export type Condition =
  | { kind: 'and' | 'or'; operands: Condition[] }
  | { kind: 'not'; operand: Condition }
  /** In the owner's data, or following from it. */
  | Fact
  | { kind: 'compare'; operator: Operator; left: Term; right: Term }
  | { kind: 'context'; relation: Relation; value: Term }
  /** A SPARQL ASK query on the requester's profile, in which `?x` is the requester. */
  | { kind: 'ask'; query: string }
  | { kind: 'test'; holds(request: AccessRequest & { at: Date }): boolean };

export interface StatementRule {
  /** What the owner knows it by: its label, its address or its line. */
  id: string;
  /** `reserve` decides nothing, but keeps a default from opening the statement. */
  effect: 'allow' | 'deny' | 'reserve';
  privileges: readonly Privilege[];
  /** 0, when left out. */
  priority?: number;
  /** Speaks of the statement and the requester through the variables of `conditions.ts`. */
  when: Condition;
  /** As it was written, and where. */
  text?: string;
  line?: number;
  /** It comes with the notation, and is named in a judgement only when no written rule is. */
  implicit?: boolean;
}

/** Concludes new facts from the owner's data. */
export interface Inference {
  id: string;
  when: Condition;
  conclusions: Fact[];
}

export type Notation = 'ppo' | 'pssf' | 'swrl' | 'personal-reader' | 'categories';

export interface StatementPolicy {
  rules: readonly StatementRule[];
  notation?: Notation;
  inferences?: readonly Inference[];
  /** Mappings that the policy states itself. Conditions read them as they read the owner's data. */
  facts?: readonly Quad[];
  /** Granted or denied where no rule applies. */
  byDefault?: Partial<Record<Privilege, 'allow' | 'deny'>>;
  /** Granted where an allow and a deny have the same priority. Otherwise the deny wins. */
  onConflict?: readonly Privilege[];
  /** Names without a namespace that mean nothing unless the owner's data has them. */
  requiredNames?: readonly string[];
  /** Words taken for variables, which would be a mistake if the owner's data had them as names. */
  doubtfulVariables?: readonly Doubtful[];
}

export interface Doubtful {
  name: string;
  /** It stands only once in its rule, and so matches anything. */
  isLone: boolean;
}

export type Verdict = 'allowed' | 'denied' | 'undecided';

export interface Judgement {
  statement: Quad;
  /** Only `allowed` gives access. */
  verdict: Verdict;
  basis: 'rule' | 'conflict' | 'default' | 'none';
  /** The rules that decided. */
  rules: readonly StatementRule[];
  /** The rules that apply and say the opposite. */
  overruled: readonly StatementRule[];
}
