import { targetKey, type Item, type Target, type Value } from '../../plan/site-state.ts';
import { unlessUnavailable } from '../http.ts';
import type { SettingsRead, Values } from '../site.ts';
import { fieldOf, PREFERENCE } from './fields.ts';
import { readLists } from './lists.ts';
import { toItem } from './posts.ts';
import { readDefaults } from './preferences.ts';
import { COLLECTION, type Fields, type Repo } from './repo.ts';
import { model } from './settings.ts';

/** One look at the account. The preference has no commit, so each look reads it anew. */
export class Look {
  static async take(repo: Repo): Promise<Look> {
    await repo.refresh();
    return new Look(repo);
  }

  #defaults?: Promise<Fields | undefined>;

  private constructor(readonly repo: Repo) {}

  /** The record that holds a target, if there is one yet. */
  async record({ setting, item }: Target): Promise<Fields | undefined> {
    const { home } = fieldOf(setting);
    if (home === PREFERENCE) return (this.#defaults ??= readDefaults(this.repo.xrpc));
    return item === undefined ? this.repo.single(home) : (await this.repo.all(home)).get(item);
  }

  /** The keys of the records that block someone. */
  async blocksOf(did: string | undefined): Promise<string[]> {
    const blocks = [...(await this.repo.all(COLLECTION.block))];
    return blocks.filter(([, { subject }]) => subject === did).map(([rkey]) => rkey);
  }

  async value(target: Target): Promise<Value> {
    const { setting, item } = target;
    if (setting === 'block')
      return { option: (await this.blocksOf(item)).length > 0 ? 'yes' : 'no' };
    const field = fieldOf(setting);
    const record = (await this.record(target)) ?? {};
    // The server stores a gate that names another post, and then ignores it.
    const counts = item === undefined || record.post === this.repo.uri(COLLECTION.post, item);
    const lists = field.rules && field.rules in record ? await readLists(this.repo) : new Map();
    return field.read(counts ? record : {}, lists);
  }

  async values(targets: Target[]): Promise<Values> {
    const values: Values = {};
    for (const target of targets) values[targetKey(target)] = await this.value(target);
    return values;
  }
}

export async function readSettings(repo: Repo): Promise<SettingsRead> {
  const look = await Look.take(repo);
  const posts = await unlessUnavailable(repo.posts());
  const items = posts && [...posts.records].map(([rkey, post]) => toItem(repo.did, rkey, post));

  const values: Values = {};
  const unwritable: string[] = [];
  for (const { id, perItem } of model.settings.filter(({ mode }) => mode !== 'fixed')) {
    const targets = perItem ? items && targetsOf(id, items) : [{ setting: id }];
    const read = targets && (await unlessUnavailable(look.values(targets)));
    if (read) Object.assign(values, read);
    else unwritable.push(id);
  }
  return { values, items, allItems: posts?.whole ?? false, unwritable };
}

function targetsOf(setting: string, items: Item[]): Target[] {
  const having = items.filter(({ settings }) => settings?.includes(setting) ?? true);
  return having.map(({ id }) => ({ setting, item: id }));
}
