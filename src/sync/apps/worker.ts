/** Where rules are judged and queries run. It only reads the store, so ending it loses nothing. */
import { Store } from '../../store/store.ts';
import type { Fault, Report, TaskName } from './engine.ts';
import { loadHoldings, type Wanted } from './holdings.ts';
import { tasks } from './tasks.ts';

interface Task {
  database: string;
  name: TaskName;
  input: never;
}

const report = (message: Report): void => postMessage(message);

addEventListener('message', async ({ data: { database, name, input } }: MessageEvent<Task>) => {
  async function load(wanted?: Wanted) {
    const store = await Store.open(database);
    return loadHoldings(store, wanted).finally(() => store.close());
  }
  try {
    report({ result: await tasks[name](load, input) });
  } catch (error) {
    const { message = String(error), code, params, line } = error as Partial<Fault>;
    report({ fault: { message, code: typeof code === 'string' ? code : undefined, params, line } });
  }
});
