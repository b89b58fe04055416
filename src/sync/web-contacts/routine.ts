/** Keeps followed cards and documents fresh, a few at a time. */
import type { Fetch } from '../../sites/site.ts';
import type { Store } from '../../store/store.ts';
import { refreshDocument } from './documents.ts';
import { refreshWebIds, storedCards } from './webids.ts';

const FRESH_FOR = 6 * 3_600_000;
const MOST_CARDS = 32;
const MOST_DOCUMENTS = 4;

interface Read {
  readAt: number;
  problem?: { at: number };
}

/** Those tried longest ago, so that one that keeps failing cannot take every turn. */
function due<Some extends Read>(all: Some[], most: number, now: number): Some[] {
  const triedAt = ({ readAt, problem }: Read): number => problem?.at ?? readAt;
  return all
    .filter((each) => now - triedAt(each) >= FRESH_FOR)
    .sort((a, b) => triedAt(a) - triedAt(b))
    .slice(0, most);
}

export async function refreshDue(store: Store, fetch: Fetch, now = Date.now()): Promise<void> {
  const cards = [...(await storedCards(store))].map(([webId, card]) => ({ ...card, webId }));
  const documents = (await store.database.getAll('sources')).filter(({ url }) => url);
  await Promise.all([
    refreshWebIds(
      store,
      due(cards, MOST_CARDS, now).map(({ webId }) => webId),
      fetch,
    ),
    ...due(documents, MOST_DOCUMENTS, now).map((source) => refreshDocument(store, source, fetch)),
  ]);
}
