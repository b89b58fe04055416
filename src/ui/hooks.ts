import { useEffect, useState } from 'preact/hooks';
import type { Store, Topic } from '../store/store.ts';
import { toast } from './design/index.ts';
import { errorText } from './labels.ts';
import { store, storeFailure } from './state.ts';

/** Reads from the store, and again whenever one of the topics changes. Undefined at first. */
export function useStored<T>(topics: Topic[], read: (store: Store) => Promise<T>): T | undefined {
  const [value, setValue] = useState<T>();
  useEffect(() => {
    const update = () =>
      void read(store).then(setValue, (error: unknown) => (storeFailure.value = error));
    update();
    return store.onChange((changed) => changed.some((topic) => topics.includes(topic)) && update());
  }, [store]);
  return value;
}

/**
 * Work behind a button: whether it is under way, and a plain message if it fails. It starts within
 * the click, as a request for a permission must.
 */
export function useAction<Args extends unknown[]>(
  work: (...args: Args) => Promise<unknown>,
  site?: string,
): { run(...args: Args): Promise<void>; busy: boolean } {
  const [busy, setBusy] = useState(false);
  async function run(...args: Args): Promise<void> {
    setBusy(true);
    try {
      await work(...args);
    } catch (error) {
      toast(errorText(error, site), 'bad');
    } finally {
      setBusy(false);
    }
  }
  return { run, busy };
}
