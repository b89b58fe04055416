import type { Expr, Line, Rule, Statement } from '../syntax.ts';
import { BARE, ESCAPED, SINGLE_QUOTED } from './words.ts';

const BARE_SEGMENT = new RegExp(`^${BARE}+$`, 'u');
const BINDING = { or: 1, and: 2, not: 3 };

/** Text that parses back to the same expression: brackets stay wherever they mark a part. */
export function printExpr(expr: Expr): string {
  switch (expr.kind) {
    case 'name':
      return expr.name;
    case 'fact':
      return printFact(expr.fact);
    case 'trust':
      return `trust >= ${expr.atLeast}`;
    case 'not':
      return `not ${printOperand(expr.operand, BINDING.not)}`;
    default:
      return expr.operands
        .map((operand) => printOperand(operand, BINDING[expr.kind]))
        .join(` ${expr.kind} `);
  }
}

export function printStatement(statement: Statement): string {
  switch (statement.kind) {
    case 'things':
    case 'people':
      return `${statement.kind} ${statement.name} = ${printExpr(statement.expr)}`;
    case 'default':
      return `default ${printExpr(statement.people)}`;
    default:
      return printRule(statement);
  }
}

export function printLine({ statement, comment }: Omit<Line, 'number'>): string {
  const parts = statement ? [printStatement(statement)] : [];
  if (comment !== undefined) parts.push(`# ${onOneLine(comment)}`.trimEnd());
  return parts.join('  ');
}

function printRule({ kind, things, people, priority, from, until, during }: Rule): string {
  let text = `${kind} ${printExpr(things)} to ${printExpr(people)}`;
  if (priority !== undefined) text += ` priority ${priority}`;
  if (from !== undefined) text += ` from ${from}`;
  if (until !== undefined) text += ` until ${until}`;
  if (during !== undefined) text += ` during ${during.start}-${during.end}`;
  return text;
}

function printOperand(operand: Expr, binding: number): string {
  const needsBrackets = 'operands' in operand && BINDING[operand.kind] <= binding;
  return needsBrackets ? `(${printExpr(operand)})` : printExpr(operand);
}

function printFact(fact: string): string {
  const segments = onOneLine(fact).split(':');
  const odd = segments.findIndex((part) => !BARE_SEGMENT.test(part) || SINGLE_QUOTED.test(part));
  if (odd < 0) return fact;
  // From the third segment on, a colon is most likely part of a list's name.
  const quoted = segments.splice(Math.min(odd, 2)).join(':');
  const escaped = quoted.replace(/\W/g, (mark) => (ESCAPED.includes(mark) ? `\\${mark}` : mark));
  return [...segments, `"${escaped}"`].join(':');
}

/** A line break in a list's name or a comment must not start a statement of its own. */
function onOneLine(text: string): string {
  return text.replace(/[\p{Cc}\u2028\u2029]/gu, ' ');
}
