import type { PeopleSet } from '../people/people-set.ts';
import type { Selector } from '../people/selector.ts';
import type { Resolution } from './resolver.ts';
import { isInTime } from './time.ts';

/** The two sets are disjoint. */
export interface Audience {
  full: PeopleSet;
  preview: PeopleSet;
}

/** Steps 5 to 7 for everyone at once. */
export function audienceOf(
  { grants, denies, site }: Resolution,
  selector: Selector,
  clock: number,
): Audience {
  // From the highest priority down, denies first: a grant then meets just those that beat it.
  const rules = [...denies, ...grants]
    .filter(({ schedule }) => isInTime(schedule, clock))
    .sort((a, b) => b.priority - a.priority);
  const { none } = selector.index;
  let [denied, full, preview] = [none, none, none];
  for (const { kind, people } of rules) {
    const { sure, maybe } = selector.select(people, site);
    if (kind === 'deny') denied = denied.or(maybe);
    else if (kind === 'allow') full = full.or(sure.minus(denied));
    else preview = preview.or(sure.minus(denied));
  }
  return { full, preview: preview.minus(full) };
}
