import { sameValue, targetKey, type Target } from '../../plan/site-state.ts';
import { SiteError } from '../site-error.ts';
import type { Write } from '../site.ts';
import { fieldOf, PREFERENCE } from './fields.ts';
import { provideLists, readLists, removeList, type Audience } from './lists.ts';
import { editDefaults } from './preferences.ts';
import { Look } from './read.ts';
import { listsNamed, membersToList } from './reply-rules.ts';
import {
  COLLECTION,
  creation,
  deletion,
  isSame,
  MOST_OPERATIONS,
  pointsOf,
  type Fields,
  type Operation,
  type Repo,
} from './repo.ts';
import { XrpcError } from './xrpc.ts';

/** A write, with the managed list that its value needs. */
type Step = Write & { list?: string };

const ATTEMPTS = 3;

export function write(repo: Repo, writes: Write[]): Promise<void> {
  return withFreshLook(repo, async (look) => {
    const { steps, listOperations } = await withLists(look, await stillToDo(look, writes));
    const operations = [...listOperations, ...(await recordOperations(look, steps))];

    // The default for new posts goes in as soon as its list is whole, not after hours of old posts.
    const batches = Math.max(1, Math.ceil(listOperations.length / MOST_OPERATIONS));
    const first = operations.splice(0, batches * MOST_OPERATIONS);
    await repo.budget.require(pointsOf(first));
    await repo.apply(first);
    await writeDefaults(look, steps);
    await repo.apply(operations);
  });
}

/** Removes the managed lists that no gate names. */
export function tidy(repo: Repo): Promise<void> {
  return withFreshLook(repo, async (look) => {
    const managed = [...(await readLists(repo)).values()].filter((list) => list.managed);
    if (managed.length === 0) return;
    const namedBy = await gatesByList(look);
    await repo.apply(managed.filter(({ uri }) => namedBy(uri).length === 0).flatMap(removeList));
  });
}

/** A batch is conditional on the whole account, so even a like refuses it. Then look again. */
async function withFreshLook(repo: Repo, work: (look: Look) => Promise<void>): Promise<void> {
  for (let attempt = 1; ; attempt++) {
    try {
      return await work(await Look.take(repo));
    } catch (error) {
      const overtaken = error instanceof XrpcError && error.kind === 'conflict';
      if (!overtaken || attempt === ATTEMPTS) throw error;
    }
  }
}

async function stillToDo(look: Look, writes: Write[]): Promise<Write[]> {
  const remaining: Write[] = [];
  for (const each of writes) {
    const now = await look.value(each.target);
    if (sameValue(now, each.after)) continue;
    if (!sameValue(now, each.before)) throw changedMeanwhile(each.target);
    remaining.push(each);
  }
  return remaining;
}

function changedMeanwhile({ setting }: Target): SiteError {
  return new SiteError('conflict', `The setting "${setting}" was just changed on the site.`);
}

async function withLists(
  look: Look,
  writes: Write[],
): Promise<{ steps: Step[]; listOperations: Operation[] }> {
  const audiences = new Map<string, Audience>();
  const needs = writes.map(({ target, after }) => {
    const members = membersToList(after);
    if (!members) return undefined;
    const key = members.join();
    const audience = audiences.get(key) ?? { members, gates: new Set() };
    audiences.set(key, audience);
    audience.gates.add(targetKey(target));
    return audience;
  });
  if (audiences.size === 0) return { steps: writes, listOperations: [] };

  const { repo } = look;
  const lists = await readLists(repo);
  const { uris, operations } = provideLists(
    repo,
    lists,
    [...audiences.values()],
    await gatesByList(look),
  );
  const steps = writes.map((each, index) => ({
    ...each,
    list: needs[index] && uris.get(needs[index]),
  }));
  return { steps, listOperations: operations };
}

/** For a list, the keys of the targets that name it. The gate of a deleted post does not count. */
async function gatesByList(look: Look): Promise<(uri: string) => string[]> {
  const posts = await look.repo.posts();
  const gated = [...(await look.repo.all(COLLECTION.threadgate)).keys()];
  const live = gated.filter((rkey) => !posts.whole || posts.records.has(rkey));
  const targets: Target[] = [
    { setting: 'new_replies' },
    ...live.map((item) => ({ setting: 'replies', item })),
  ];

  const keys = new Map<string, string[]>();
  for (const target of targets) {
    const { rules = '' } = fieldOf(target.setting);
    for (const uri of listsNamed((await look.record(target))?.[rules])) {
      if (!keys.has(uri)) keys.set(uri, []);
      keys.get(uri)?.push(targetKey(target));
    }
  }
  return (uri) => keys.get(uri) ?? [];
}

/** At most one operation for each record, and none where editing a list has done the job. */
async function recordOperations(look: Look, steps: Step[]): Promise<Operation[]> {
  const operations = new Map<string, Operation>();
  const blocks: Operation[] = [];
  for (const step of steps) {
    const { target, after, list } = step;
    if (target.setting === 'block') {
      blocks.push(...(await blockOperations(look, step)));
      continue;
    }
    const field = fieldOf(target.setting);
    if (field.home === PREFERENCE) continue;
    const { home: collection } = field;
    const rkey = target.item ?? 'self';
    const uri = look.repo.uri(collection, rkey);
    const stored = await look.record(target);
    const present = operations.get(uri)?.value ?? stored ?? { $type: collection };
    const value = field.write(
      target.item ? asGate(look.repo, target.item, present) : present,
      after,
      list,
    );
    if (isSame(value, present)) continue;
    operations.set(uri, { action: stored ? 'update' : 'create', collection, rkey, value });
  }
  return [...blocks, ...operations.values()];
}

function asGate(repo: Repo, rkey: string, gate: Fields): Fields {
  const createdAt = gate.createdAt ?? new Date().toISOString();
  return { ...gate, post: repo.uri(COLLECTION.post, rkey), createdAt };
}

async function blockOperations(
  look: Look,
  { target: { item }, after }: Write,
): Promise<Operation[]> {
  if (item && after.option === 'yes') return [creation(COLLECTION.block, { subject: item })];
  if (after.option !== 'no') throw new SiteError('refused', 'A block is either set or lifted.');
  return (await look.blocksOf(item)).map((rkey) => deletion(COLLECTION.block, rkey));
}

async function writeDefaults(look: Look, steps: Step[]): Promise<void> {
  const own = steps.filter(
    ({ target: { setting } }) => setting !== 'block' && fieldOf(setting).home === PREFERENCE,
  );
  const [first] = own;
  if (!first) return;
  const edit = (defaults: Fields): Fields =>
    own.reduce(
      (record, { target, after, list }) => fieldOf(target.setting).write(record, after, list),
      defaults,
    );
  const seen = await look.record(first.target);
  if (seen && isSame(edit(seen), seen)) return;
  await editDefaults(look.repo.xrpc, (defaults) => {
    if (!isSame(defaults, { $type: defaults.$type ?? null, ...seen }))
      throw changedMeanwhile(first.target);
    return edit(defaults);
  });
}
