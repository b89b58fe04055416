import { countBits, hasBit, lowestBit } from '../logic/bits.ts';
import type { Roster } from './roster.ts';

/** An immutable set of the people of one index, one bit each. */
export class PeopleSet implements Iterable<string> {
  private count: number | undefined;

  /** Sets come from an index: `index.all`, `index.where`, `select`, `audience`. */
  constructor(
    private readonly roster: Roster,
    private readonly words: Int32Array,
  ) {}

  get size(): number {
    if (this.count !== undefined) return this.count;
    const { words } = this;
    let count = 0;
    for (let index = 0; index < words.length; index++) count += countBits(words[index]!);
    return (this.count = count);
  }

  get isEmpty(): boolean {
    if (this.count !== undefined) return this.count === 0;
    const { words } = this;
    for (let index = 0; index < words.length; index++) if (words[index] !== 0) return false;
    this.count = 0;
    return true;
  }

  has(id: string): boolean {
    const position = this.roster.positionOf(id);
    return position !== undefined && this.hasAt(position);
  }

  hasAt(position: number): boolean {
    return hasBit(this.words, position);
  }

  /** In ascending order. */
  positions(): number[] {
    const positions: number[] = [];
    this.words.forEach((word, index) => {
      for (let rest = word; rest !== 0; rest &= rest - 1)
        positions.push(index * 32 + lowestBit(rest));
    });
    return positions;
  }

  *[Symbol.iterator](): Iterator<string> {
    for (const position of this.positions()) yield this.roster.idAt(position);
  }

  and(other: PeopleSet): PeopleSet {
    const mine = this.words;
    const theirs = this.wordsOf(other);
    if (other === this || this.isEmpty) return this;
    const words = this.roster.emptyWords();
    for (let index = 0; index < words.length; index++) words[index] = mine[index]! & theirs[index]!;
    return new PeopleSet(this.roster, words);
  }

  or(other: PeopleSet): PeopleSet {
    const mine = this.words;
    const theirs = this.wordsOf(other);
    if (other === this || other.isEmpty) return this;
    if (this.isEmpty) return other;
    const words = this.roster.emptyWords();
    for (let index = 0; index < words.length; index++) words[index] = mine[index]! | theirs[index]!;
    return new PeopleSet(this.roster, words);
  }

  minus(other: PeopleSet): PeopleSet {
    const mine = this.words;
    const theirs = this.wordsOf(other);
    if (other.isEmpty || this.isEmpty) return this;
    const words = this.roster.emptyWords();
    for (let index = 0; index < words.length; index++)
      words[index] = mine[index]! & ~theirs[index]!;
    return new PeopleSet(this.roster, words);
  }

  isSubsetOf(other: PeopleSet): boolean {
    const theirs = this.wordsOf(other);
    return this.words.every((word, index) => (word & ~theirs[index]!) === 0);
  }

  equals(other: PeopleSet): boolean {
    const theirs = this.wordsOf(other);
    if (other === this) return true;
    const mine = this.words;
    for (let index = 0; index < mine.length; index++)
      if (mine[index] !== theirs[index]) return false;
    return true;
  }

  private wordsOf(other: PeopleSet): Int32Array {
    if (other.roster !== this.roster) throw new TypeError('These sets are of different indexes.');
    return other.words;
  }
}
