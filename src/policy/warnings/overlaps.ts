/** Two incomparable categories that can govern one thing, so that their audiences add up. */

import { shorten } from '../english.ts';
import { siteIn } from '../facts.ts';
import { isNegated, negate, nodeOf, type Circuit, type Literal } from '../logic/circuit.ts';
import { nameOf, type Category } from '../meaning/categories.ts';
import { THING_NAMES } from '../vocabulary.ts';
import type { Analysis } from './analysis.ts';
import { grantedByBoth, thingsInBoth } from './exception.ts';
import { fix, warning, type Fix, type Warning } from './warning.ts';

/** The built-in names that describe one thing together. Any other two name different things. */
const COMPANIONS: string[][] = [
  ['post', 'story', 'tagged_post', 'picture', 'video'],
  ['profile', 'picture'],
];

const KINDS = new Set<string>(THING_NAMES);
const PAIR_STEPS = 50;

/** Forty rules on tags overlap in 780 ways, and nobody reads that many warnings. */
const MAX_OVERLAPS = 50;

export function* overlaps(analysis: Analysis): Iterable<Warning> {
  const { owners, model, budget } = analysis;
  const { specificity } = model.categories;
  const laws = lawsOfThings(analysis);
  const terms = new Map(owners.map((owner) => [owner, termsOf(owner)]));
  let count = 0;
  for (const [index, first] of owners.entries()) {
    const governs = analysis.governs(first);
    // A narrower category governs instead, and an equivalent one is the same category in effect.
    const comparable = new Set(specificity.within(owners, [first]));
    for (const second of owners.slice(index + 1)) {
      budget.spend(PAIR_STEPS);
      if (comparable.has(second) || terms.get(first) === terms.get(second)) continue;
      const both = [first.literal, second.literal, ...laws];
      const example = analysis.example([...both, governs, analysis.governs(second)]);
      if (!example) continue;
      if (++count > MAX_OVERLAPS) {
        yield warning('policy_warn_more_overlaps', [], { limit: MAX_OVERLAPS });
        return;
      }
      yield describe(analysis, first, second, example);
    }
  }
}

/**
 * In logic a thing may be both a message and an age, on two sites at once. No real thing is, and
 * warning of it would bury the overlaps that matter. Kinds that a rule joins itself are let be.
 */
function lawsOfThings({ circuit, owners, budget }: Analysis): Literal[] {
  const facts = circuit.inputs.flatMap((input) => (input?.kind === 'things' ? [input.fact] : []));
  const kinds = facts.filter((fact) => KINDS.has(fact));
  const sites = facts.filter(siteIn);
  budget.spend(sites.length ** 2 * PAIR_STEPS);
  const together = [...COMPANIONS, ...owners.map(({ literal }) => requiredFacts(circuit, literal))];
  const literalOf = (fact: string): Literal => circuit.input({ kind: 'things', fact });
  const excludes = (fact: string, rivals: string[]): Literal => {
    const companions = new Set(together.filter((group) => group.includes(fact)).flat());
    const others = rivals.filter((rival) => rival !== fact && !companions.has(rival));
    return negate(circuit.and([literalOf(fact), circuit.or(others.map(literalOf))]));
  };
  return [
    ...kinds.map((kind) => excludes(kind, kinds)),
    ...sites.map((site) => excludes(site, sites)),
  ];
}

/** The facts that a conjunction names directly. */
function requiredFacts(circuit: Circuit, literal: Literal): string[] {
  if (isNegated(literal)) return [];
  return circuit.operands[nodeOf(literal)]!.flatMap((operand) => {
    const input = circuit.inputs[nodeOf(operand)];
    return input?.kind === 'things' && !isNegated(operand) ? [input.fact] : [];
  });
}

/** Two categories with the same terms add up to nothing more. */
function termsOf({ rules }: Category): string {
  return JSON.stringify(
    rules.map((rule) => [rule.kind, rule.people, rule.priority, rule.schedule]),
  );
}

function describe(analysis: Analysis, first: Category, second: Category, facts: string[]): Warning {
  const things = thingsInBoth(analysis, first, second);
  const letDecide = (category: Category): Fix => {
    const add = category.rules.map(({ statement }) => ({ ...statement, things }));
    return fix('policy_fix_prefer', { category: nameOf(category) }, { add });
  };
  const lines = [...first.rules, ...second.rules].map(({ line }) => line);
  const params = {
    first: nameOf(first),
    second: nameOf(second),
    example: shorten(facts.join(', ')),
  };
  return {
    ...warning('policy_warn_overlap', lines, params),
    fix: fix('policy_fix_both', {}, { add: grantedByBoth(analysis, things, first, second) }),
    alternatives: [letDecide(first), letDecide(second)],
  };
}
