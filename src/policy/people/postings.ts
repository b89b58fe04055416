import { after, normalize, splitRelation } from '../facts.ts';
import { addBit, emptyBits } from '../logic/bits.ts';

/** Those who list one spelling of a fact: a list while they are few, then a bit set. */
export interface Posting {
  positions: number[];
  words: Int32Array | undefined;
}

type Groups = Map<string | undefined, Posting[]>;

/** A fact gets a bit set once one person in this many lists it, which bounds their memory. */
const DENSE = 256;

/** Who lists which fact. */
export class Postings {
  private readonly asWritten = new Map<string, Posting>();
  private byFact: Groups | undefined;
  private byRelation: Groups | undefined;

  constructor(private readonly size: number) {}

  add(facts: readonly string[], position: number): void {
    for (let index = 0; index < facts.length; index++) {
      const posting = this.asWritten.get(facts[index]!);
      if (!posting) this.asWritten.set(facts[index]!, { positions: [position], words: undefined });
      else if (posting.words) addBit(posting.words, position);
      else if (posting.positions.push(position) > this.size / DENSE) {
        posting.words = emptyBits(this.size);
      }
    }
  }

  /** Of a normalized fact, in any spelling. */
  of(fact: string): Posting[] {
    return (this.byFact ??= this.groupedBy((listed) => listed)).get(fact) ?? [];
  }

  /** As `of`, where `any:REL` also takes in that relation on each site. */
  acrossSites(fact: string): Posting[] {
    const relation = after('any:', fact);
    if (relation === undefined) return this.of(fact);
    this.byRelation ??= this.groupedBy((listed) => splitRelation(listed)?.relation);
    return this.of(fact).concat(this.byRelation.get(relation) ?? []);
  }

  private groupedBy(keyOf: (fact: string) => string | undefined): Groups {
    const groups: Groups = new Map();
    for (const [written, posting] of this.asWritten) {
      const key = keyOf(normalize(written));
      const group = groups.get(key);
      if (group) group.push(posting);
      else groups.set(key, [posting]);
    }
    return groups;
  }
}
