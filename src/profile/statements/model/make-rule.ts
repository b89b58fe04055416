import { namedNode } from '../rdf/terms.ts';
import { about, and, equal, not, or, REQUESTER, type Pattern } from './conditions.ts';
import type { Condition, Privilege, StatementPolicy, StatementRule } from './rule.ts';

export interface RuleOptions {
  id: string;
  effect: 'allow' | 'deny';
  /** A pattern's predicate covers its sub-properties. `[{}]` is everything. */
  statements: readonly Pattern[];
  except?: readonly Pattern[];
  who: { requester: string } | { category: string } | 'everyone';
  /** The rule applies from this moment on, and no longer at `until`. */
  from?: Date;
  until?: Date;
  /** Reading, when left out. */
  privileges?: readonly Privilege[];
  priority?: number;
}

export function makeRule(options: RuleOptions): StatementRule {
  const { id, effect, privileges = ['read'], priority, except = [] } = options;
  return { id, effect, privileges, priority, when: and(scopeOf(options), not(anyOf(except))) };
}

/** The policy with one rule lifted for some statements, some requesters and some time. */
export function withException(
  policy: StatementPolicy,
  ruleId: string,
  exception: Pick<RuleOptions, 'statements' | 'who' | 'from' | 'until'>,
): StatementPolicy {
  const rules = policy.rules.map((rule) =>
    rule.id === ruleId && rule.effect === 'deny'
      ? { ...rule, when: and(rule.when, not(scopeOf(exception))) }
      : rule,
  );
  return { ...policy, rules };
}

export function period(from: Date | undefined, until: Date | undefined): Condition {
  const [start, end] = [from?.getTime() ?? -Infinity, until?.getTime() ?? Infinity];
  // An invalid date would put a deny out of time.
  if (Number.isNaN(start) || Number.isNaN(end)) {
    throw new TypeError('`from` and `until` must be valid Dates.');
  }
  return { kind: 'test', holds: ({ at }) => start <= at.getTime() && at.getTime() < end };
}

function scopeOf({ statements, who, from, until }: Omit<RuleOptions, 'id' | 'effect'>): Condition {
  return and(isAmong(who), period(from, until), anyOf(statements));
}

function anyOf(patterns: readonly Pattern[]): Condition {
  return or(...patterns.map((pattern) => about(pattern)));
}

function isAmong(who: RuleOptions['who']): Condition {
  if (who === 'everyone') return and();
  if ('requester' in who) return equal(REQUESTER, namedNode(who.requester));
  return { kind: 'test', holds: ({ categories = [] }) => categories.includes(who.category) };
}
