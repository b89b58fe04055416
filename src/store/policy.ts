import { compile } from '../policy/index.ts';
import type { Store } from './store.ts';

/** Puts a policy in force. One that does not compile throws, and the last good one stays. */
export async function savePolicy(store: Store, text: string): Promise<void> {
  compile(text);
  await store.write(['policy', 'draft'], async (transaction) => {
    const singletons = transaction.objectStore('singletons');
    await singletons.put({ key: 'policy', value: text });
    await singletons.delete('draft');
  });
}
