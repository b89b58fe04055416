import { compile, PolicyError } from '../policy/index.ts';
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

/**
 * Edits the policy in force from outside the Rules screen. A draft gets the same edit, or saving it
 * would take this one back. One with an error stays as it is.
 */
export async function editPolicy(store: Store, edit: (text: string) => string): Promise<void> {
  await store.write(['policy', 'draft'], async (transaction) => {
    const singletons = transaction.objectStore('singletons');
    for (const key of ['policy', 'draft'] as const) {
      const text = (await singletons.get(key))?.value as string | undefined;
      if (key === 'draft' && (text === undefined || !compiles(text))) return;
      const value = edit(text ?? '');
      compile(value);
      await singletons.put({ key, value });
    }
  });
}

function compiles(text: string): boolean {
  try {
    compile(text);
    return true;
  } catch (error) {
    if (error instanceof PolicyError) return false;
    throw error;
  }
}
