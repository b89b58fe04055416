import { addBit, countBits, emptyBits, hasBit, lowestBit } from './bits.ts';
import type { Budget } from './budget.ts';
import { literalOf, negate, type Circuit, type Literal } from './circuit.ts';
import { Solver } from './solver.ts';

/** Stands for the formula at this index of the list that was compared. */
export interface Ranked {
  formula: number;
}

/** The formulas that imply one formula: a sparse bit set. */
interface Premises {
  /** An index of a word and that word, in turn. */
  words: number[];
  count: number;
}

const LANES = 32;
const SOLVER_CALL_STEPS = 30;
const STORED_WORD_STEPS = 10;

/**
 * Which formulas imply which, for every possible set of facts. All pairs are settled up front, 32
 * premises at a time: most by propagating what a premise forces, most others by one example of
 * the premise that is no example of the conclusion, and the few that remain by the solver.
 */
export class Specificity {
  private readonly premises: Premises[];

  constructor(circuit: Circuit, formulas: readonly Literal[], budget: Budget) {
    this.premises = formulas.map(() => ({ words: [], count: 0 }));
    const solver = new Solver(circuit, budget);
    const lanes = new Lanes(circuit, formulas);
    budget.spend(Math.ceil(formulas.length / LANES) * (lanes.steps + formulas.length));
    for (let first = 0; first < formulas.length; first += LANES) {
      const batch = formulas.slice(first, first + LANES);
      const possible = lanes.run(batch, solver);
      formulas.forEach((conclusion, index) => {
        let word = lanes.forced[conclusion]! & possible;
        const suspects = lanes.example[conclusion]! & possible & ~word;
        for (let rest = suspects; rest !== 0; rest &= rest - 1) {
          budget.spend(SOLVER_CALL_STEPS);
          if (solver.implies(batch[lowestBit(rest)]!, conclusion)) word |= rest & -rest;
        }
        if (word === 0) return;
        budget.spend(STORED_WORD_STEPS);
        this.premises[index]!.words.push(first / LANES, word);
        this.premises[index]!.count += countBits(word);
      });
    }
  }

  /** The items than which no other item is strictly more specific. */
  mostSpecific<Item extends Ranked>(items: Item[]): Item[] {
    if (items.length < 2) return items;
    const present = emptyBits(this.premises.length);
    for (const { formula } of items) addBit(present, formula);
    return items.filter(({ formula }) => !this.hasStrictPremise(formula, present));
  }

  /** The items that are at least as specific as one of the bounds. Impossible ones are left out. */
  within<Item extends Ranked>(items: Item[], bounds: Ranked[]): Item[] {
    const inside = emptyBits(this.premises.length);
    for (const { formula } of bounds) {
      const { words } = this.premises[formula]!;
      for (let index = 0; index < words.length; index += 2)
        inside[words[index]!]! |= words[index + 1]!;
    }
    return items.filter(({ formula }) => hasBit(inside, formula));
  }

  /** The items that are strictly more specific than the bound. */
  strictlyWithin<Item extends Ranked>(items: Item[], bound: Ranked): Item[] {
    return this.within(items, [bound]).filter((item) => this.isStrict(item.formula, bound.formula));
  }

  private hasStrictPremise(formula: number, present: Int32Array): boolean {
    const { words } = this.premises[formula]!;
    for (let index = 0; index < words.length; index += 2) {
      const wordIndex = words[index]!;
      for (let rest = words[index + 1]! & present[wordIndex]!; rest !== 0; rest &= rest - 1) {
        if (this.isStrict(wordIndex * LANES + lowestBit(rest), formula)) return true;
      }
    }
    return false;
  }

  /** Whatever implies the premise implies the conclusion, so equal counts mean equivalence. */
  private isStrict(premise: number, conclusion: number): boolean {
    return this.premises[premise]!.count < this.premises[conclusion]!.count;
  }
}

/** Evaluates the circuit for 32 premises at once. Each literal has a word, each premise a bit. */
class Lanes {
  /** The literal follows from the premise by propagation alone. */
  readonly forced: Int32Array;
  /** The literal is true in one example of the premise. */
  readonly example: Int32Array;
  /** What one run costs. */
  readonly steps: number;
  private readonly nodes: Int32Array;

  constructor(
    private readonly circuit: Circuit,
    formulas: readonly Literal[],
  ) {
    this.nodes = circuit.cone(formulas);
    this.steps = this.nodes.reduce((sum, node) => sum + 1 + circuit.operands[node]!.length, 0);
    this.forced = new Int32Array(circuit.size * 2);
    this.example = new Int32Array(circuit.size * 2);
  }

  /** Returns the bits of the premises that can hold at all. */
  run(premises: readonly Literal[], solver: Solver): number {
    this.forced.fill(0);
    this.example.fill(0);
    let possible = 0;
    premises.forEach((premise, lane) => {
      const inputs = solver.solve([premise]);
      if (!inputs) return;
      possible |= 1 << lane;
      this.forced[premise]! |= 1 << lane;
      for (const input of inputs) this.example[input]! |= 1 << lane;
    });
    this.pushDown();
    this.pullUp();
    return possible;
  }

  private pushDown(): void {
    const { forced, nodes, circuit } = this;
    for (let index = nodes.length - 1; index >= 0; index--) {
      const word = forced[literalOf(nodes[index]!)]!;
      if (word !== 0)
        for (const operand of circuit.operands[nodes[index]!]!) forced[operand]! |= word;
    }
  }

  private pullUp(): void {
    const { forced, example, circuit } = this;
    for (const node of this.nodes) {
      const literal = literalOf(node);
      if (!circuit.inputs[node]) {
        let allForced = -1;
        let oneRefuted = 0;
        let allTrue = -1;
        for (const operand of circuit.operands[node]!) {
          allForced &= forced[operand]!;
          oneRefuted |= forced[negate(operand)]!;
          allTrue &= example[operand]!;
        }
        forced[literal]! |= allForced;
        forced[negate(literal)]! |= oneRefuted;
        example[literal] = allTrue;
      }
      example[negate(literal)] = ~example[literal]!;
    }
  }
}
