/**
 * All of a policy's expressions as one graph of `and` gates over inputs. Equal parts share a node,
 * and a node's operands come before it, so one loop evaluates a chain of any length. Nothing here
 * assumes that `a or not a` is true: the graph serves three-valued logic too.
 */

/** Twice a node's number, plus one when negated. */
export type Literal = number;

export type Input =
  /** The fact is normalized. */
  { kind: 'things' | 'people'; fact: string } | { kind: 'trust'; atLeast: number };

/** Node 0 is the gate without operands. */
export const TRUE: Literal = 0;
export const FALSE: Literal = 1;

export const negate = (literal: Literal): Literal => literal ^ 1;
export const isNegated = (literal: Literal): boolean => (literal & 1) === 1;
export const nodeOf = (literal: Literal): number => literal >> 1;
export const literalOf = (node: number): Literal => node << 1;

const NO_OPERANDS: readonly Literal[] = [];

export class Circuit {
  /** By node. A gate has no input, and an input no operands. */
  readonly inputs: (Input | undefined)[];
  readonly operands: (readonly Literal[])[];
  private readonly known: Map<string, Literal>;

  /** With an original, this is a copy that can grow without touching it. */
  constructor(original?: Circuit) {
    this.inputs = original ? [...original.inputs] : [undefined];
    this.operands = original ? [...original.operands] : [NO_OPERANDS];
    this.known = new Map(original?.known);
  }

  get size(): number {
    return this.operands.length;
  }

  input(input: Input): Literal {
    const key = keyOf(input);
    return this.known.get(key) ?? this.add(key, input, NO_OPERANDS);
  }

  /** The input's literal, if any expression uses it. */
  find(input: Input): Literal | undefined {
    return this.known.get(keyOf(input));
  }

  and(literals: readonly Literal[]): Literal {
    const operands = literals
      .toSorted((a, b) => a - b)
      .filter((literal, index, sorted) => literal !== (index === 0 ? TRUE : sorted[index - 1]));
    if (operands.length < 2) return operands[0] ?? TRUE;
    const key = operands.join();
    return this.known.get(key) ?? this.add(key, undefined, operands);
  }

  or(literals: readonly Literal[]): Literal {
    return negate(this.and(literals.map(negate)));
  }

  /** The nodes that the literals depend on, operands first, short of those already `done`. */
  cone(literals: readonly Literal[], done?: (node: number) => boolean): Int32Array {
    const nodes = new Set<number>();
    const visit = (literal: Literal): void => {
      if (!done?.(nodeOf(literal))) nodes.add(nodeOf(literal));
    };
    literals.forEach(visit);
    for (const node of nodes) this.operands[node]!.forEach(visit);
    return new Int32Array(nodes).sort();
  }

  private add(key: string, input: Input | undefined, operands: readonly Literal[]): Literal {
    const literal = literalOf(this.size);
    this.inputs.push(input);
    this.operands.push(operands);
    this.known.set(key, literal);
    return literal;
  }
}

export function keyOf(input: Input): string {
  return `${input.kind} ${input.kind === 'trust' ? input.atLeast : input.fact}`;
}
