/** Edits that resolve the warnings for which the engine offers none. */
import { isUnchecked } from '../../../people/self-declared.ts';
import type { Default, Expr, Rule, Statement } from '../../../policy/index.ts';
import { isAtom, join, keyOf, sidesOf, type Atom, type Side } from './expression-edits.ts';
import type { Outline } from './outline.ts';
import type { Edit } from './text-edits.ts';

const FOLLOWED: Expr = { kind: 'fact', fact: 'any:following' };
/** Beyond this many parts, the condition goes on the whole rule. */
const MAX_WRITTEN_OUT = 30;

/**
 * Lets what people say of themselves count only for those whom the user follows. A category is
 * written out rather than changed, since a deny may use it too.
 */
export function requireFollowing(rule: Rule | Default, outline: Outline): Rule | Default {
  let steps = 0;
  const guard = (expr: Expr, isNegated: boolean): Expr => {
    if (++steps > MAX_WRITTEN_OUT) return expr;
    if (!outline.leavesOf(expr).some((leaf) => isUnchecked(keyOf(leaf)))) return expr;
    if (expr.kind === 'not') return { kind: 'not', operand: guard(expr.operand, !isNegated) };
    if (!isAtom(expr)) {
      return { ...expr, operands: expr.operands.map((operand) => guard(operand, isNegated)) };
    }
    const category = outline.categoryOf(expr);
    if (category) return guard(category.statement.expr, isNegated);
    return isNegated ? expr : join(expr, 'and', FOLLOWED);
  };
  const people = guard(rule.people, false);
  return { ...rule, people: steps > MAX_WRITTEN_OUT ? join(rule.people, 'and', FOLLOWED) : people };
}

/** Puts another atom wherever one is written on that side. */
export function replaceAtom(outline: Outline, side: Side, from: Atom, to: Atom): Edit {
  const swap = (expr: Expr): Expr => {
    if (isAtom(expr)) return keyOf(expr) === keyOf(from) ? to : expr;
    if (expr.kind === 'not') return { kind: 'not', operand: swap(expr.operand) };
    return { ...expr, operands: expr.operands.map(swap) };
  };
  const replace = outline.entries.flatMap(({ line, statement }) => {
    const expr = sidesOf(statement).find(([each]) => each === side)?.[1];
    const field = 'name' in statement ? 'expr' : side;
    return expr ? { line, statement: { ...statement, [field]: swap(expr) } as Statement } : [];
  });
  return { replace };
}
