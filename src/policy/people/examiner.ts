import { after, normalize, splitRelation } from '../facts.ts';
import { isNegated, nodeOf, type Circuit, type Literal } from '../logic/circuit.ts';
import { memoize } from '../memo.ts';
import type { Person } from './person.ts';

/** Kleene's values, in the order that makes `and` the least and `not` the mirror image. */
export const NO = 0;
export const UNKNOWN = 1;
export const YES = 2;

/** A reason names this many unknown facts at most. */
const NAMED_FACTS = 5;

/** The nodes to evaluate for some people expressions, on one site. */
export interface Questions {
  site: string | undefined;
  facts: { node: number; unlisted: number }[];
  trusts: { node: number; atLeast: number }[];
  gates: number[];
}

/** The inputs that a person's fact sets. Node 0 is no input, and stands for none. */
interface Targets {
  itself: number;
  any: number;
  here: number;
  site: string | undefined;
}

/** Evaluates people expressions for one person at a time, without allocating. */
export class Examiner {
  /** By node, for the person last examined. */
  private readonly values: Uint8Array;
  private causes: Map<number, string[]> | undefined;
  private readonly targetsOf = memoize((fact: string) => this.findTargets(normalize(fact)));

  constructor(private readonly circuit: Circuit) {
    this.values = new Uint8Array(circuit.size);
  }

  prepare(literals: Literal[], site: string | undefined): Questions {
    const questions: Questions = { site, facts: [], trusts: [], gates: [] };
    for (const node of this.circuit.cone(literals)) {
      const input = this.circuit.inputs[node];
      if (!input) questions.gates.push(node);
      else if (input.kind === 'trust') questions.trusts.push({ node, atLeast: input.atLeast });
      else {
        const lacksSite = site === undefined && input.fact.startsWith('here:');
        questions.facts.push({ node, unlisted: lacksSite ? UNKNOWN : NO });
      }
    }
    return questions;
  }

  examine(person: Person, { site, facts, trusts, gates }: Questions): void {
    const { values } = this;
    this.causes = undefined;
    for (const { node, unlisted } of facts) values[node] = unlisted;
    if (facts.length > 0) {
      if (person.unknown) this.mark(person.unknown, UNKNOWN, site);
      this.mark(person.facts, YES, site);
    }
    for (const { node, atLeast } of trusts)
      values[node] = (person.trust ?? 0) >= atLeast ? YES : NO;
    for (const gate of gates) {
      let least = YES;
      for (const operand of this.circuit.operands[gate]!)
        least = Math.min(least, this.valueOf(operand));
      values[gate] = least;
    }
  }

  valueOf(literal: Literal): number {
    const value = this.values[nodeOf(literal)]!;
    return isNegated(literal) ? YES - value : value;
  }

  /** Some of the unknown facts that leave a literal undecided for the person last examined. */
  unknownFacts(literal: Literal): string[] {
    const { circuit } = this;
    const causes: Map<number, string[]> = (this.causes ??= new Map());
    const isSettled = (node: number): boolean => this.values[node] !== UNKNOWN || causes.has(node);
    for (const node of circuit.cone([literal], isSettled)) {
      const input = circuit.inputs[node];
      const facts =
        input && 'fact' in input
          ? [input.fact]
          : circuit.operands[node]!.flatMap((operand) => causes.get(nodeOf(operand)) ?? []);
      causes.set(node, [...new Set(facts)].slice(0, NAMED_FACTS));
    }
    return causes.get(nodeOf(literal)) ?? [];
  }

  private mark(facts: readonly string[], value: number, site: string | undefined): void {
    for (const fact of facts) {
      const targets = this.targetsOf(fact);
      this.values[targets.itself] = value;
      this.values[targets.any] = value;
      if (targets.here !== 0 && targets.site === site) this.values[targets.here] = value;
    }
  }

  private findTargets(fact: string): Targets {
    const find = (wanted: string): number =>
      nodeOf(this.circuit.find({ kind: 'people', fact: wanted }) ?? 0);
    const tie = splitRelation(fact);
    return {
      itself: after('here:', fact) === undefined ? find(fact) : 0,
      any: tie ? find(`any:${tie.relation}`) : 0,
      here: tie ? find(`here:${tie.relation}`) : 0,
      site: tie?.site,
    };
  }
}
