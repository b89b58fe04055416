import type { IDBPTransaction } from 'idb';
import { EMPTY_CARD } from '../profile/card/card.ts';
import { openDatabase } from './database.ts';
import type { Database, Schema, Table } from './database.ts';
import type { Singletons } from './records.ts';

/** What changed: a table, or one of the singletons. */
export type Topic = Exclude<Table, 'singletons'> | keyof Singletons;

/** `own`: the write was made through this very store, not by another page or the background. */
type Listener = (topics: Topic[], own: boolean) => void;

export type Transaction = IDBPTransaction<Schema, Table[], 'readwrite'>;

const DEFAULTS: Singletons = {
  policy: '',
  draft: undefined,
  preferences: { onboarded: false, keepInStep: false, ignored: [] },
  summary: { at: 0, tallies: {} },
  card: EMPTY_CARD,
};

export const SINGLETONS = Object.keys(DEFAULTS) as (keyof Singletons)[];

/** The database, shared by the pages and the background. Each hears of the others' writes. */
export class Store {
  /** For reading. Writes go through `write`, so that everyone hears of them. */
  readonly database: Database;
  readonly #channel: BroadcastChannel;
  readonly #listeners = new Set<Listener>();

  /** Sample data lives under a name of its own. */
  static async open(name = 'hedgerow'): Promise<Store> {
    return new Store(await openDatabase(name));
  }

  private constructor(database: Database) {
    this.database = database;
    this.#channel = new BroadcastChannel(database.name);
    this.#channel.addEventListener('message', ({ data }) => this.#notify(data as Topic[], false));
  }

  /** Returns the function that stops listening. */
  onChange(listener: Listener): () => void {
    this.#listeners.add(listener);
    return () => this.#listeners.delete(listener);
  }

  /**
   * Does all of `work` or none of it. It may await nothing but the transaction. `changed` tells
   * which topics to announce, where that turns out to be fewer than were opened.
   */
  async write<T>(
    topics: Topic[],
    work: (transaction: Transaction) => Promise<T>,
    changed: (result: T) => Topic[] = () => topics,
  ): Promise<T> {
    const tables = topics.map((topic) => (topic in DEFAULTS ? 'singletons' : (topic as Table)));
    const transaction = this.database.transaction([...new Set(tables)], 'readwrite');
    const outcome = transaction.done.then(
      () => undefined,
      (error: unknown) => error,
    );
    let result: T;
    try {
      result = await work(transaction);
    } catch (error) {
      try {
        transaction.abort();
      } catch {
        // The failure has aborted it already.
      }
      await outcome;
      throw transaction.error ?? error;
    }
    const failure = await outcome;
    if (failure) throw failure;
    const news = changed(result);
    this.#channel.postMessage(news);
    this.#notify(news, true);
    return result;
  }

  async get<K extends keyof Singletons>(key: K): Promise<Singletons[K]> {
    const stored = await this.database.get('singletons', key);
    return stored ? (stored.value as Singletons[K]) : DEFAULTS[key];
  }

  async update<K extends keyof Singletons>(
    key: K,
    change: (value: Singletons[K]) => Singletons[K],
  ): Promise<void> {
    await this.write([key], async (transaction) => {
      const table = transaction.objectStore('singletons');
      const stored = await table.get(key);
      await table.put({
        key,
        value: change(stored ? (stored.value as Singletons[K]) : DEFAULTS[key]),
      });
    });
  }

  close(): void {
    this.#channel.close();
    this.database.close();
  }

  #notify(topics: Topic[], own: boolean): void {
    for (const listener of this.#listeners) listener(topics, own);
  }
}
