/** The rule that resolves an overlap: an exception for the things that are in both categories. */

import { negate } from '../logic/circuit.ts';
import { hasRules, type Category } from '../meaning/categories.ts';
import type { CompiledRule } from '../meaning/rules.ts';
import type { Expr, Rule } from '../syntax.ts';
import type { Analysis } from './analysis.ts';

const RULE_STEPS = 2000;

/**
 * What is in both, less the narrower categories that keep both from governing. An exception
 * there would add its audience to theirs.
 */
export function thingsInBoth(analysis: Analysis, first: Category, second: Category): Expr {
  const { all, specificity } = analysis.model.categories;
  analysis.budget.spend(all.length * 10);
  const [underFirst, underSecond] = [first, second].map(
    (category) => new Set(specificity.strictlyWithin(all, category)),
  );
  const neither = [first, second].flatMap((one) => [one.literal, negate(analysis.governs(one))]);
  const narrower = [...new Set([...underFirst!, ...underSecond!])].filter(({ literal }) =>
    analysis.isPossible([literal, ...neither]),
  );
  // Exceptions to both are exceptions to the new rule too, and need no mention.
  const stayOnTop = narrower.every(
    (one) => hasRules(one) && underFirst!.has(one) && underSecond!.has(one),
  );
  const excluded = stayOnTop
    ? []
    : narrower.map(({ expr }): Expr => ({ kind: 'not', operand: expr }));
  return { kind: 'and', operands: [first.expr, second.expr, ...excluded] };
}

/** Rules that grant only what both categories grant. */
export function grantedByBoth(
  analysis: Analysis,
  things: Expr,
  first: Category,
  second: Category,
): Rule[] {
  analysis.budget.spend(first.rules.length * second.rules.length * RULE_STEPS);
  const rules = first.rules.flatMap((a) =>
    second.rules.flatMap((b) =>
      timesOfBoth(a.statement, b.statement).map((time): Rule => {
        const kind = a.kind === 'allow' ? b.kind : a.kind;
        const priority = Math.min(a.priority, b.priority) || undefined;
        return { kind, things, people: peopleOfBoth(analysis, a, b), priority, ...time };
      }),
    ),
  );
  const toNobody: Rule = { kind: 'allow', things, people: { kind: 'name', name: 'nobody' } };
  return rules.length > 0 ? rules : [toNobody];
}

/** The owner counts as part of every audience here, so that `me` and friends make `me`. */
function peopleOfBoth(analysis: Analysis, a: CompiledRule, b: CompiledRule): Expr {
  const owner = analysis.circuit.input({ kind: 'people', fact: 'me' });
  const isWithin = (inner: CompiledRule, outer: CompiledRule): boolean =>
    !analysis.isPossibleForSomeone([inner.people, negate(outer.people), negate(owner)]);
  if (isWithin(a, b)) return a.statement.people;
  if (isWithin(b, a)) return b.statement.people;
  return { kind: 'and', operands: [a.statement.people, b.statement.people] };
}

/** The times at which both rules are in time. Their hours may meet more than once a day. */
function timesOfBoth(a: Rule, b: Rule): Pick<Rule, 'from' | 'until' | 'during'>[] {
  const from = [a.from, b.from].filter(Boolean).sort().at(-1);
  const until = [a.until, b.until].filter(Boolean).sort().at(0);
  if (from && until && from > until) return [];
  if (!a.during || !b.during) return [{ from, until, during: a.during ?? b.during }];
  return spansOf(a.during).flatMap((one) =>
    spansOf(b.during!).flatMap((other) => {
      const start = one.start > other.start ? one.start : other.start;
      const end = one.end < other.end ? one.end : other.end;
      return start < end ? [{ from, until, during: { start, end } }] : [];
    }),
  );
}

type Hours = NonNullable<Rule['during']>;

/** Splits hours that wrap at midnight. */
function spansOf({ start, end }: Hours): Hours[] {
  return start < end
    ? [{ start, end }]
    : [
        { start, end: '24:00' },
        { start: '00:00', end },
      ];
}
