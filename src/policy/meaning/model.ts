import { parseWithPositions } from '../language/parse.ts';
import type { Line } from '../syntax.ts';
import { Categories } from './categories.ts';
import { compileRules, type Rules } from './rules.ts';
import { Scope } from './scope.ts';

/** A policy that has passed every check. */
export interface Model {
  lines: Line[];
  scope: Scope;
  rules: Rules;
  categories: Categories;
}

export function buildModel(text: string): Model {
  const { lines, positions } = parseWithPositions(text);
  const scope = new Scope(lines, positions);
  const rules = compileRules(lines, positions, scope);
  return { lines, scope, rules, categories: new Categories(rules.grants, scope) };
}
