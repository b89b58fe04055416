export class OverBudget extends Error {}

/** Counts steps, not time, so that a policy is accepted or refused alike on every machine. */
export class Budget {
  constructor(private left: number) {}

  spend(steps: number): void {
    this.left -= steps;
    if (this.left < 0) throw new OverBudget();
  }
}
