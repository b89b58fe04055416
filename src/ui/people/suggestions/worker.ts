/** Works out the suggestions away from the page, which would stall for seconds on a large store. */
import type { PeopleRecords } from '../../../people/directory.ts';
import { suggestLinks, type Suggestion } from '../../../people/suggestions/suggest.ts';
import { loadPeople } from '../../../store/people.ts';
import { Store } from '../../../store/store.ts';

export interface Task {
  database: string;
  /** Whether a source has changed since the last task. */
  hasNewSources: boolean;
}

export type Outcome = { found: Suggestion[] } | { failure: string };

let records: PeopleRecords | undefined;

async function suggestFor({ database, hasNewSources }: Task): Promise<Outcome> {
  if (hasNewSources) records = undefined;
  const store = await Store.open(database);
  try {
    records = await loadPeople(store, records);
    return { found: suggestLinks(records) };
  } finally {
    store.close();
  }
}

addEventListener('message', async ({ data }: MessageEvent<Task>) => {
  postMessage(await suggestFor(data).catch((error: unknown) => ({ failure: String(error) })));
});
