import { isNegated, negate, nodeOf, type Circuit, type Literal } from '../logic/circuit.ts';

export interface Mention {
  /** Normalized. A trust test counts as the fact `trust`. */
  fact: string;
  negated: boolean;
}

/** The facts under a literal. One that occurs both plain and negated is listed twice. */
export function mentionsOf(circuit: Circuit, root: Literal): Mention[] {
  const mentions = new Map<string, Mention>();
  const literals = new Set([root]);
  for (const literal of literals) {
    const negated = isNegated(literal);
    const input = circuit.inputs[nodeOf(literal)];
    if (input) {
      const fact = input.kind === 'trust' ? 'trust' : input.fact;
      mentions.set(`${negated} ${fact}`, { fact, negated });
    }
    for (const operand of circuit.operands[nodeOf(literal)]!) {
      literals.add(negated ? negate(operand) : operand);
    }
  }
  return [...mentions.values()];
}
