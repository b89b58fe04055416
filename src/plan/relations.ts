/** The combinations of relations that somebody may have on a site. */
import { cached } from './cached.ts';
import type { SiteModel } from './setting.ts';

export class Relations {
  /** Every relation that the planner works out itself, rather than taking it as a fact. */
  readonly names: Set<string>;
  readonly #site: SiteModel;
  readonly #variants = new Map<string, string[][]>();

  constructor(site: SiteModel) {
    this.#site = site;
    const declared = site.relations.flatMap(({ name, implies = [] }) => [name, ...implies]);
    this.names = new Set(['signed_in', 'mutual', ...declared]);
  }

  /** These relations of a signed-in person with all that follow from them, sorted. */
  closure(relations: Iterable<string>): string[] {
    const all = new Set(['signed_in', ...relations]);
    // A set visits what is added to it on the way, so this follows chains too.
    for (const name of all) {
      const relation = this.#site.relations.find((each) => each.name === name);
      for (const implied of relation?.implies ?? []) all.add(implied);
      if (all.has('follower') && all.has('following')) all.add('mutual');
    }
    return [...all].toSorted();
  }

  /** The closures of `base` with each subset of `extras`, without repeats. `base` comes first. */
  variants(base: string[], extras: string[]): string[][] {
    return cached(this.#variants, `${base}|${extras}`, () => {
      const found = new Map([[String(this.closure(base)), this.closure(base)]]);
      for (const extra of extras) {
        for (const variant of Array.from(found.values())) {
          const wider = this.closure([...variant, extra]);
          found.set(String(wider), wider);
        }
      }
      return [...found.values()];
    });
  }
}
