import { shorten } from '../english.ts';
import { PolicyError } from '../error.ts';
import { printExpr } from '../language/print.ts';
import { MAX_WORK } from '../limits.ts';
import { Budget, OverBudget } from '../logic/budget.ts';
import type { Literal } from '../logic/circuit.ts';
import { Specificity } from '../logic/specificity.ts';
import type { Definition, Expr, Rule } from '../syntax.ts';
import type { CompiledRule } from './rules.ts';
import type { Scope } from './scope.ts';

export interface Category {
  /** As first written. */
  expr: Expr;
  literal: Literal;
  /** Its literal's place in the order of specificity. Twins share it, and stay two categories. */
  formula: number;
  /** Its own granting rules. */
  rules: CompiledRule<Rule>[];
  supers: Category[];
  name?: string;
}

/** Steps 3 and 4 for one thing. */
export interface Governance {
  descriptive: Category[];
  /** Of the categories with rules of their own: those that hold, are reached, and govern. */
  holding: Category[];
  reached: Map<Category, Category>;
  governing: Category[];
}

/** The categories that reach a rule, and steps 1 to 4 of the meaning. No other can matter. */
export class Categories {
  readonly all: Category[] = [];
  readonly specificity: Specificity;
  /** A fact is known by its literal, a name by its definition, any other part by its place. */
  private readonly known = new Map<Literal | Definition | Expr, Category>();
  private readonly formulas = new Map<Literal, number>();

  constructor(
    grants: CompiledRule<Rule>[],
    private readonly scope: Scope,
  ) {
    for (const rule of grants) this.categoryOf(rule.statement.things).rules.push(rule);
    // The list grows as operands are met, so this descends through disjunctions to any depth.
    for (const category of this.all) {
      for (const operand of this.alternativesOf(category)) {
        this.categoryOf(operand).supers.push(category);
      }
    }
    try {
      const formulas = [...this.formulas.keys()];
      this.specificity = new Specificity(scope.circuit, formulas, new Budget(MAX_WORK));
    } catch (error) {
      if (!(error instanceof OverBudget)) throw error;
      const position = { line: grants[0]!.line, column: 1 };
      throw new PolicyError('policy_too_complex', position, { limit: MAX_WORK / 1e6 });
    }
  }

  govern(holds: (literal: Literal) => boolean): Governance {
    const candidates = this.all.filter(({ literal }) => holds(literal));
    const descriptive = this.specificity.mostSpecific(candidates);
    const reached = reachedFrom(descriptive);
    const holding = candidates.filter(hasRules);
    const withExceptions = this.specificity.within(holding, [...reached.keys()]);
    return {
      descriptive,
      holding,
      reached,
      governing: this.specificity.mostSpecific(withExceptions),
    };
  }

  private categoryOf(expr: Expr): Category {
    const literal = this.scope.literal(expr, 'things');
    const isSingle = expr.kind === 'name' || expr.kind === 'fact';
    const identity = isSingle ? (this.scope.definitionOf(expr) ?? literal) : expr;
    let category = this.known.get(identity);
    if (!category) {
      const formula = this.formulas.get(literal) ?? this.formulas.size;
      this.formulas.set(literal, formula);
      category = { expr, literal, formula, rules: [], supers: [] };
      this.known.set(identity, category);
      this.all.push(category);
    }
    return category;
  }

  /** The direct operands, if the category is a disjunction. */
  private alternativesOf({ expr }: Category): Expr[] {
    const defined = this.scope.definitionOf(expr)?.expr;
    if (defined?.kind === 'name' || defined?.kind === 'fact') return [defined];
    const body = defined ?? expr;
    return body.kind === 'or' ? body.operands : [];
  }
}

/** For messages. It is kept, since one long expression may be quoted for many rules. */
export function nameOf(category: Category): string {
  return (category.name ??= shorten(printExpr(category.expr)));
}

export function hasRules({ rules }: Category): boolean {
  return rules.length > 0;
}

/** Step 2: the categories whose rules these reach, each with one category that climbs to it. */
export function reachedFrom(starts: Category[]): Map<Category, Category> {
  const visited = new Map<Category, Category>();
  for (const start of starts) visited.set(start, start);
  const reached = new Map<Category, Category>();
  for (const [category, start] of visited) {
    if (hasRules(category)) reached.set(category, start);
    else for (const parent of category.supers) if (!visited.has(parent)) visited.set(parent, start);
  }
  return reached;
}
