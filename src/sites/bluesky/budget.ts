import * as v from 'valibot';
import { SiteError } from '../site-error.ts';
import type { SiteEnv } from '../site.ts';

const HOUR = 3_600_000;
const DAY = 24 * HOUR;

/** Four fifths of the server's 5,000 and 35,000 points. The rest is left for the user's own use. */
const LIMITS = [
  { period: HOUR, points: 4000 },
  { period: DAY, points: 28_000 },
];

const Notes = v.object({ spent: v.array(v.object({ at: v.number(), points: v.number() })) });
type Spending = v.InferOutput<typeof Notes>['spent'];

/** Counts write points. The server's headers cannot: they describe one bucket, often another. */
export class Budget {
  constructor(
    private readonly env: SiteEnv,
    private readonly did: string,
  ) {}

  /** Throws `rate_limited`, with the time from which they fit, unless the points fit now. */
  async require(points: number): Promise<void> {
    const spent = await this.#spent();
    const fitsAt = Math.max(
      ...LIMITS.map((limit) => {
        let total = points;
        const mustExpire = spent.findLast((entry) => (total += entry.points) > limit.points);
        return mustExpire ? mustExpire.at + limit.period : 0;
      }),
    );
    if (fitsAt > Date.now())
      throw new SiteError('rate_limited', 'The write budget is spent.', fitsAt);
  }

  /** Call before sending, as a batch that fails costs points too. */
  async spend(points: number): Promise<void> {
    await this.require(points);
    await this.env.remember(this.did, {
      spent: [...(await this.#spent()), { at: Date.now(), points }],
    });
  }

  async #spent(): Promise<Spending> {
    const notes = await this.env.recall(this.did);
    return v.is(Notes, notes) ? notes.spent.filter(({ at }) => at > Date.now() - DAY) : [];
  }
}
