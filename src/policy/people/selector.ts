import { after } from '../facts.ts';
import {
  isNegated,
  literalOf,
  negate,
  nodeOf,
  type Circuit,
  type Input,
  type Literal,
} from '../logic/circuit.ts';
import type { PeopleIndex, Selection } from './people-index.ts';

/** What a literal selects. One that depends on `here:` is kept for each site. */
interface Evaluated extends Selection {
  dependsOnSite: boolean;
}

/** Evaluates people expressions as set operations over one index, each part once. */
export class Selector {
  private readonly everywhere = new Map<Literal, Evaluated>();
  private readonly bySite = new Map<string | undefined, Map<Literal, Evaluated>>();

  constructor(
    private readonly circuit: Circuit,
    readonly index: PeopleIndex,
  ) {}

  select(literal: Literal, site: string | undefined): Selection {
    return this.known(literal, site) ?? this.evaluate(literal, site);
  }

  private known(literal: Literal, site: string | undefined): Evaluated | undefined {
    return this.everywhere.get(literal) ?? this.bySite.get(site)?.get(literal);
  }

  private keep(literal: Literal, site: string | undefined, evaluated: Evaluated): Evaluated {
    if (evaluated.dependsOnSite && !this.bySite.has(site)) this.bySite.set(site, new Map());
    (evaluated.dependsOnSite ? this.bySite.get(site)! : this.everywhere).set(literal, evaluated);
    return evaluated;
  }

  private evaluate(literal: Literal, site: string | undefined): Evaluated {
    const isDone = (node: number): boolean => this.known(literalOf(node), site) !== undefined;
    for (const node of this.circuit.cone([literal], isDone)) {
      const input = this.circuit.inputs[node];
      this.keep(literalOf(node), site, input ? this.input(input, site) : this.gate(node, site));
    }
    if (!isNegated(literal)) return this.known(literal, site)!;
    const opposite = this.known(negate(literal), site)!;
    const sure = this.index.all.minus(opposite.maybe);
    const maybe = opposite.sure === opposite.maybe ? sure : this.index.all.minus(opposite.sure);
    return this.keep(literal, site, { sure, maybe, dependsOnSite: opposite.dependsOnSite });
  }

  private input(input: Input, site: string | undefined): Evaluated {
    const { index } = this;
    if (input.kind === 'trust') {
      const trusted = index.trusted(input.atLeast);
      return { sure: trusted, maybe: trusted, dependsOnSite: false };
    }
    const relation = after('here:', input.fact);
    const dependsOnSite = relation !== undefined;
    if (dependsOnSite && !site) return { sure: index.none, maybe: index.all, dependsOnSite };
    const { sure, maybe } = index.having(dependsOnSite ? `${site}:${relation}` : input.fact);
    return { sure, maybe, dependsOnSite };
  }

  private gate(node: number, site: string | undefined): Evaluated {
    let sure = this.index.all;
    let maybe = sure;
    let dependsOnSite = false;
    for (const literal of this.circuit.operands[node]!) {
      const operand = this.known(literalOf(nodeOf(literal)), site)!;
      // With nothing unknown the two sets are one object, and the work is done once.
      const isTwoValued = sure === maybe && operand.sure === operand.maybe;
      sure = isNegated(literal) ? sure.minus(operand.maybe) : sure.and(operand.sure);
      if (isTwoValued) maybe = sure;
      else maybe = isNegated(literal) ? maybe.minus(operand.sure) : maybe.and(operand.maybe);
      dependsOnSite ||= operand.dependsOnSite;
    }
    return { sure, maybe, dependsOnSite };
  }
}
