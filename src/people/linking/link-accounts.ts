/** Joins accounts into persons. Where links contradict each other, it links less. */
import type { Account } from '../account.ts';
import type { LinkDecision } from '../contact.ts';
import type { Link } from '../directory.ts';
import { append, groupBy } from '../multimap.ts';
import { likeness } from '../names.ts';
import type { Survey } from '../survey.ts';
import { DisjointSets } from './disjoint-sets.ts';
import type { Hint } from './proofs.ts';

export interface Linking {
  accounts: Map<string, Account>;
  /** Each set is a person. */
  sets: DisjointSets;
  /** The links in force. */
  links: Link[];
  hints: Hint[];
  /** The pairs that the user says are not the same. */
  rejections: LinkDecision[];
}

/** From the surest kind of link to the least sure. A later round never undoes an earlier one. */
const ROUNDS: Link['kind'][][] = [
  ['user'],
  ['same_account', 'move', 'bridge'],
  ['mutual'],
  ['address_book'],
];

export function linkAccounts(found: Survey, decisions: LinkDecision[]): Linking {
  const { accounts } = found;
  const [proofs, hints] = [[...found.proofs], [...found.hints]];
  const present = decisions.filter(({ a, b }) => accounts.has(a) && accounts.has(b));
  for (const { a, b, same, holders } of present) {
    const isStale = holders && [a, b].some((key) => accounts.get(key)!.hasLeft(holders[key]));
    if (same && !isStale) proofs.push({ a, b, kind: 'user' });
  }

  const rejections = present.filter(({ same }) => !same);
  const linking: Linking = { accounts, sets: new DisjointSets(), links: [], hints, rejections };
  for (const kinds of ROUNDS) {
    const round = proofs.filter(({ kind }) => kinds.includes(kind));
    const { kept, doubted } = withoutCrowds(withoutRejected(round, linking), linking);
    for (const link of kept) {
      linking.sets.join(link.a, link.b);
      linking.links.push(link);
    }
    for (const { a, b, kind } of doubted) {
      hints.push({ from: accounts.get(a)!, to: accounts.get(b)!, kind, doubt: 'joins_others' });
    }
  }
  return linking;
}

/** The persons that there would be with these links too. */
function chainsOf(links: Link[], sets: DisjointSets): (key: string) => string {
  const chains = new DisjointSets();
  for (const { a, b } of links) chains.join(sets.find(a), sets.find(b));
  return (key) => chains.find(sets.find(key));
}

/**
 * Where a chain would join two who are not the same, nobody can tell which of its links is wrong.
 * So a link stays only if both of its ends are kept apart from exactly the same others, and an
 * account between the two goes to neither.
 */
function withoutRejected(links: Link[], { sets, rejections }: Linking): Link[] {
  if (rejections.length === 0) return links;
  const direct = new Set(rejections.map(({ a, b }) => pairKey(sets.find(a), sets.find(b))));
  const allowed = links.filter(({ a, b }) => !direct.has(pairKey(sets.find(a), sets.find(b))));

  const chainOf = chainsOf(allowed, sets);
  const apart = new Map<string, string[]>();
  for (const { a, b } of rejections) {
    if (chainOf(a) !== chainOf(b)) continue;
    append(apart, sets.find(a), sets.find(b));
    append(apart, sets.find(b), sets.find(a));
  }
  const apartFrom = (key: string): string =>
    JSON.stringify([...new Set(apart.get(sets.find(key)))].toSorted());
  return apart.size === 0 ? allowed : allowed.filter(({ a, b }) => apartFrom(a) === apartFrom(b));
}

export function pairKey(a: string, b: string): string {
  return a < b ? `${a}\n${b}` : `${b}\n${a}`;
}

/**
 * A team's account and its members link to each other, and two address-book entries may list one
 * family account. Such a chain shows in different names on one site, and links nobody.
 */
function withoutCrowds(
  links: Link[],
  { accounts, sets, links: earlier }: Linking,
): { kept: Link[]; doubted: Link[] } {
  const kind = links[0]?.kind;
  if (kind !== 'mutual' && kind !== 'address_book') return { kept: links, doubted: [] };

  // One entry may well list two accounts on one site, so there only the entries are compared.
  const keys =
    kind === 'mutual'
      ? [...links, ...earlier].flatMap(({ a, b }) => [a, b])
      : links.map(({ a }) => a);
  const members = [...new Set(keys)].map((key) => accounts.get(key)!);
  const chainOf = chainsOf(links, sets);
  const crowds = new Set<string>();
  for (const [first, ...others] of groupBy(
    members,
    ({ key, site }) => `${site} ${chainOf(key)}`,
  ).values()) {
    const isOther = (other: Account): boolean =>
      sets.find(other.key) !== sets.find(first!.key) && !lookAlike(first!, other);
    if (others.some(isOther)) crowds.add(chainOf(first!.key));
  }
  return {
    kept: links.filter(({ a }) => !crowds.has(chainOf(a))),
    doubted: links.filter(({ a }) => crowds.has(chainOf(a))),
  };
}

function lookAlike(a: Account, b: Account): boolean {
  return likeness(a.words, b.words) === 'same' || (a.stem !== '' && a.stem === b.stem);
}
