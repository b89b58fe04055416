/** What a policy asks about, so that the planner can ignore every other fact. */
import { splitRelation } from '../policy/facts.ts';
import { normalize } from '../policy/index.ts';
import type { Expr, Policy } from '../policy/index.ts';

/** The facts about people that any rule depends on. */
export function peopleMentions(policy: Policy): string[] {
  const mentions = policy.lines.flatMap(({ statement }) =>
    statement && 'people' in statement ? policy.mentions(statement.people) : [],
  );
  return [...new Set(mentions.map(({ fact }) => fact))];
}

/** The facts and names of things that the policy spells out. */
export function thingMentions(policy: Policy): Set<string> {
  const leaves = (expr: Expr): string[] => {
    if (expr.kind === 'fact') return [expr.fact];
    if (expr.kind === 'name') return [expr.name];
    if (expr.kind === 'trust') return [];
    return expr.kind === 'not' ? leaves(expr.operand) : expr.operands.flatMap(leaves);
  };
  const written = policy.lines.flatMap(({ statement }) => {
    if (statement?.kind === 'things') return leaves(statement.expr);
    return statement && 'things' in statement ? leaves(statement.things) : [];
  });
  return new Set(written.map(normalize));
}

/** Tells whether a person's normalized fact is one of these, also through `any:` and `here:`. */
export function factMatcher(mentions: string[], site: string): (fact: string) => boolean {
  const wanted = new Set(mentions.map((mention) => onSite(mention, site)));
  return (fact) => wanted.has(fact) || wanted.has(`any:${splitRelation(fact)?.relation}`);
}

export function onSite(fact: string, site: string): string {
  return fact.replace(/^here:/, `${site}:`);
}
