/** Reads the user's knowledge base from the store, afresh for each request. */
import { buildDirectory } from '../../people/build-directory.ts';
import { compile } from '../../policy/index.ts';
import { readDocument } from '../../profile/apps/documents.ts';
import type { Holdings } from '../../profile/apps/holdings.ts';
import { CARD_SITE } from '../../profile/card/things.ts';
import { loadPeople } from '../../store/people.ts';
import type { Store } from '../../store/store.ts';

export interface Wanted {
  /** Reading many contacts takes seconds, and for an app only a document's conditions need them. */
  people?: boolean;
  /** Without them, one that no longer reads does not stand in the way of mending it. */
  documents?: false;
}

export async function loadHoldings(store: Store, wanted: Wanted = {}): Promise<Holdings> {
  const { database } = store;
  const [policy, card, connections, apps, grants, statements, texts] = await Promise.all([
    store.get('policy'),
    store.get('card'),
    database.getAll('connections'),
    database.getAll('apps'),
    database.getAll('grants'),
    database.getAll('statements'),
    wanted.documents === false ? [] : database.getAll('ruleDocuments'),
  ]);
  const needsPeople = wanted.people || texts.length > 0;
  const { people, isUnread } = needsPeople
    ? buildDirectory(await loadPeople(store))
    : { people: [], isUnread: () => true };
  return {
    categories: compile(policy),
    documents: await Promise.all(texts.map(readDocument)),
    card,
    webIds: connections.flatMap(({ site, account }) => (site === CARD_SITE ? account.id : [])),
    people,
    isUnread,
    apps,
    grants,
    statements,
    now: new Date(),
  };
}
