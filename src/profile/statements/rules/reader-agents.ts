/** How a Personal Reader policy compares a requester, an invoker or an issuer with a name. */
import type { Term } from '@rdfjs/types';
import { compare, equal, isFree, leavesOf, not, REQUESTER, termsOf } from '../model/conditions.ts';
import type { Condition } from '../model/rule.ts';
import { nameIfLoose } from '../rdf/terms.ts';
import type { RuleSource } from './source.ts';

/** Where being 'RecommenderService' costs access, so does every address that ends in that name. */
export function withAgentsNamed(when: Condition, isDenial: boolean, source: RuleSource): Condition {
  const agents = agentsIn(when);

  function rewrite(condition: Condition, costsAccess: boolean): Condition {
    if ('operands' in condition)
      return {
        ...condition,
        operands: condition.operands.map((each) => rewrite(each, costsAccess)),
      };
    if (condition.kind === 'not') return not(rewrite(condition.operand, !costsAccess));
    const sides = sidesOf(condition);
    const agent = sides.find((side) => agents.some((each) => each.equals(side)));
    const other = sides.find(({ termType }) => termType !== 'Variable');
    if (!agent || !other) return condition;
    const name = source.agent(other);
    const isCautious = costsAccess && nameIfLoose(name) !== undefined;
    return isCautious ? compare('named', agent, name) : equal(agent, name);
  }

  return rewrite(when, isDenial);
}

/** The variables that stand for someone, also by way of another: `Requester = S AND S = 'Shop'`. */
function agentsIn(when: Condition): Term[] {
  const leaves = leavesOf(when);
  const agents: Term[] = [
    REQUESTER,
    ...leaves.flatMap((leaf) =>
      leaf.kind === 'context' && leaf.relation !== 'time' ? leaf.value : [],
    ),
  ];
  for (const agent of agents) {
    const equals = leaves.map(sidesOf).filter((sides) => sides.some((side) => side.equals(agent)));
    for (const side of equals.flat())
      if (isFree(side) && !agents.some((each) => each.equals(side))) agents.push(side);
  }
  return agents;
}

function sidesOf(condition: Condition): Term[] {
  return condition.kind === 'compare' && condition.operator === 'equal' ? termsOf(condition) : [];
}
