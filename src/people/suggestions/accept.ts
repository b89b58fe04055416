/** Accepting many suggestions at once, without letting through what needs a closer look. */
import type { LinkDecision } from '../contact.ts';
import type { Directory, Person } from '../directory.ts';
import { gatherAccounts } from '../account.ts';
import { DisjointSets } from '../linking/disjoint-sets.ts';
import { placeOf } from './candidates.ts';
import type { Suggestion } from './suggest.ts';

export interface BulkPlan<Item> {
  accepted: Item[];
  /** These have a caution, or together with the others would join people who seem to be two. */
  heldBack: Item[];
}

export function planBulkAccept<Item extends Suggestion>(
  suggestions: Item[],
  directory: Directory,
  earlier: LinkDecision[],
): BulkPlan<Item> {
  const peopleOf = ({ a, b }: Suggestion): Person[] =>
    [a, b].flatMap((key) => directory.personOf(key) ?? []);
  const clear = suggestions.filter(
    (one) => one.cautions.length === 0 && peopleOf(one).length === 2,
  );

  const chains = new DisjointSets();
  for (const [one, other] of clear.map(peopleOf)) chains.join(one!.id, other!.id);
  const doubtful = new Set<string>();
  const taken = new Map<string, Person>();
  for (const person of new Set(clear.flatMap(peopleOf))) {
    const chain = chains.find(person.id);
    for (const account of gatherAccounts(person.contacts).values()) {
      const place = `${placeOf(account)}\n${chain}`;
      if ((taken.get(place) ?? person) !== person) doubtful.add(chain);
      taken.set(place, person);
    }
  }
  for (const { a, b, same } of earlier) {
    const [one, other] = [a, b].map((key) => directory.personOf(key)?.id);
    if (!same && one && other && chains.find(one) === chains.find(other)) {
      doubtful.add(chains.find(one));
    }
  }

  const accepted = new Set(clear.filter((one) => !doubtful.has(chains.find(peopleOf(one)[0]!.id))));
  return {
    accepted: [...accepted],
    heldBack: suggestions.filter((one) => !accepted.has(one)),
  };
}
