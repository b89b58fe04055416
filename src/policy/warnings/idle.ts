/** Rules and categories that can have no effect. */

import { shorten } from '../english.ts';
import { printExpr } from '../language/print.ts';
import { FALSE, negate, type Literal } from '../logic/circuit.ts';
import type { Model } from '../meaning/model.ts';
import type { CompiledRule } from '../meaning/rules.ts';
import type { Sort } from '../meaning/scope.ts';
import { covers } from '../meaning/time.ts';
import type { Expr } from '../syntax.ts';
import type { Analysis } from './analysis.ts';
import { fix, removal, warning, type Warning } from './warning.ts';

/** A definition, or one side of a rule. */
export interface WrittenCategory {
  line: number;
  sort: Sort;
  expr: Expr;
  literal: Literal;
  /** Its name, when it is a definition. */
  name?: string;
}

export function* writtenCategories({ lines, scope }: Model): Iterable<WrittenCategory> {
  for (const { number: line, statement } of lines) {
    if (!statement) continue;
    const written = (expr: Expr, sort: Sort): WrittenCategory => ({
      line,
      sort,
      expr,
      literal: scope.literal(expr, sort),
    });
    if ('name' in statement)
      yield { ...written(statement.expr, statement.kind), name: statement.name };
    if ('things' in statement) yield written(statement.things, 'things');
    if ('people' in statement) yield written(statement.people, 'people');
  }
}

export function labelOf({ name, expr }: WrittenCategory): string {
  return shorten(name ?? printExpr(expr));
}

/** A use of a name is no news beside its definition, and `nobody` is empty on purpose. */
export function isWorthChecking({ name, expr, sort, literal }: WrittenCategory): boolean {
  return (name !== undefined || expr.kind !== 'name') && !(sort === 'people' && literal === FALSE);
}

export function* contradictions(analysis: Analysis): Iterable<Warning> {
  for (const category of writtenCategories(analysis.model)) {
    if (!isWorthChecking(category) || analysis.isPossibleForSomeone([category.literal])) continue;
    yield warning('policy_warn_contradiction', [category.line], { category: labelOf(category) });
  }
}

export function* neverInTime({ rules }: Model): Iterable<Warning> {
  for (const { line, statement, schedule } of [...rules.grants, ...rules.denies]) {
    if (!schedule || schedule.firstDay <= schedule.lastDay) continue;
    const [from, until] = [statement.from!, statement.until!];
    const swapped = { ...statement, from: until, until: from };
    yield {
      ...warning('policy_warn_never_in_time', [line], { from, until }),
      alternatives: [fix('policy_fix_swap_days', {}, { replace: [{ line, statement: swapped }] })],
    };
  }
}

export function* idleGrants(analysis: Analysis): Iterable<Warning> {
  for (const { rule, governed } of analysis.grants()) {
    if (analysis.isPossible([governed])) {
      yield* cancellation(analysis, rule, governed);
    } else {
      const params = { rule: shorten(rule.text) };
      yield {
        ...warning('policy_warn_never_governs', [rule.line], params),
        fix: removal(rule.line),
      };
    }
  }
}

/** Warns when denies leave nothing of a grant. Taking some people out is what a deny is for. */
function* cancellation(
  analysis: Analysis,
  rule: CompiledRule,
  governed: Literal,
): Iterable<Warning> {
  const { circuit, model, budget } = analysis;
  budget.spend(model.rules.denies.length);
  const grantsDespite = (denies: CompiledRule[]): boolean =>
    analysis.isPossibleForSomeone([
      governed,
      rule.people,
      ...denies.map(({ things, people }) => negate(circuit.and([things, people]))),
    ]);
  let denies: CompiledRule[] = model.rules.denies.filter(
    (deny) => deny.priority >= rule.priority && covers(deny.schedule, rule.schedule),
  );
  if (denies.length === 0 || grantsDespite(denies) || !grantsDespite([])) return;
  const priority =
    denies.reduce((highest, deny) => Math.max(highest, deny.priority), -Infinity) + 1;
  for (const deny of denies) {
    const others = denies.filter((other) => other !== deny);
    if (!grantsDespite(others)) denies = others;
  }
  const { line, statement } = rule;
  const params = { rule: shorten(rule.text), deny: shorten(denies[0]!.text), count: denies.length };
  const found = warning(
    'policy_warn_cancelled',
    [line, ...denies.map((deny) => deny.line)],
    params,
  );
  // Removing the rule is not offered: it still governs, and may hold a wider rule back.
  if (statement.kind !== 'default') {
    const replace = [{ line, statement: { ...statement, priority } }];
    found.alternatives = [fix('policy_fix_priority', { line, priority }, { replace })];
  }
  yield found;
}
