/** Building and walking conditions. */
import type { Term } from '@rdfjs/types';
import { blankNode, POSITIONS, variable, type Position } from '../rdf/terms.ts';
import type { Condition, Fact, Operator, Relation } from './rule.ts';

// No notation can write a variable that starts with @.
export const SUBJECT = variable('@subject');
export const PREDICATE = variable('@predicate');
export const OBJECT = variable('@object');
export const GRAPH = variable('@graph');
export const REQUESTER = variable('@requester');
export const STATEMENT = { subject: SUBJECT, predicate: PREDICATE, object: OBJECT, graph: GRAPH };

/** The value of `REQUESTER` for someone who has not said who they are. */
export const ANONYMOUS = blankNode('@anonymous');

/** A position that is left out matches anything. A statement is the pattern of itself. */
export type Pattern = Partial<Record<Position, Term>>;

export const and = (...operands: Condition[]): Condition => ({ kind: 'and', operands });
export const or = (...operands: Condition[]): Condition => ({ kind: 'or', operands });
export const not = (operand: Condition): Condition => ({ kind: 'not', operand });

export function fact(subject: Term, predicate: Term, object: Term): Fact {
  return { kind: 'fact', subject, predicate, object };
}

export function compare(operator: Operator, left: Term, right: Term): Condition {
  return { kind: 'compare', operator, left, right };
}

export const equal = (left: Term, right: Term): Condition => compare('equal', left, right);

export function context(relation: Relation, value: Term): Condition {
  return { kind: 'context', relation, value };
}

/** Holds of the statements that fit the pattern and the condition, which may share variables. */
export function about(pattern: Pattern, condition: Condition = and()): Condition {
  const renamed = new Map<string, Term>();
  const tests: Condition[] = [];
  for (const position of POSITIONS) {
    const term = pattern[position];
    if (!term) continue;
    if (isFree(term) && !renamed.has(term.value)) renamed.set(term.value, STATEMENT[position]);
    else tests.push(equal(STATEMENT[position], term));
  }
  return substitute(and(...tests, condition), renamed);
}

export function isFree(term: Term): boolean {
  return term.termType === 'Variable' && !term.value.startsWith('@');
}

export function substitute(condition: Condition, values: Map<string, Term>): Condition {
  return mapTerms(
    condition,
    (term) => (term.termType === 'Variable' && values.get(term.value)) || term,
  );
}

export function mapTerms(condition: Condition, map: (term: Term) => Term): Condition {
  switch (condition.kind) {
    case 'and':
    case 'or':
      return { ...condition, operands: condition.operands.map((each) => mapTerms(each, map)) };
    case 'not':
      return not(mapTerms(condition.operand, map));
    case 'fact':
      return fact(map(condition.subject), map(condition.predicate), map(condition.object));
    case 'compare':
      return compare(condition.operator, map(condition.left), map(condition.right));
    case 'context':
      return context(condition.relation, map(condition.value));
    default:
      return condition;
  }
}

export function termsOf(condition: Condition): Term[] {
  const terms: Term[] = [];
  mapTerms(condition, (term) => (terms.push(term), term));
  return terms;
}

export function leavesOf(condition: Condition): Condition[] {
  if ('operands' in condition) return condition.operands.flatMap(leavesOf);
  return condition.kind === 'not' ? leavesOf(condition.operand) : [condition];
}
