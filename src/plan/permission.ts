/** The policy's side: whom a setting may admit. */
import type { AppliedRule, PeopleSet } from '../policy/index.ts';
import type { PlanInput } from './input.ts';
import { factMatcher, onSite } from './mentions.ts';
import type { Population } from './population.ts';
import type { Setting } from './setting.ts';

export interface Permission {
  /** Whom the rules let reach all the things. A thing that is not covered takes away only denies. */
  allowed: PeopleSet;
  /** The same for each thing alone, or nothing where no rule applies to it. */
  allowedEach: (PeopleSet | undefined)[];
  coverage: 'all' | 'some' | 'none';
  /** Some rule applies: a thing is covered, or a deny is in time. */
  applies: boolean;
  /** Who is certainly kept out, by a deny that has no time limit. */
  barred: PeopleSet;
  /** People with no known account here, whom a fact of theirs keeps out. */
  unaccounted: PeopleSet;
  /** A list that could keep people out has not been read whole. */
  restsOnUnread: boolean;
  /** Whether a person's normalized fact is one that the grants ask for. */
  isGrantedBy(fact: string): boolean;
  isTimed: boolean;
  lines: number[];
  basis: string;
}

function isTimed({ statement }: AppliedRule): boolean {
  return statement.kind !== 'default' && !!(statement.from ?? statement.until ?? statement.during);
}

export function permissionFor(
  { policy, directory, site, at }: PlanInput,
  population: Population,
  things: { facts: string[] }[],
  level: Setting['level'],
): Permission {
  const { index } = population;
  const peopleIn = (rule: AppliedRule) =>
    policy.select(rule.statement.people, index, { site: site.id });
  const rules = things.map((thing) => ({ thing, ...policy.rulesFor(thing, { at }) }));
  const grants = rules.flatMap((each) => each.grants);
  const allDenies = rules.flatMap((each) => each.denies);
  const denies = allDenies.filter(({ inTime }) => inTime);

  const allowedEach = rules.map(({ thing, covered, denies: own }) => {
    if (covered) {
      const { full, preview } = policy.audience(thing, index, { at });
      return level === 'preview' ? full.or(preview) : full;
    }
    const denied = own.filter(({ inTime }) => inTime).map((deny) => peopleIn(deny).maybe);
    return denied.length > 0 ? denied.reduce((left, set) => left.minus(set), index.all) : undefined;
  });
  const allowed = allowedEach.reduce<PeopleSet>((all, set) => all.and(set ?? index.all), index.all);

  const mentioned = (rule: AppliedRule, negated: boolean): string[] =>
    policy
      .mentions(rule.statement.people)
      .filter((mention) => mention.negated === negated)
      .map(({ fact }) => fact);
  // Each rule that can keep somebody out, with the facts by which it does and whom it hits.
  const bars = [
    ...denies.map((rule) => ({ facts: mentioned(rule, false), hit: peopleIn(rule).maybe })),
    ...grants.map((rule) => ({ facts: mentioned(rule, true), hit: index.all })),
  ].filter(({ facts }) => facts.length > 0);

  let unaccounted = index.none;
  for (const { facts, hit } of bars) {
    const isBarring = factMatcher(facts, site.id);
    const having = population.where(
      ({ cohort, when }) =>
        when === 'elsewhere' &&
        !!cohort &&
        (cohort.facts.some(isBarring) || (cohort.trust > 0 && facts.includes('trust'))),
    );
    unaccounted = unaccounted.or(having.and(hit).minus(allowed));
  }

  const covered = rules.filter((each) => each.covered).length;
  return {
    allowed,
    allowedEach,
    coverage: covered === 0 ? 'none' : covered === things.length ? 'all' : 'some',
    applies: covered > 0 || denies.length > 0,
    barred: denies
      .filter((rule) => !isTimed(rule))
      .reduce((set, rule) => set.or(peopleIn(rule).sure), index.none)
      .minus(allowed),
    unaccounted,
    restsOnUnread: bars.some(({ facts }) =>
      facts.some((fact) => fact.includes(':') && directory.isUnread(onSite(fact, site.id))),
    ),
    isGrantedBy: factMatcher(
      grants.flatMap((rule) => mentioned(rule, false)),
      site.id,
    ),
    isTimed: [...grants, ...allDenies].some(isTimed),
    lines: [...new Set([...grants, ...allDenies].map(({ line }) => line))].toSorted(
      (a, b) => a - b,
    ),
    basis: things.map((thing) => policy.signature(thing)).join('+'),
  };
}
