import { isNegated, keyOf, nodeOf, type Circuit, type Literal } from '../logic/circuit.ts';
import type { Resolution } from './resolver.ts';

/** Digests what the rules say, with definitions written out, and nothing of where they stand. */
export class Signer {
  private readonly digests = new Map<number, string>();

  constructor(private readonly circuit: Circuit) {}

  sign({ grants, denies }: Resolution): string {
    const rules = [...grants, ...denies].map(({ statement, things, people, priority, schedule }) =>
      JSON.stringify([statement.kind, this.of(things), this.of(people), priority, schedule]),
    );
    return digest([...new Set(rules)].sort().join());
  }

  private of(literal: Literal): string {
    const { circuit, digests } = this;
    const signed = (part: Literal): string =>
      `${isNegated(part) ? '-' : '+'}${digests.get(nodeOf(part))}`;
    for (const node of circuit.cone([literal], (done) => digests.has(done))) {
      const input = circuit.inputs[node];
      const content = input ? keyOf(input) : circuit.operands[node]!.map(signed).sort().join();
      digests.set(node, digest(content));
    }
    return signed(literal);
  }
}

/** FNV-1a with 64 bits. It tells edits apart, and is no defence against a forger. */
function digest(text: string): string {
  let hash = 0xcbf29ce484222325n;
  for (let index = 0; index < text.length; index++) {
    hash = BigInt.asUintN(64, (hash ^ BigInt(text.charCodeAt(index))) * 0x100000001b3n);
  }
  return hash.toString(16).padStart(16, '0');
}
