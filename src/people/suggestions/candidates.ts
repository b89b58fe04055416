/** The pairs of people that are worth comparing, found in about linear time. */
import { isHandleOnly } from '../account.ts';
import type { Account } from '../account.ts';
import { pairKey } from '../linking/link-accounts.ts';
import type { Linking } from '../linking/link-accounts.ts';
import type { Hint } from '../linking/proofs.ts';
import { append, groupBy } from '../multimap.ts';
import { traitsOf } from './traits.ts';
import type { Trait } from './traits.ts';

/** A trait that more people have says too little to pair them all. This bounds the work. */
export const MAX_BLOCK = 24;

export interface Profile {
  /** The person's id. */
  id: string;
  accounts: Account[];
  /** Where they have an account. A site's handles from a file count as a place of their own. */
  places: string[];
  /** By kind and key. */
  traits: Map<string, Trait>;
}

export interface Candidate {
  one: Profile;
  other: Profile;
  hints: Hint[];
}

export interface Candidates {
  pairs: Candidate[];
  /** Everyone with a trait, by its kind and key. */
  holders: Map<string, Profile[]>;
}

export function findCandidates({ accounts, sets, hints, rejections }: Linking): Candidates {
  const profiles = new Map<string, Profile>();
  const holders = new Map<string, Profile[]>();
  for (const [id, own] of groupBy(accounts.values(), ({ key }) => sets.find(key))) {
    const profile = { id, accounts: own, places: own.map(placeOf), traits: traitsByKey(own) };
    profiles.set(id, profile);
    for (const key of profile.traits.keys()) append(holders, key, profile);
  }

  const rejected = new Set(rejections.map(({ a, b }) => pairKey(sets.find(a), sets.find(b))));
  const pairs = new Map<string, Candidate>();
  function pair(a: Profile, b: Profile): Candidate | undefined {
    const key = pairKey(a.id, b.id);
    if (a === b || rejected.has(key)) return undefined;
    const [one, other] = a.id < b.id ? [a, b] : [b, a];
    if (!pairs.has(key)) pairs.set(key, { one, other, hints: [] });
    return pairs.get(key);
  }

  for (const [key, block] of holders) {
    // Colleagues and neighbours are no candidates: an attribute only backs up other evidence.
    if (block.length > MAX_BLOCK || key.startsWith('attribute ')) continue;
    block.forEach((a, index) => {
      for (let next = index + 1; next < block.length; next++) pair(a, block[next]!);
    });
  }
  const profileOf = ({ key }: Account): Profile => profiles.get(sets.find(key))!;
  for (const hint of hints) pair(profileOf(hint.from), profileOf(hint.to))?.hints.push(hint);
  return { pairs: [...pairs.values()], holders };
}

function traitsByKey(accounts: Account[]): Map<string, Trait> {
  const traits = new Map<string, Trait>();
  for (const trait of accounts.flatMap(traitsOf)) {
    const key = `${trait.kind} ${trait.key}`;
    const known = traits.get(key);
    if (!known || known.mark === 'from_name' || trait.mark === 'verified') traits.set(key, trait);
  }
  return traits;
}

export function placeOf(account: Account): string {
  return isHandleOnly(account) ? `${account.site} handle` : account.site;
}

/** Most people have one account on a site, so two there are most likely two people. */
export function overlap(one: Profile, other: Profile): boolean {
  return one.places.some((place) => other.places.includes(place));
}
