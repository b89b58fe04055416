/** The pairs of people that are worth comparing, found in about linear time. */
import { isHandleOnly } from '../account.ts';
import type { Account } from '../account.ts';
import type { Linking } from '../linking/link-accounts.ts';
import type { Hint } from '../linking/proofs.ts';
import { append, groupBy } from '../multimap.ts';
import { traitsOf } from './traits.ts';
import type { Trait, TraitKind } from './traits.ts';

/** A trait that more people have says too little to pair them all. This bounds the work. */
export const MAX_BLOCK = 24;

export interface Profile {
  /** The person's id. */
  id: string;
  position: number;
  accounts: Account[];
  /** Where they have an account. A site's handles from a file count as a place of their own. */
  places: string[];
  /** The traits that others have too, each under the list of everyone who has it. */
  shared: Map<Profile[], Trait>;
}

export interface Candidate {
  one: Profile;
  other: Profile;
  hints: Hint[];
}

export function findCandidates({ accounts, sets, hints, rejections }: Linking): Candidate[] {
  const profiles = new Map<string, Profile>();
  for (const [id, own] of groupBy(accounts.values(), ({ key }) => sets.find(key))) {
    const places = own.map(placeOf);
    profiles.set(id, { id, position: profiles.size, accounts: own, places, shared: new Map() });
  }
  const profileOf = (key: string): Profile => profiles.get(sets.find(key))!;
  const numberOf = (a: Profile, b: Profile): number =>
    Math.min(a.position, b.position) * profiles.size + Math.max(a.position, b.position);

  const rejected = new Set(rejections.map(({ a, b }) => numberOf(profileOf(a), profileOf(b))));
  const pairs = new Map<number, Candidate>();
  function pair(a: Profile, b: Profile): Candidate | undefined {
    const number = numberOf(a, b);
    if (a === b || rejected.has(number)) return undefined;
    const [one, other] = a.id < b.id ? [a, b] : [b, a];
    if (!pairs.has(number)) pairs.set(number, { one, other, hints: [] });
    return pairs.get(number);
  }

  for (const { kind, block } of shareTraits(profiles.values())) {
    // Colleagues and neighbours are no candidates: an attribute only backs up other evidence.
    if (block.length > MAX_BLOCK || kind === 'attribute') continue;
    block.forEach((a, index) => {
      for (let next = index + 1; next < block.length; next++) pair(a, block[next]!);
    });
  }
  for (const hint of hints)
    pair(profileOf(hint.from.key), profileOf(hint.to.key))?.hints.push(hint);
  return [...pairs.values()];
}

/** Fills in each profile's `shared`, and gives each block of two or more. */
function* shareTraits(
  profiles: Iterable<Profile>,
): Generator<{ kind: TraitKind; block: Profile[] }> {
  const holders = new Map<TraitKind, Map<string, { profile: Profile; trait: Trait }[]>>();
  for (const profile of profiles) {
    for (const account of profile.accounts) {
      for (const trait of traitsOf(account)) {
        if (!holders.has(trait.kind)) holders.set(trait.kind, new Map());
        append(holders.get(trait.kind)!, trait.key, { profile, trait });
      }
    }
  }
  for (const [kind, byKey] of holders) {
    for (const held of byKey.values()) {
      if (held[0]!.profile === held.at(-1)!.profile) continue;
      const block: Profile[] = [];
      for (const { profile, trait } of held) {
        const known = profile.shared.get(block);
        if (!known) block.push(profile);
        if (!known || known.mark === 'from_name' || trait.mark === 'verified') {
          profile.shared.set(block, trait);
        }
      }
      yield { kind, block };
    }
  }
}

export function placeOf(account: Account): string {
  return isHandleOnly(account) ? `${account.site} handle` : account.site;
}

/** Most people have one account on a site, so two there are most likely two people. */
export function overlap(one: Profile, other: Profile): boolean {
  return one.places.some((place) => other.places.includes(place));
}
