import { after, splitRelation } from '../facts.ts';
import type { Budget } from '../logic/budget.ts';
import { Circuit, negate, nodeOf, type Literal } from '../logic/circuit.ts';
import { Solver } from '../logic/solver.ts';
import { hasRules, reachedFrom, type Category } from '../meaning/categories.ts';
import type { Model } from '../meaning/model.ts';
import type { CompiledRule } from '../meaning/rules.ts';

/** Building a formula takes longer for each operand than a step of the solver does. */
const BUILDING_STEPS = 4;

/** Answers questions about every possible thing and person, by stating steps 3 and 4 as formulas. */
export class Analysis {
  readonly circuit: Circuit;
  /** The categories with rules of their own. */
  readonly owners: Category[];
  private readonly solver: Solver;
  private readonly formulas = new Map<Category, Literal>();

  constructor(
    readonly model: Model,
    readonly budget: Budget,
  ) {
    this.circuit = new Circuit(model.scope.circuit);
    this.solver = new Solver(this.circuit, budget);
    this.owners = model.categories.all.filter(hasRules);
  }

  /** The facts of one case in which all the literals are true. */
  example(literals: Literal[]): string[] | undefined {
    return this.solver.solve(literals)?.flatMap((literal) => {
      const input = this.circuit.inputs[nodeOf(literal)]!;
      return input.kind === 'trust' ? [] : [input.fact];
    });
  }

  isPossible(literals: Literal[]): boolean {
    return this.solver.solve(literals) !== undefined;
  }

  /** As `isPossible`, for literals that are about a person too. */
  isPossibleForSomeone(literals: Literal[]): boolean {
    return this.isPossible([...literals, ...this.lawsOfPeople(literals)]);
  }

  /** True of exactly the things that the category governs. */
  governs(category: Category): Literal {
    if (this.formulas.size === 0) this.stateGovernance();
    return this.formulas.get(category)!;
  }

  /** Every granting rule, with the things that it governs. */
  grants(): { rule: CompiledRule; governed: Literal }[] {
    const grants = this.owners.flatMap((owner) =>
      owner.rules.map((rule): { rule: CompiledRule; governed: Literal } => ({
        rule,
        governed: this.governs(owner),
      })),
    );
    const { fallback } = this.model.rules;
    return fallback ? [...grants, { rule: fallback, governed: this.noneOf(this.owners) }] : grants;
  }

  /** The categories with rules of their own that are strictly more specific than this one. */
  exceptionsTo(category: Category): Category[] {
    this.budget.spend(this.owners.length * BUILDING_STEPS);
    return this.model.categories.specificity.strictlyWithin(this.owners, category);
  }

  private stateGovernance(): void {
    const { all, specificity } = this.model.categories;
    this.budget.spend(all.length ** 2 * BUILDING_STEPS);
    // For each owner: the cases in which it is, or is an exception to, a category that is reached.
    const inPlay = new Map(this.owners.map((owner) => [owner, [] as Literal[]]));
    for (const category of all) {
      const narrower = specificity.strictlyWithin(all, category);
      const isDescriptive = this.circuit.and([category.literal, this.noneOf(narrower)]);
      const reached = [...reachedFrom([category]).keys()];
      for (const owner of specificity.within(this.owners, reached)) {
        inPlay.get(owner)!.push(isDescriptive);
      }
    }
    for (const [owner, cases] of inPlay) {
      const noException = this.noneOf(this.exceptionsTo(owner));
      const governs = this.circuit.and([owner.literal, noException, this.circuit.or(cases)]);
      this.formulas.set(owner, governs);
    }
  }

  private noneOf(categories: Category[]): Literal {
    this.budget.spend(categories.length * BUILDING_STEPS ** 2);
    return this.circuit.and(categories.map(({ literal }) => negate(literal)));
  }

  /** Higher trust includes lower, all trust is at least 0, and a tie on one site is one on any. */
  private lawsOfPeople(literals: Literal[]): Literal[] {
    const { circuit } = this;
    const nodes = circuit.cone(literals);
    this.budget.spend(nodes.length * BUILDING_STEPS ** 2);
    const laws: Literal[] = [];
    const levels = [0];
    for (const node of nodes) {
      const input = circuit.inputs[node];
      if (input?.kind === 'trust') levels.push(input.atLeast);
      if (input?.kind !== 'people') continue;
      const relation = after('here:', input.fact) ?? splitRelation(input.fact)?.relation;
      const any = relation && circuit.find({ kind: 'people', fact: `any:${relation}` });
      if (any) laws.push(circuit.or([negate(circuit.input(input)), any]));
    }
    const tests = levels
      .sort((a, b) => a - b)
      .map((atLeast) => circuit.input({ kind: 'trust', atLeast }));
    return [
      ...laws,
      ...tests.map((test, index) => (index ? circuit.or([negate(test), tests[index - 1]!]) : test)),
    ];
  }
}
