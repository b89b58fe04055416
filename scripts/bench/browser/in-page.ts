/** Bundled and run in one of the extension's pages: the product's own store code, with a stopwatch. */
import type { ContactBatch } from '../../../src/store/contact-log.ts';
import { replaceSource } from '../../../src/store/people.ts';
import { savePolicy } from '../../../src/store/policy.ts';
import { Store } from '../../../src/store/store.ts';
import type { Story } from '../../../src/ui/sample/story.ts';
import type { Read } from './records.ts';

const TABLES = ['notes', 'connections', 'journal', 'trend'] as const;

export async function storeStory(story: Story): Promise<void> {
  const store = await Store.open();
  await savePolicy(store, story.policy);
  await store.update('preferences', (present) => ({ ...present, onboarded: true }));
  await store.write([...TABLES], (transaction) =>
    Promise.all(
      TABLES.flatMap((table) => story[table].map((row) => transaction.objectStore(table).put(row))),
    ),
  );
  store.close();
}

/** The writes are counted at the browser's own calls, not taken from the code that makes them. */
export async function storeReads(reads: Read[]): Promise<{ time: number; written: number }> {
  const { prototype } = IDBObjectStore;
  const calls = { put: prototype.put, add: prototype.add, delete: prototype.delete };
  let written = 0;
  for (const [name, call] of Object.entries(calls)) {
    Reflect.set(prototype, name, function (this: IDBObjectStore, ...args: unknown[]) {
      if (this.name === 'contacts') {
        // To delete is to write a whole log anew, which the entries then show.
        written += JSON.parse((args[0] as Partial<ContactBatch>).json ?? '[]').length;
      }
      return Reflect.apply(call, this, args);
    });
  }
  const store = await Store.open();
  const started = performance.now();
  for (const { source, contacts } of reads) await replaceSource(store, source, contacts);
  const time = performance.now() - started;
  Object.assign(prototype, calls);
  store.close();
  return { time, written };
}
