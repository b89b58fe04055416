import * as v from 'valibot';
import type { Json } from '../../plan/site-state.ts';
import type { Budget } from './budget.ts';
import { XrpcError, type Xrpc } from './xrpc.ts';

export const COLLECTION = {
  post: 'app.bsky.feed.post',
  threadgate: 'app.bsky.feed.threadgate',
  postgate: 'app.bsky.feed.postgate',
  follow: 'app.bsky.graph.follow',
  block: 'app.bsky.graph.block',
  list: 'app.bsky.graph.list',
  listItem: 'app.bsky.graph.listitem',
  profile: 'app.bsky.actor.profile',
  chat: 'chat.bsky.actor.declaration',
  alerts: 'app.bsky.notification.declaration',
  visibility: 'app.bsky.actor.contentVisibilityDeclaration',
} as const;

export type Fields = { [field: string]: Json };

/** Hands the object on as it is, so that fields unknown to us survive a write. */
export const Fields = v.custom<Fields>(
  (input) => typeof input === 'object' && input !== null && !Array.isArray(input),
);

/** The records of one collection, by their keys, newest first. */
export type Records = Map<string, Fields>;

export interface Operation {
  action: 'create' | 'update' | 'delete';
  collection: string;
  rkey?: string;
  value?: Fields;
}

export const MOST_OPERATIONS = 200;
const MOST_POSTS = 10_000;
const POINTS = { create: 3, update: 2, delete: 1 };

const Listed = v.object({ uri: v.string(), value: Fields });
const Commit = v.object({ cid: v.string() });
const Applied = v.object({ commit: v.optional(Commit) });

/** Compares records whatever the order of their fields, which the server sorts its own way. */
export function isSame(a: Fields, b: Fields): boolean {
  const sorted = (_: string, part: unknown): unknown =>
    part?.constructor === Object ? Object.fromEntries(Object.entries(part).toSorted()) : part;
  return JSON.stringify(a, sorted) === JSON.stringify(b, sorted);
}

export function pointsOf(operations: Operation[]): number {
  return operations.reduce((sum, { action }) => sum + POINTS[action], 0);
}

export function creation(collection: string, fields: Fields, rkey?: string): Operation {
  const value = { $type: collection, ...fields, createdAt: new Date().toISOString() };
  return { action: 'create', collection, rkey, value };
}

export function deletion(collection: string, rkey: string): Operation {
  return { action: 'delete', collection, rkey };
}

/** The user's records on their data server. What is read is kept until the commit moves on. */
export class Repo {
  #commit = '';
  readonly #reads = new Map<string, Promise<unknown>>();

  constructor(
    readonly xrpc: Xrpc,
    readonly did: string,
    readonly budget: Budget,
  ) {}

  uri(collection: string, rkey: string): string {
    return `at://${this.did}/${collection}/${rkey}`;
  }

  /** Call before reading. One request tells whether all earlier reads still hold. */
  async refresh(): Promise<string> {
    const { cid } = await this.xrpc.get(
      'com.atproto.sync.getLatestCommit',
      { did: this.did },
      Commit,
    );
    if (cid !== this.#commit) this.#reads.clear();
    this.#commit = cid;
    return cid;
  }

  /** Works something out from the records once for each commit. */
  once<Read>(key: string, read: () => Promise<Read>): Promise<Read> {
    if (!this.#reads.has(key)) {
      const reading = read();
      this.#reads.set(key, reading);
      reading.catch(() => this.#reads.delete(key));
    }
    return this.#reads.get(key) as Promise<Read>;
  }

  async all(collection: string): Promise<Records> {
    return (await this.#list(collection)).records;
  }

  posts(): Promise<{ records: Records; whole: boolean }> {
    return this.#list(COLLECTION.post, MOST_POSTS);
  }

  /** The record of a collection that has only one. Absent if it was never written. */
  single(collection: string): Promise<Fields | undefined> {
    return this.once(collection, async () => {
      const params = { repo: this.did, collection, rkey: 'self' };
      try {
        return (await this.xrpc.get('com.atproto.repo.getRecord', params, Listed)).value;
      } catch (error) {
        if (error instanceof XrpcError && error.error === 'RecordNotFound') return undefined;
        throw error;
      }
    });
  }

  /** Writes in order. Throws `conflict` if anybody else has written since `refresh`. */
  async apply(operations: Operation[]): Promise<void> {
    for (let start = 0; start < operations.length; start += MOST_OPERATIONS) {
      const batch = operations.slice(start, start + MOST_OPERATIONS);
      const writes = batch.map(({ action, ...rest }) => ({
        $type: `com.atproto.repo.applyWrites#${action}`,
        ...rest,
      }));
      await this.budget.spend(pointsOf(batch));
      this.#reads.clear();
      const input = { repo: this.did, swapCommit: this.#commit, writes };
      const applied = await this.xrpc.post('com.atproto.repo.applyWrites', input, Applied);
      this.#commit = applied.commit?.cid ?? this.#commit;
    }
  }

  #list(collection: string, most?: number): Promise<{ records: Records; whole: boolean }> {
    return this.once(collection, async () => {
      const { entries, whole } = await this.xrpc.list(
        'com.atproto.repo.listRecords',
        { repo: this.did, collection },
        ['records', Listed],
        most,
      );
      const records = new Map(
        entries.map(({ uri, value }) => [uri.slice(uri.lastIndexOf('/') + 1), value]),
      );
      return { records, whole };
    });
  }
}
