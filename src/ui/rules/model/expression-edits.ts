/**
 * Edits to one expression. Nesting is part of a policy's meaning, so an edit leaves every part
 * that it does not touch exactly as it was.
 */
import { normalize, type Expr, type Statement } from '../../../policy/index.ts';

export type Side = 'things' | 'people';
export type Atom = Extract<Expr, { kind: 'fact' | 'name' | 'trust' }>;
export type Group = Extract<Expr, { kind: 'and' | 'or' }>;

/** The way down to a part: an operand's index at each step, 0 for that of a `not`. */
export type Path = readonly number[];

export const JOINS = ['or', 'and', 'except'] as const;
export type Join = (typeof JOINS)[number];

export function isAtom(expr: Expr): expr is Atom {
  return expr.kind === 'fact' || expr.kind === 'name' || expr.kind === 'trust';
}

export function partsOf(expr: Expr): Expr[] {
  if (isAtom(expr)) return [];
  return expr.kind === 'not' ? [expr.operand] : expr.operands;
}

export function atomsOf(expr: Expr): Atom[] {
  return isAtom(expr) ? [expr] : partsOf(expr).flatMap(atomsOf);
}

export function sidesOf(statement: Statement): [Side, Expr][] {
  if ('name' in statement) return [[statement.kind, statement.expr]];
  if (statement.kind === 'default') return [['people', statement.people]];
  return [
    ['things', statement.things],
    ['people', statement.people],
  ];
}

/** Where `change` gives nothing the part goes, and with it a `not` or a group of one. */
export function editAt(
  expr: Expr,
  [step, ...rest]: Path,
  change: (part: Expr) => Expr | undefined,
): Expr | undefined {
  if (step === undefined || isAtom(expr)) return change(expr);
  const parts = partsOf(expr).flatMap((part, index) =>
    index === step ? (editAt(part, rest, change) ?? []) : part,
  );
  if (expr.kind === 'not') return parts[0] && { kind: 'not', operand: parts[0] };
  return parts.length > 1 ? { kind: expr.kind, operands: parts } : parts[0];
}

export function join(expr: Expr, how: Join, added: Expr): Group {
  const kind = how === 'or' ? 'or' : 'and';
  const operand: Expr = how === 'except' ? { kind: 'not', operand: added } : added;
  return { kind, operands: expr.kind === kind ? [...expr.operands, operand] : [expr, operand] };
}

/**
 * Adds to a whole expression. One more alternative goes inside the conditions and exceptions:
 * adding family to "friends except Bob" must not let Bob back in.
 */
export function extend(expr: Expr | undefined, how: Join, added: Expr): Expr {
  if (!expr) return added;
  if (how !== 'or' || expr.kind !== 'and') return join(expr, how, added);
  const main = expr.operands.findIndex((operand) => operand.kind !== 'not');
  if (main === -1) return join(expr, how, added);
  return {
    kind: 'and',
    operands: expr.operands.with(main, join(expr.operands[main]!, how, added)),
  };
}

/** How an operand hangs on those before it. */
export function joinOf(group: Group, index: number): Join {
  const isException = group.kind === 'and' && index > 0 && group.operands[index]?.kind === 'not';
  return isException ? 'except' : group.kind;
}

/** Takes an operand out of its group and joins it to the rest in another way. */
export function rejoin(group: Group, index: number, how: Join): Expr {
  const operand = group.operands[index]!;
  const bare = joinOf(group, index) === 'except' ? partsOf(operand)[0]! : operand;
  return join(
    editAt(group, [index], () => undefined)!,
    how,
    bare,
  );
}

/** Equal for two atoms exactly when the engine takes them for the same. */
export function keyOf(atom: Atom): string {
  if (atom.kind === 'trust') return `trust ${atom.atLeast}`;
  return normalize(atom.kind === 'fact' ? atom.fact : atom.name);
}

export function distinct(atoms: Atom[]): Atom[] {
  return [...new Map(atoms.map((atom) => [keyOf(atom), atom])).values()];
}

/** Several parts as a group, and one as itself. */
export function groupOf(kind: Group['kind'], operands: Expr[]): Expr {
  return operands.length === 1 ? operands[0]! : { kind, operands };
}
