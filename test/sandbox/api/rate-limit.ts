/** Counts calls in a fixed window. */
export class RateLimit {
  used = 0;
  resetAt = 0;

  constructor(
    public limit: number,
    private readonly windowMs: number,
  ) {}

  get remaining(): number {
    return Math.max(0, this.limit - this.used);
  }

  /** Whether this call is still within the limit. */
  take(): boolean {
    if (Date.now() >= this.resetAt) {
      this.used = 0;
      this.resetAt = Date.now() + this.windowMs;
    }
    return ++this.used <= this.limit;
  }
}
