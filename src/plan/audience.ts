/** The site's side: whom a value really admits. */
import type { PeopleSet } from '../policy/index.ts';
import type { Population } from './population.ts';
import type { Option, Setting, SiteModel } from './setting.ts';
import type { Value } from './site-state.ts';

/** The option of each setting that others depend on, by its id. */
export type Locks = ReadonlyMap<string, string | undefined>;

export function lockIds({ settings }: SiteModel): Set<string> {
  return new Set(
    settings.flatMap(({ options }) => options.flatMap(({ needs }) => needs?.setting ?? [])),
  );
}

export function optionOf(setting: Setting, value: Value | undefined): Option | undefined {
  return setting.options.find(({ id }) => id === value?.option);
}

/** A lock whose value is unknown counts as open. */
export function baseAudience(population: Population, option: Option, locks: Locks): PeopleSet {
  const { needs, admits } = option;
  const isOpen = needs && locks.get(needs.setting) !== needs.option;
  return population.admittedBy(isOpen ? needs.otherwise : admits);
}

/** A block stops nobody who can log out and look. */
export function lessBlocked(population: Population, setting: Setting, rows: PeopleSet): PeopleSet {
  if (!setting.blockable || population.loggedOut.isSubsetOf(rows)) return rows;
  return rows.minus(population.where(({ cohort }) => !!cohort?.blocked));
}

export function withList(
  population: Population,
  base: PeopleSet,
  effect: 'add' | 'remove',
  listed: PeopleSet,
): PeopleSet {
  return effect === 'add' ? base.or(listed.and(population.today)) : base.minus(listed);
}

/** Undefined when the value, or who is on its list, is unknown. */
export function audienceOf(
  population: Population,
  setting: Setting,
  value: Value | undefined,
  locks: Locks,
): PeopleSet | undefined {
  const option = optionOf(setting, value);
  if (!value || (option?.list && !value.members)) return undefined;
  const base =
    value.admits === undefined
      ? option && baseAudience(population, option, locks)
      : population.admittedBy(value.admits);
  if (!base) return undefined;
  const listed = value.members ? population.onList(value.members) : population.index.none;
  return lessBlocked(
    population,
    setting,
    withList(population, base, option?.list?.effect ?? 'add', listed),
  );
}
