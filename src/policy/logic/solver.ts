import type { Budget } from './budget.ts';
import { isNegated, negate, nodeOf, type Circuit, type Literal } from './circuit.ts';

/** At least one of its literals is true. */
type Clause = readonly Literal[];

/** Bookkeeping takes longer than a look at an operand, and is charged accordingly. */
const ASSIGNMENT_STEPS = 6;
const LEARNING_STEPS = 10;

/** The level of the goals and of what follows from them alone. Each guess opens the next. */
const GOAL_LEVEL = 1;

/**
 * Finds facts that make literals true, by clause learning. It works from the goals downwards, so
 * a question costs only the part of the circuit that it is about: a true gate makes its operands
 * true, and a false gate leaves a clause to satisfy.
 */
export class Solver {
  /** By literal: the level at which it became true, or 0. */
  private levels = new Int32Array(0);
  /** By literal: the true gate or the clause that forced it. */
  private readonly causes: (Literal | Clause | undefined)[] = [];
  private readonly trail: Literal[] = [];
  private readonly gateClauses = new Map<Literal, Clause>();
  private level = GOAL_LEVEL;

  constructor(
    private readonly circuit: Circuit,
    private readonly budget: Budget,
  ) {}

  /** Inputs that make every goal true when all other inputs are false, if there are any. */
  solve(goals: readonly Literal[]): Literal[] | undefined {
    this.reset();
    if (goals.some((goal) => this.satisfy([goal]))) return undefined;
    const learned: Clause[] = [];
    for (let conflict = this.search(learned); conflict; conflict = this.search(learned)) {
      const lesson = this.learn(conflict);
      if (!lesson) return undefined;
      learned.push(lesson);
    }
    return this.trail.filter((literal) => !isNegated(literal) && this.isInput(literal));
  }

  implies(premise: Literal, conclusion: Literal): boolean {
    return this.solve([premise, negate(conclusion)]) === undefined;
  }

  private reset(): void {
    this.backtrack(0);
    this.level = GOAL_LEVEL;
    if (this.levels.length < this.circuit.size * 2) {
      this.levels = new Int32Array(this.circuit.size * 4);
    }
    while (this.causes.length < this.levels.length) this.causes.push(undefined);
  }

  /** Meets every obligation in turn, the newest lesson first. Returns the clause that fails. */
  private search(learned: Clause[]): Clause | undefined {
    let conflict: Clause | undefined;
    for (let index = learned.length - 1; index >= 0 && !conflict; index--) {
      conflict = this.satisfy(learned[index]!);
    }
    for (let index = 0; index < this.trail.length && !conflict; index++) {
      const literal = this.trail[index]!;
      this.budget.spend(1);
      if (isNegated(literal) && !this.isInput(literal)) {
        conflict = this.satisfy(this.clauseOf(literal));
      }
    }
    return conflict;
  }

  private satisfy(clause: Clause): Clause | undefined {
    this.budget.spend(clause.length + 1);
    let choice: Literal | undefined;
    let open = 0;
    for (const literal of clause) {
      if (this.levels[literal]) return undefined;
      if (this.levels[negate(literal)]) continue;
      open++;
      if (choice === undefined || this.effort(literal) < this.effort(choice)) choice = literal;
    }
    if (choice === undefined) return clause;
    if (open > 1) this.level++;
    return this.assert(choice, clause);
  }

  /** Leaving a fact out is tried first, which keeps the examples in warnings small. */
  private effort(literal: Literal): number {
    if (!this.isInput(literal)) return 2;
    return isNegated(literal) ? 0 : 1;
  }

  /** Makes a literal true, with the operands of every gate that this makes true. */
  private assert(first: Literal, cause: Clause): Clause | undefined {
    let index = this.trail.length;
    this.assign(first, cause);
    for (; index < this.trail.length; index++) {
      const gate = this.trail[index]!;
      if (isNegated(gate)) continue;
      const operands = this.circuit.operands[nodeOf(gate)]!;
      this.budget.spend(operands.length);
      for (const operand of operands) {
        if (this.levels[negate(operand)]) return [negate(gate), operand];
        if (!this.levels[operand]) this.assign(operand, gate);
      }
    }
    return undefined;
  }

  private assign(literal: Literal, cause: Literal | Clause): void {
    this.budget.spend(ASSIGNMENT_STEPS);
    this.levels[literal] = this.level;
    this.causes[literal] = cause;
    this.trail.push(literal);
  }

  /**
   * Traces a conflict back until one literal of its highest level is left, and undoes the guesses
   * that had no part in it. Returns nothing when the goals alone are to blame.
   */
  private learn(conflict: Clause): Clause | undefined {
    const level = this.highestLevel(conflict);
    if (level <= GOAL_LEVEL) return undefined;
    const latest = new Set<Literal>();
    const earlier = new Set<Literal>();
    const blame = (clause: Clause): void => {
      this.budget.spend(clause.length * LEARNING_STEPS);
      for (const literal of clause) {
        const falseSince = this.levels[negate(literal)]!;
        if (falseSince > GOAL_LEVEL) (falseSince === level ? latest : earlier).add(literal);
      }
    };
    blame(conflict);
    for (let index = this.trail.length - 1; latest.size > 1; index--) {
      const literal = this.trail[index]!;
      if (!latest.delete(negate(literal))) continue;
      const cause = this.causes[literal]!;
      blame(typeof cause === 'number' ? [negate(cause)] : cause);
    }
    this.backtrack(this.highestLevel([...earlier]));
    return [...latest, ...earlier];
  }

  private highestLevel(failed: Clause): number {
    return failed.reduce(
      (level, literal) => Math.max(level, this.levels[negate(literal)]!),
      GOAL_LEVEL,
    );
  }

  private backtrack(level: number): void {
    while (this.trail.length > 0 && this.levels[this.trail.at(-1)!]! > level) {
      this.levels[this.trail.pop()!] = 0;
    }
    this.level = level;
  }

  /** The gate is true after all, or one of its operands is false. */
  private clauseOf(falseGate: Literal): Clause {
    let clause = this.gateClauses.get(falseGate);
    if (!clause) {
      clause = [falseGate, ...this.circuit.operands[nodeOf(falseGate)]!].map(negate);
      this.gateClauses.set(falseGate, clause);
    }
    return clause;
  }

  private isInput(literal: Literal): boolean {
    return this.circuit.inputs[nodeOf(literal)] !== undefined;
  }
}
