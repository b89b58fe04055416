/** The decisions to store when the user merges, splits or rejects. A new one replaces an old one. */
import { gatherAccounts } from '../account.ts';
import type { Account } from '../account.ts';
import type { LinkDecision } from '../contact.ts';
import type { Person } from '../directory.ts';

/** A merge decides on every pair of accounts, so it has a limit. */
export const MAX_MERGED = 20;

/** Deciding on every pair overrides each earlier "not the same" between them. */
export function merge(people: Person[], at: number): LinkDecision[] {
  if (people.length > MAX_MERGED) {
    throw new RangeError(`At most ${MAX_MERGED} people can be merged at once.`);
  }
  const sides = people.map(accountsOf);
  return sides.flatMap((side, index) => decideAll(side, sides.slice(index + 1).flat(), true, at));
}

export function reject(one: Person, other: Person, at: number): LinkDecision[] {
  return decideAll(accountsOf(one), accountsOf(other), false, at);
}

/** The other accounts stay together as far as their own links hold them. */
export function split(person: Person, account: string, at: number): LinkDecision[] {
  const accounts = accountsOf(person);
  const leaving = accounts.filter(({ key }) => key === account);
  const staying = accounts.filter(({ key }) => key !== account);
  return decideAll(leaving, staying, false, at);
}

function accountsOf({ contacts }: Person): Account[] {
  return [...gatherAccounts(contacts).values()];
}

function decideAll(ones: Account[], others: Account[], same: boolean, at: number): LinkDecision[] {
  return ones.flatMap((one) =>
    others.map((other): LinkDecision => {
      const [a, b] = one.key < other.key ? [one.key, other.key] : [other.key, one.key];
      const named = [one, other].flatMap(({ key, holder }) => (holder ? [[key, holder]] : []));
      return { a, b, same, at, ...(named.length > 0 && { holders: Object.fromEntries(named) }) };
    }),
  );
}
