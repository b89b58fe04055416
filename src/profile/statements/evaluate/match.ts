import type { Quad } from '@rdfjs/types';
import { STATEMENT } from '../model/conditions.ts';
import { keyOf, POSITIONS, type Key } from '../rdf/terms.ts';
import { join, type Goal, type Slot } from './goal.ts';
import type { Mappings } from './mappings.ts';
import type { Solver } from './solve.ts';

const SLOTS = POSITIONS.map((position) => keyOf(STATEMENT[position]));

/** Statements to judge, indexed so that a rule meets only those that it could be about. */
export class StatementTable {
  readonly statements: readonly Quad[];
  readonly #rows: Key[][];
  readonly #indexes: Map<Key, number[]>[] = [];

  constructor(statements: readonly Quad[], mappings: Mappings) {
    this.statements = statements;
    this.#rows = statements.map((each) =>
      POSITIONS.map((position) => mappings.key(each[position])),
    );
  }

  /** The numbers of the statements of which the goal holds. */
  matching(goal: Goal, solver: Solver): number[] {
    const tests = independentParts(goal).map((part) => testOf(part, solver));
    const candidates = new Set(this.#candidates(goal) ?? this.#rows.keys());
    return [...candidates].filter((row) => tests.every((test) => test(this.#rows[row]!)));
  }

  /** Undefined where the goal pins no position down. */
  #candidates(goal: Goal): number[] | undefined {
    if (goal.kind === 'oneOf' && SLOTS.includes(goal.slot)) {
      const index = this.#index(SLOTS.indexOf(goal.slot));
      return [...goal.values].flatMap((value) => index.get(value) ?? []);
    }
    if (!('operands' in goal)) return undefined;
    const lists = goal.operands.map((operand) => this.#candidates(operand));
    const known = lists.filter((list) => list !== undefined);
    if (goal.kind === 'and') return known.sort((one, other) => one.length - other.length)[0];
    return known.length === lists.length ? known.flat() : undefined;
  }

  #index(position: number): Map<Key, number[]> {
    if (!this.#indexes[position]) {
      const index = (this.#indexes[position] = new Map<Key, number[]>());
      this.#rows.forEach((keys, row) => {
        const rows = index.get(keys[position]!);
        if (rows) rows.push(row);
        else index.set(keys[position]!, [row]);
      });
    }
    return this.#indexes[position];
  }
}

/** Splits a conjunction into parts that share no variable but the statement's. */
function independentParts(goal: Goal): Goal[] {
  let parts: Goal[] = [];
  for (const operand of goal.kind === 'and' ? goal.operands : [goal]) {
    const isShared = (slot: Slot): boolean =>
      !SLOTS.includes(slot) && operand.variables.includes(slot);
    const linked = parts.filter((part) => part.variables.some(isShared));
    parts = [...parts.filter((part) => !linked.includes(part)), join('and', [...linked, operand])];
  }
  return parts;
}

/** A part is solved once for each value of the positions that it reads: once in all, if none. */
function testOf(part: Goal, solver: Solver): (keys: Key[]) => boolean {
  const positions = SLOTS.flatMap((slot, position) =>
    part.variables.includes(slot) ? position : [],
  );
  const answers = new Map<string, boolean>();
  const solve = (keys: Key[]): boolean => {
    for (const position of positions) solver.bindings.set(SLOTS[position]!, keys[position]!);
    return solver.solve(part);
  };
  if (positions.length > 1) return solve;
  return (keys) => {
    const value = positions.length === 0 ? '' : keys[positions[0]!]!;
    if (!answers.has(value)) answers.set(value, solve(keys));
    return answers.get(value)!;
  };
}
