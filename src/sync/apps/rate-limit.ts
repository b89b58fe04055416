/** So many in so many milliseconds, for each app. */
export interface Limit {
  most: number;
  within: number;
}

/** Counted in memory: a browser stops the background only after as long a rest. */
export const REQUESTS: Limit = { most: 30, within: 30_000 };
export const PROMPTS: Limit = { most: 6, within: 5 * 60_000 };

/** Adds `now` to `times` and gives 0, or, at the limit, gives the seconds to wait. */
export function take(times: number[], { most, within }: Limit, now = Date.now()): number {
  // A time ahead of now comes from a clock that was set back.
  const recent = times.filter((at) => at > now - within && at <= now);
  if (recent.length >= most) return Math.ceil((Math.min(...recent) + within - now) / 1000);
  times.splice(0, times.length, ...recent, now);
  return 0;
}
