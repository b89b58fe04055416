import type { Judgement, Privilege, StatementPolicy, StatementRule } from '../model/rule.ts';

export type Decision = Omit<Judgement, 'statement'>;

/** A rule that applies to a statement, and the policy that it is in. */
export interface Applied {
  rule: StatementRule;
  policy: StatementPolicy;
}

/**
 * Priorities settle a policy's own conflicts. Between policies a denial wins, so that no document
 * can outbid another. Defaults count only where no rule of any policy applies.
 */
export function decide(
  applied: readonly Applied[],
  policies: readonly StatementPolicy[],
  privilege: Privilege,
): Decision {
  const deciding = applied.filter(({ rule }) => rule.effect !== 'reserve');
  const outcomes = policies.flatMap((policy) => {
    const rules = deciding.filter((each) => each.policy === policy).map(({ rule }) => rule);
    return rules.length > 0 ? settle(rules, policy.onConflict?.includes(privilege)) : [];
  });
  if (outcomes.length > 0) {
    const effect = outcomes.some((each) => each.effect === 'deny') ? 'deny' : 'allow';
    const winners = outcomes.filter((each) => each.effect === effect);
    return {
      verdict: effect === 'allow' ? 'allowed' : 'denied',
      basis: winners.every(({ isTie }) => isTie) ? 'conflict' : 'rule',
      rules: written(winners.flatMap(({ rules }) => rules)),
      overruled: written(deciding.map(({ rule }) => rule).filter((rule) => rule.effect !== effect)),
    };
  }
  const defaults = policies.map(({ byDefault }) => byDefault?.[privilege]);
  const unruled = { rules: [], overruled: [] };
  if (defaults.includes('deny')) return { verdict: 'denied', basis: 'default', ...unruled };
  return defaults.includes('allow') && applied.length === 0
    ? { verdict: 'allowed', basis: 'default', ...unruled }
    : { verdict: 'undecided', basis: 'none', ...unruled };
}

function settle(
  rules: StatementRule[],
  allowsOnTie = false,
): { effect: string; isTie: boolean; rules: StatementRule[] } {
  const highest = rules.reduce((most, { priority = 0 }) => Math.max(most, priority), -Infinity);
  const top = rules.filter(({ priority = 0 }) => priority === highest);
  const isTie = top.some(({ effect }) => effect !== top[0]!.effect);
  const effect = isTie ? (allowsOnTie ? 'allow' : 'deny') : top[0]!.effect;
  return { effect, isTie, rules: top.filter((rule) => rule.effect === effect) };
}

function written(rules: StatementRule[]): StatementRule[] {
  const explicit = rules.filter(({ implicit }) => !implicit);
  return explicit.length > 0 ? explicit : rules;
}
