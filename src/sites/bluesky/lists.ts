import { COLLECTION, creation, deletion, pointsOf, type Operation, type Repo } from './repo.ts';

/** Lists are public, so ours say nothing of why someone is on them. The description marks them. */
const MANAGED = {
  purpose: 'app.bsky.graph.defs#curatelist',
  name: 'Can reply',
  description: 'People who can reply to some posts. Kept up to date by Hedgerow.',
};

export interface List {
  uri: string;
  rkey: string;
  /** Absent when the list was deleted. Its items outlive it, and a gate still admits them. */
  name?: string;
  managed: boolean;
  items: { rkey: string; subject: string }[];
  /** Sorted, and each once. */
  members: string[];
}

/** The user's lists, by their addresses. */
export type Lists = Map<string, List>;

export function readLists(repo: Repo): Promise<Lists> {
  return repo.once('lists', async () => {
    const prefix = repo.uri(COLLECTION.list, '');
    const lists: Lists = new Map();
    const at = (uri: string): List => {
      const list = lists.get(uri) ?? {
        uri,
        rkey: uri.slice(prefix.length),
        managed: false,
        items: [],
        members: [],
      };
      lists.set(uri, list);
      return list;
    };
    for (const [rkey, { name, purpose, description }] of await repo.all(COLLECTION.list)) {
      const list = at(prefix + rkey);
      if (typeof name === 'string') list.name = name;
      list.managed = purpose === MANAGED.purpose && description === MANAGED.description;
    }
    for (const [rkey, { list, subject }] of await repo.all(COLLECTION.listItem)) {
      if (typeof list !== 'string' || typeof subject !== 'string') continue;
      if (list.startsWith(prefix)) at(list).items.push({ rkey, subject });
    }
    for (const list of lists.values())
      list.members = distinct(list.items.map(({ subject }) => subject));
    return lists;
  });
}

export function distinct(members: string[]): string[] {
  return [...new Set(members)].toSorted();
}

/** The people that some gates of one batch shall admit by a list, and those gates' keys. */
export interface Audience {
  members: string[];
  gates: Set<string>;
}

/**
 * Finds a managed list for each audience: one that matches already, else one that no other gate
 * names, edited in place, else a new one. `namedBy` gives the keys of the gates that name a list.
 */
export function provideLists(
  repo: Repo,
  lists: Lists,
  audiences: Audience[],
  namedBy: (uri: string) => string[],
): { uris: Map<Audience, string>; operations: Operation[] } {
  const managed = [...lists.values()].filter((list) => list.managed);
  const uris = new Map<Audience, string>();
  for (const audience of audiences) {
    const exact = managed.find(({ members }) => members.join() === audience.members.join());
    if (exact) uris.set(audience, exact.uri);
  }

  const operations: Operation[] = [];
  for (const audience of audiences.filter((each) => !uris.has(each))) {
    const taken = new Set(uris.values());
    const [cheapest] = managed
      .filter(({ uri }) => !taken.has(uri) && namedBy(uri).every((key) => audience.gates.has(key)))
      .map((list) => ({ uri: list.uri, steps: refill(list, audience.members) }))
      .toSorted((a, b) => pointsOf(a.steps) - pointsOf(b.steps));
    const { uri, steps } = cheapest ?? newList(repo, audience.members);
    uris.set(audience, uri);
    operations.push(...steps);
  }
  // Take people off before putting any on.
  const isRemoval = ({ action }: Operation): number => Number(action === 'delete');
  return { uris, operations: operations.toSorted((a, b) => isRemoval(b) - isRemoval(a)) };
}

/** The items go first: without their list nothing would mark them as ours. */
export function removeList(list: List): Operation[] {
  return [...refill(list, []), deletion(COLLECTION.list, list.rkey)];
}

function refill({ uri, items }: Pick<List, 'uri' | 'items'>, members: string[]): Operation[] {
  const wanted = new Set(members);
  const present = new Set(items.map(({ subject }) => subject));
  const leaving = items.filter(({ subject }) => !wanted.has(subject));
  const joining = members.filter((subject) => !present.has(subject));
  return [
    ...leaving.map(({ rkey }) => deletion(COLLECTION.listItem, rkey)),
    ...joining.map((subject) => creation(COLLECTION.listItem, { list: uri, subject })),
  ];
}

function newList(repo: Repo, members: string[]): { uri: string; steps: Operation[] } {
  const rkey = newRecordKey();
  const uri = repo.uri(COLLECTION.list, rkey);
  return {
    uri,
    steps: [creation(COLLECTION.list, MANAGED, rkey), ...refill({ uri, items: [] }, members)],
  };
}

let lastMicrosecond = 0;

/** A timestamp identifier. Making it ourselves lets a list, its items and its gates share a call. */
function newRecordKey(): string {
  lastMicrosecond = Math.max(Date.now() * 1000, lastMicrosecond + 1);
  const number = (BigInt(lastMicrosecond) << 10n) + BigInt(Math.floor(Math.random() * 1024));
  const digits = number.toString(32).padStart(13, '0');
  return digits.replace(/./g, (digit) =>
    '234567abcdefghijklmnopqrstuvwxyz'.charAt(parseInt(digit, 32)),
  );
}
