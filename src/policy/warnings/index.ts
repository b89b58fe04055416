import { Budget, OverBudget } from '../logic/budget.ts';
import type { Model } from '../meaning/model.ts';
import { Analysis } from './analysis.ts';
import { contradictions, idleGrants, neverInTime } from './idle.ts';
import { overlaps } from './overlaps.ts';
import { emptyOfPeople, unsuppliedFacts, type WarningOptions } from './supply.ts';
import { warning, type Warning } from './warning.ts';

export type { Fix, Warning } from './warning.ts';
export type { WarningOptions } from './supply.ts';

/** The editor asks on every edit, so the search gives up sooner than compiling does. */
const MAX_WARNING_WORK = 30_000_000;

/** What follows from the text alone is worked out once. */
const logicalWarnings = new WeakMap<Model, Warning[]>();

/** In the order of lines. Those about the policy as a whole come last. */
export function findWarnings(model: Model, options: WarningOptions): Warning[] {
  const logical = logicalWarnings.get(model) ?? analyse(model);
  logicalWarnings.set(model, logical);
  const contradictory = new Set(
    logical.filter(({ code }) => code === 'policy_warn_contradiction').map(({ lines }) => lines[0]),
  );
  const empty = options.people ? [...emptyOfPeople(model, options.people)] : [];
  return [
    ...logical,
    ...unsuppliedFacts(model, options),
    ...empty.filter(({ lines }) => !contradictory.has(lines[0])),
  ].sort((a, b) => firstLine(a) - firstLine(b));
}

function firstLine({ lines }: Warning): number {
  return lines[0] ?? Number.MAX_SAFE_INTEGER;
}

function analyse(model: Model): Warning[] {
  const warnings = [...neverInTime(model)];
  const analysis = new Analysis(model, new Budget(MAX_WARNING_WORK));
  try {
    for (const check of [contradictions, idleGrants, overlaps]) {
      for (const found of check(analysis)) warnings.push(found);
    }
  } catch (error) {
    if (!(error instanceof OverBudget)) throw error;
    warnings.push(warning('policy_warn_incomplete', []));
  }
  return warnings;
}
