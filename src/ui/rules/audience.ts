/** The user's contacts as the engine sees them. They are indexed once, not at every edit. */
import { computed } from '@preact/signals';
import { Categories } from '../../people/categories.ts';
import type { Person } from '../../people/directory.ts';
import { cached } from '../../plan/cached.ts';
import { compile, indexPeople, normalize } from '../../policy/index.ts';
import type { Expr, PeopleSet, Policy, Selection } from '../../policy/index.ts';
import { sites } from '../../sites/index.ts';
import { connections, directory } from '../state.ts';
import { OTHER_SITE } from './model/specimens.ts';
import { tieCompleter } from './model/strangers.ts';

/** As text first, so that the progress of a sync does not count as a change. */
const siteIds = computed(() => connections.value.map(({ site }) => site).join(' '));

export const connectedSites = computed(() =>
  sites.filter(({ id }) => siteIds.value.split(' ').includes(id)),
);

export const peopleIndex = computed(() => {
  const { people, isUnread } = directory.value;
  const complete = tieCompleter(sites);
  // Most people share their facts with many others.
  const completed = new Map<string, string[]>();
  return indexPeople(
    people.map(({ id, facts, trust }) => ({
      id,
      trust,
      facts: cached(completed, facts.join('\n'), () => complete(facts)),
    })),
    { unread: isUnread },
  );
});

/** For each connected site: the people with no known account there. */
export const absentees = computed(() => {
  const categories = new Categories(directory.value, compile(''));
  return connectedSites.value.map(({ id, name }) => {
    const missing = categories.missingOn({ id: 'everyone', kind: 'named' }, id);
    return { site: name, people: peopleIndex.value.where((at) => missing.hasAt(at)) };
  });
});

/** Every fact that some contact has, the most common first. */
export const knownFacts = computed(() => {
  const counts = new Map<string, number>();
  for (const { facts } of directory.value.people) {
    for (const fact of facts) counts.set(fact, (counts.get(fact) ?? 0) + 1);
  }
  const sorted = [...counts].sort(([, a], [, b]) => b - a).map(([fact]) => fact);
  return [...new Map(sorted.map((fact) => [normalize(fact), fact])).values()];
});

/** Who is in an expression on at least one connected site. */
export function membersOf(expr: Expr, policy: Policy): Selection {
  const ids = connectedSites.value.map(({ id }) => id);
  return (ids.length > 0 ? ids : [OTHER_SITE])
    .map((site) => policy.select(expr, peopleIndex.value, { site }))
    .reduce((a, b) => ({ sure: a.sure.or(b.sure), maybe: a.maybe.or(b.maybe) }));
}

export function peopleIn(set: PeopleSet, limit = Infinity): Person[] {
  const { people } = directory.value;
  const found: Person[] = [];
  for (let at = 0; at < people.length && found.length < Math.min(limit, set.size); at++) {
    if (set.hasAt(at)) found.push(people[at]!);
  }
  return found;
}
