import { after } from '../facts.ts';
import { isNegated, nodeOf, type Circuit, type Input, type Literal } from '../logic/circuit.ts';
import type { PeopleIndex, Selection } from './people-index.ts';

/** What a node selects. One that depends on `here:` is kept for each site. */
interface Evaluated extends Selection {
  dependsOnSite: boolean;
}

/** Evaluates people expressions as set operations over one index, each node once. */
export class Selector {
  private readonly everywhere = new Map<number, Evaluated>();
  private readonly bySite = new Map<string | undefined, Map<number, Evaluated>>();

  constructor(
    private readonly circuit: Circuit,
    readonly index: PeopleIndex,
  ) {}

  select(literal: Literal, site: string | undefined): Selection {
    const { sure, maybe } = this.known(nodeOf(literal), site) ?? this.evaluate(literal, site);
    if (!isNegated(literal)) return { sure, maybe };
    const certainlyNot = this.index.all.minus(maybe);
    return {
      sure: certainlyNot,
      maybe: sure === maybe ? certainlyNot : this.index.all.minus(sure),
    };
  }

  private known(node: number, site: string | undefined): Evaluated | undefined {
    return this.everywhere.get(node) ?? this.bySite.get(site)?.get(node);
  }

  private evaluate(literal: Literal, site: string | undefined): Evaluated {
    const here = this.bySite.get(site) ?? new Map<number, Evaluated>();
    this.bySite.set(site, here);
    for (const node of this.circuit.cone([literal], (done) => !!this.known(done, site))) {
      const input = this.circuit.inputs[node];
      const evaluated = input ? this.input(input, site) : this.gate(node, site);
      (evaluated.dependsOnSite ? here : this.everywhere).set(node, evaluated);
    }
    return this.known(nodeOf(literal), site)!;
  }

  private input(input: Input, site: string | undefined): Evaluated {
    const { index } = this;
    if (input.kind === 'trust') {
      const trusted = index.trusted(input.atLeast);
      return { sure: trusted, maybe: trusted, dependsOnSite: false };
    }
    const relation = after('here:', input.fact);
    if (relation === undefined) return { ...index.having(input.fact), dependsOnSite: false };
    if (site === undefined) return { sure: index.none, maybe: index.all, dependsOnSite: true };
    return { ...index.having(`${site}:${relation}`), dependsOnSite: true };
  }

  private gate(node: number, site: string | undefined): Evaluated {
    let [sure, maybe, dependsOnSite] = [this.index.all, this.index.all, false];
    for (const literal of this.circuit.operands[node]!) {
      const operand = this.known(nodeOf(literal), site)!;
      const isTwoValued = sure === maybe && operand.sure === operand.maybe;
      sure = isNegated(literal) ? sure.minus(operand.maybe) : sure.and(operand.sure);
      if (isTwoValued) maybe = sure;
      else maybe = isNegated(literal) ? maybe.minus(operand.sure) : maybe.and(operand.maybe);
      dependsOnSite ||= operand.dependsOnSite;
    }
    return { sure, maybe, dependsOnSite };
  }
}
