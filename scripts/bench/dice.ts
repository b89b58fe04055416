export class Dice {
  constructor(private state: number) {}

  /** A linear congruential generator, so that a seed always gives the same data. */
  next(): number {
    this.state = (Math.imul(this.state, 1664525) + 1013904223) >>> 0;
    return this.state / 2 ** 32;
  }

  chance(rate: number): boolean {
    return this.next() < rate;
  }

  below(limit: number): number {
    return Math.floor(this.next() * limit);
  }

  pick<T>(choices: readonly T[]): T {
    return choices[this.below(choices.length)]!;
  }
}
