/** Works out the suggestions away from the page, which would stall for seconds on a large store. */
import { suggestLinks, type Suggestion } from '../../../people/suggestions/suggest.ts';
import { loadPeople } from '../../../store/people.ts';
import { Store } from '../../../store/store.ts';

export type Outcome = { found: Suggestion[] } | { failure: string };

async function suggestFor(database: string): Promise<Outcome> {
  const store = await Store.open(database);
  try {
    return { found: suggestLinks(await loadPeople(store)) };
  } finally {
    store.close();
  }
}

addEventListener('message', async ({ data }: MessageEvent<string>) => {
  postMessage(await suggestFor(data).catch((error: unknown) => ({ failure: String(error) })));
});
