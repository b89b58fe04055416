import { StatementError } from '../error.ts';

/** In milliseconds. */
export const TIME_LIMIT = 10_000;

export function outOfTime(limit: number): StatementError {
  return new StatementError('statements_time_limit', { seconds: limit / 1000 });
}

/** Ends work that runs too long. Nothing is answered then, as a deny may not have been reached. */
export class Deadline {
  readonly #limit: number;
  readonly #end: number;
  #steps = 0;

  constructor(limit: number) {
    this.#limit = limit;
    this.#end = performance.now() + limit;
  }

  step(): void {
    if (++this.#steps % 4096 === 0 && performance.now() > this.#end) throw outOfTime(this.#limit);
  }
}
