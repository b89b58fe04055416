import { normalize, siteIn } from '../facts.ts';
import { nodeOf, type Circuit, type Literal } from '../logic/circuit.ts';
import { MAX_REMEMBERED, memoize } from '../memo.ts';
import type { Categories, Governance } from './categories.ts';
import type { CompiledRule, Rules } from './rules.ts';

export interface Thing {
  /** Unquoted. A built-in name is a fact of that name: `['picture', 'tag:eswc', 'on:bluesky']`. */
  facts: readonly string[];
}

/** All that can be said about a thing before a person and a time are given. */
export interface Resolution {
  governance: Governance;
  /** The governing rules. None when the thing is not covered. */
  grants: CompiledRule[];
  /** The denies whose things hold. */
  denies: CompiledRule[];
  isTimed: boolean;
  /** What `here:` means. A thing on no site, or on several, leaves it unknown. */
  site: string | undefined;
}

/** What a thing's fact means to this policy. Facts that mean nothing are passed over. */
interface Meaning {
  literal: Literal | undefined;
  site: string | undefined;
}

/** A node in the tree of the things seen so far. A fact that means nothing leads back to it. */
interface Branch {
  next: Map<string, Branch> | undefined;
  resolution: Resolution | undefined;
}

const NOTHING: Meaning = { literal: undefined, site: undefined };

/** Bounds the memory of the cache when each resolution lists thousands of rules. */
const RULES_PER_ENTRY = 16;

/** Finds the rules for a thing, once for all things with the same relevant facts. */
export class Resolver {
  private readonly gates: number[];
  /** By node, for the thing at hand. */
  private readonly truth: Uint8Array;
  private readonly meaningOf = memoize((fact: string) => this.interpret(normalize(fact)));
  private root = newBranch();
  private entries = 0;

  constructor(
    private readonly circuit: Circuit,
    private readonly rules: Rules,
    private readonly categories: Categories,
  ) {
    const cone = circuit.cone([...rules.grants, ...rules.denies].map(({ things }) => things));
    this.gates = [...cone].filter((node) => !circuit.inputs[node]);
    this.truth = new Uint8Array(circuit.size);
  }

  resolve({ facts }: Thing): Resolution {
    if (!Array.isArray(facts)) throw new TypeError("A thing's `facts` must be an array.");
    if (this.entries > MAX_REMEMBERED) [this.root, this.entries] = [newBranch(), 0];
    let branch = this.root;
    for (const fact of facts) branch = branch.next?.get(fact) ?? this.grow(branch, fact);
    return (branch.resolution ??= this.compute(facts.map(this.meaningOf)));
  }

  private grow(parent: Branch, fact: string): Branch {
    const branch = this.meaningOf(fact) === NOTHING ? parent : newBranch();
    (parent.next ??= new Map()).set(fact, branch);
    this.entries++;
    return branch;
  }

  private interpret(fact: string): Meaning {
    const literal = this.circuit.find({ kind: 'things', fact });
    const site = siteIn(fact);
    return literal === undefined && site === undefined ? NOTHING : { literal, site };
  }

  private compute(meanings: Meaning[]): Resolution {
    const holds = this.evaluate(meanings);
    const governance = this.categories.govern(holds);
    const grants: CompiledRule[] = governance.governing.flatMap(({ rules }) => rules);
    if (grants.length === 0 && this.rules.fallback) grants.push(this.rules.fallback);
    const denies = this.rules.denies.filter(({ things }) => holds(things));
    const sites = meanings.map(({ site }) => site).filter((site) => site !== undefined);
    this.entries += (governance.holding.length + grants.length + denies.length) / RULES_PER_ENTRY;
    return {
      governance,
      grants: grants.sort((a, b) => a.line - b.line),
      denies,
      isTimed: grants.some(isTimed) || denies.some(isTimed),
      site: sites.every((site) => site === sites[0]) ? sites[0] : undefined,
    };
  }

  private evaluate(meanings: Meaning[]): (literal: Literal) => boolean {
    const { truth, circuit } = this;
    const holds = (literal: Literal): boolean => truth[nodeOf(literal)] !== (literal & 1);
    truth.fill(0);
    for (const { literal } of meanings) if (literal !== undefined) truth[nodeOf(literal)] = 1;
    for (const gate of this.gates) truth[gate] = circuit.operands[gate]!.every(holds) ? 1 : 0;
    return holds;
  }
}

function newBranch(): Branch {
  return { next: undefined, resolution: undefined };
}

function isTimed({ schedule }: CompiledRule): boolean {
  return schedule !== undefined;
}
