/** Groups the people who differ only in names and ids. It holds for every policy and every site. */
import { isHandleOnly } from '../people/account.ts';
import type { Directory, Person } from '../people/directory.ts';

/** A node in the tree of all descriptions, which is quicker to walk than a key is to build. */
interface Branch {
  next?: Map<unknown, Branch>;
  people?: Person[];
}

const known = new WeakMap<Directory, Person[][]>();

/** Within a group, the contacts at one position are alike too. */
export function lookalikesIn(directory: Directory): Person[][] {
  let groups = known.get(directory);
  if (groups) return groups;
  groups = [];
  const root: Branch = {};
  for (const person of directory.people) {
    const branch = branchOf(person, root);
    if (!branch.people) groups.push((branch.people = []));
    branch.people.push(person);
  }
  known.set(directory, groups);
  return groups;
}

function branchOf({ facts, trust, contacts }: Person, root: Branch): Branch {
  let branch = along(step(root, trust), facts);
  for (const contact of contacts) {
    const first = contacts.findIndex(({ id, site }) => id === contact.id && site === contact.site);
    branch = step(step(step(branch, contact.source), contact.site), first);
    branch = along(along(step(branch, isHandleOnly(contact)), contact.facts), contact.attributes);
  }
  return branch;
}

function along(from: Branch, facts: string[] = []): Branch {
  let branch = step(from, facts.length);
  for (const fact of facts) branch = step(branch, fact);
  return branch;
}

function step(from: Branch, key: unknown): Branch {
  let branch = (from.next ??= new Map()).get(key);
  if (!branch) from.next.set(key, (branch = {}));
  return branch;
}
