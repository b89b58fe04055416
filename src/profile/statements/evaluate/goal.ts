/** A condition made ready for one request: its terms are keys, and its context is settled. */
import type { Term } from '@rdfjs/types';
import { PREDICATE } from '../model/conditions.ts';
import type { Condition, Operator, Relation } from '../model/rule.ts';
import { keyOf, type Key } from '../rdf/terms.ts';

/** A key, or a variable as `?name`. */
export type Slot = string;

export type Goal = { variables: Slot[] } & (
  | { kind: 'and' | 'or'; operands: Goal[] }
  | { kind: 'not'; operand: Goal }
  | { kind: 'fact'; slots: Slot[] }
  | { kind: 'compare'; operator: Operator; left: Slot; right: Slot }
  | { kind: 'oneOf'; slot: Slot; values: ReadonlySet<Key> }
);

export interface Circumstances {
  slotOf(term: Term): Slot;
  subProperties(property: Key): Set<Key>;
  valuesOf(relation: Relation): Key[];
  answer(condition: Extract<Condition, { kind: 'ask' | 'test' }>): boolean;
}

export const TRUE: Goal = { kind: 'and', operands: [], variables: [] };
export const FALSE: Goal = { kind: 'or', operands: [], variables: [] };

export const isVariable = (slot: Slot): boolean => slot[0] === '?';

export function goalOf(condition: Condition, given: Circumstances): Goal {
  switch (condition.kind) {
    case 'and':
    case 'or':
      return join(
        condition.kind,
        condition.operands.map((each) => goalOf(each, given)),
      );
    case 'not': {
      const operand = goalOf(condition.operand, given);
      if (operand === TRUE || operand === FALSE) return operand === TRUE ? FALSE : TRUE;
      return { kind: 'not', operand, variables: operand.variables };
    }
    case 'fact': {
      const slots = [condition.subject, condition.predicate, condition.object].map(given.slotOf);
      return slots[2]![0] === '"' ? byValue(slots) : factOf(slots);
    }
    case 'compare': {
      const [left, right] = [given.slotOf(condition.left), given.slotOf(condition.right)];
      const { operator } = condition;
      const test =
        operator === 'equal' && (identity(left, right, given) ?? identity(right, left, given));
      return (
        test || {
          kind: 'compare',
          operator,
          left,
          right,
          variables: [left, right].filter(isVariable),
        }
      );
    }
    case 'context':
      return oneOf(given.slotOf(condition.value), new Set(given.valuesOf(condition.relation)));
    default:
      return given.answer(condition) ? TRUE : FALSE;
  }
}

export function join(kind: 'and' | 'or', goals: Goal[]): Goal {
  const decisive = kind === 'and' ? FALSE : TRUE;
  if (goals.includes(decisive)) return decisive;
  const operands = goals.flatMap((goal) => (goal.kind === kind ? goal.operands : [goal]));
  if (operands.length <= 1) return operands[0] ?? (kind === 'and' ? TRUE : FALSE);
  return { kind, operands, variables: [...new Set(operands.flatMap((each) => each.variables))] };
}

function factOf(slots: Slot[]): Goal {
  return { kind: 'fact', slots, variables: slots.filter(isVariable) };
}

let values = 0;

/** A rule's 0.7 also finds the data's "0.70". */
function byValue([subject, predicate, literal]: Slot[]): Goal {
  const value = `?value ${++values}`;
  const test: Goal = {
    kind: 'compare',
    operator: 'equal',
    left: value,
    right: literal!,
    variables: [value],
  };
  return join('and', [factOf([subject!, predicate!, value]), test]);
}

/** Equality with anything but a literal needs no comparing. A property covers its sub-properties. */
function identity(slot: Slot, value: Slot, given: Circumstances): Goal | undefined {
  if (isVariable(value) || value[0] === '"') return undefined;
  return oneOf(slot, slot === keyOf(PREDICATE) ? given.subProperties(value) : new Set([value]));
}

function oneOf(slot: Slot, values: ReadonlySet<Key>): Goal {
  if (!isVariable(slot)) return values.has(slot) ? TRUE : FALSE;
  return values.size === 0 ? FALSE : { kind: 'oneOf', slot, values, variables: [slot] };
}
