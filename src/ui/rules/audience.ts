/** The user's contacts as the engine sees them. They are indexed once, not at every edit. */
import { computed, effect } from '@preact/signals';
import { Categories } from '../../people/categories.ts';
import type { Person } from '../../people/directory.ts';
import { cached } from '../../plan/cached.ts';
import { Relations } from '../../plan/relations.ts';
import { after, splitRelation } from '../../policy/facts.ts';
import { compile, indexPeople, normalize } from '../../policy/index.ts';
import type { Expr, Mention, PeopleSet, Policy, Selection } from '../../policy/index.ts';
import { CONTACT_FACT, personFact } from '../../profile/card/things.ts';
import { sites } from '../../sites/index.ts';
import type { Site } from '../../sites/site.ts';
import { card, connections, directory, peopleRecords } from '../state.ts';
import { OTHER_SITE } from './model/specimens.ts';
import { tieCompleter } from './model/strangers.ts';
import { namesOfFacts } from './wording/names.ts';

effect(() => {
  const added = peopleRecords.value.contacts.filter(({ facts }) => facts.includes(CONTACT_FACT));
  namesOfFacts.value = new Map([
    ...card.value.files.map(({ id, title }) => [`file:${id}`, title] as const),
    // Names can be copied, so the WebID stands beside each.
    ...added.map(
      ({ id, name, handle = id }) =>
        [normalize(personFact(id)), name === id ? handle : `${name} (${handle})`] as const,
    ),
  ]);
});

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

/**
 * The lists behind a mentioned fact that are not known in full, with `here:` on the given sites.
 * A site that is not turned on has a warning of its own, and is left out.
 */
export function unreadLists({ fact: written }: Mention, on = connectedSites.value): string[] {
  const { isUnread, sources } = directory.value;
  const relation = after('here:', written);
  const facts = relation ? on.map(({ id }) => `${id}:${relation}`) : [written];
  const origins = [...on.map(({ id }) => id), ...sources.map(({ origin }) => origin)];
  return facts.filter((fact) => {
    const tie = splitRelation(fact);
    const isList = tie ? origins.includes(tie.site) : fact.startsWith('any:');
    return isList && !fact.endsWith(':signed_in') && isUnread(fact);
  });
}

/** False for a tie that its site does not have, such as friends on Bluesky. Nobody has that one. */
export function canExist(fact: string): boolean {
  const tie = splitRelation(fact);
  const site = sites.find(({ id }) => id === tie?.site);
  return !tie || !site || tie.relation.includes(':') || offersTie(site, tie.relation);
}

export function offersTie(site: Site, relation: string): boolean {
  return new Relations(site).names.has(relation);
}

/** Who is certainly in an expression, and how many more may be, on lists that were read in part. */
export function headcount(expr: Expr, policy: Policy): { sure: PeopleSet; unsure: number } {
  const { sure, maybe } = membersOf(expr, policy);
  const isPartial = policy.mentions(expr).some((mention) => unreadLists(mention).some(canExist));
  return { sure, unsure: isPartial ? maybe.size - sure.size : 0 };
}

export function peopleIn(set: PeopleSet, limit = Infinity): Person[] {
  const { people } = directory.value;
  const found: Person[] = [];
  for (let at = 0; at < people.length && found.length < Math.min(limit, set.size); at++) {
    if (set.hasAt(at)) found.push(people[at]!);
  }
  return found;
}
