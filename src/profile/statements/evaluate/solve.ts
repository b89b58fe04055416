import { StatementError } from '../error.ts';
import type { Key } from '../rdf/terms.ts';
import type { Deadline } from './deadline.ts';
import type { Facts } from './facts.ts';
import { isVariable, type Goal, type Slot } from './goal.ts';
import { holds } from './values.ts';

/** Is called for each solution, and returns true to end the search. */
type Found = () => boolean;

const STOP: Found = () => true;

/** Finds values for a goal's variables by backtracking, always on the best-known part first. */
export class Solver {
  readonly bindings = new Map<Slot, Key>();
  readonly #facts: () => Facts;
  readonly #deadline: Deadline;

  constructor(facts: () => Facts, deadline: Deadline) {
    this.#facts = facts;
    this.#deadline = deadline;
  }

  valueOf(slot: Slot): Key | undefined {
    return isVariable(slot) ? this.bindings.get(slot) : slot;
  }

  solve(goal: Goal, found: Found = STOP): boolean {
    this.#deadline.step();
    switch (goal.kind) {
      case 'and':
        return this.#solveAll(goal.operands, found);
      case 'or':
        return goal.operands.some((operand) => this.solve(operand, found));
      case 'not':
        return !this.solve(goal.operand) && found();
      case 'oneOf': {
        const value = this.valueOf(goal.slot);
        if (value !== undefined) return goal.values.has(value) && found();
        return [...goal.values].some((each) => this.#bind([goal.slot], [each], found));
      }
      case 'compare': {
        const [left, right] = [this.valueOf(goal.left), this.valueOf(goal.right)];
        if (left !== undefined && right !== undefined)
          return holds(goal.operator, left, right) && found();
        const known = left ?? right;
        if (goal.operator !== 'equal' || known === undefined) {
          throw new StatementError('statements_unbound', {
            name: left === undefined ? goal.left : goal.right,
          });
        }
        return this.#bind([goal.left, goal.right], [known, known], found);
      }
      case 'fact':
        for (const triple of this.#facts().match(...goal.slots.map((slot) => this.valueOf(slot)))) {
          this.#deadline.step();
          if (this.#bind(goal.slots, triple, found)) return true;
        }
        return false;
    }
  }

  #solveAll(goals: Goal[], found: Found): boolean {
    const open: Goal[] = [];
    for (const goal of goals) {
      if (goal.variables.some((each) => !this.bindings.has(each))) open.push(goal);
      else if (!this.solve(goal)) return false;
    }
    if (open.length === 0) return found();
    const next = open.reduce((best, goal) => (this.#cost(goal) < this.#cost(best) ? goal : best));
    const rest = open.filter((goal) => goal !== next);
    return this.solve(next, () => this.#solveAll(rest, found));
  }

  /** What gives values comes before what only tests them. */
  #cost(goal: Goal): number {
    const unbound = goal.variables.filter((each) => !this.bindings.has(each)).length;
    switch (goal.kind) {
      case 'oneOf':
        return 0;
      case 'compare':
        // A number is compared by its value, so it binds a variable only if no fact does.
        return goal.operator === 'equal' && unbound === 1 ? 7 : 10;
      case 'fact':
        return unbound + (unbound === goal.variables.length ? 2 : 0);
      case 'not':
        return 9;
      default:
        return 8;
    }
  }

  #bind(slots: Slot[], values: Key[], found: Found): boolean {
    const added: Slot[] = [];
    const fits = slots.every((slot, index) => {
      const known = this.valueOf(slot);
      if (known !== undefined) return known === values[index];
      this.bindings.set(slot, values[index]!);
      added.push(slot);
      return true;
    });
    const isDone = fits && found();
    for (const slot of added) this.bindings.delete(slot);
    return isDone;
  }
}
