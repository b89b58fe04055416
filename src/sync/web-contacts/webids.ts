/** Adding, refreshing and removing contacts by WebID. Pages and the background both do this. */
import { accountKey } from '../../people/contact.ts';
import { contactsFrom, hasCard, webIdSource, WEBID_SOURCE } from '../../profile/card/their-card.ts';
import type { TheirCard, TheirFile } from '../../profile/card/their-card.ts';
import { CARD_SITE } from '../../profile/card/things.ts';
import { siteById } from '../../sites/index.ts';
import type { Fetch } from '../../sites/site.ts';
import { addressFrom } from '../../sites/web-contacts/address.ts';
import { WebContactError } from '../../sites/web-contacts/error.ts';
import { readFile, readWebId } from '../../sites/web-contacts/webid.ts';
import type { Caller } from '../../sites/web-contacts/webid.ts';
import { contactsIn, contactsOf, reviseSource } from '../../store/people.ts';
import type { Store, Transaction } from '../../store/store.ts';
import { keptLogin } from '../logins.ts';
import { isSiteError } from '../problems.ts';
import { messageOf } from './message.ts';

const AT_ONCE = 4;

/** The user's own WebIDs. Cards are read as the first. */
async function podsOf(store: Store) {
  const connections = await store.database.getAll('connections');
  return connections.filter(({ site }) => site === CARD_SITE).sort((a, b) => a.addedAt - b.addedAt);
}

async function callerOf(store: Store, fetch: Fetch): Promise<Caller> {
  const [pod] = await podsOf(store);
  if (!pod) return { fetch };
  const sign = (bare: Fetch) => siteById(pod.site).signIn!.fetchAs(keptLogin(store, pod.id), bare);
  return { fetch, login: { webId: pod.account.id, sign } };
}

/** Where the login fails, reads anonymously, unless that would replace what the login had shown. */
async function read(address: string, caller: Caller, earlier?: TheirCard) {
  try {
    return await readWebId(address, caller);
  } catch (error) {
    const hasEnded = isSiteError(error, 'signed_out', 'login_expired');
    if (!hasEnded && messageOf(error).code !== 'web_login_refused') throw error;
    const cause = hasEnded ? new WebContactError('web_signed_out') : error;
    if (earlier?.readAs) throw cause;
    const { webId, card } = await readWebId(address, { fetch: caller.fetch });
    return { webId, card: { ...card, problem: { ...messageOf(cause), at: card.readAt } } };
  }
}

export async function storedCards(store: Store): Promise<Map<string, TheirCard>> {
  const contacts = (await contactsOf(store, WEBID_SOURCE)).filter(hasCard);
  return new Map(contacts.map(({ id, card }) => [id, card]));
}

async function changeCards(
  store: Store,
  change: (cards: Map<string, TheirCard>, transaction: Transaction) => unknown,
): Promise<void> {
  const own = (await podsOf(store)).map(({ account }) => account.id);
  await store.write(['sources', 'contacts', 'notes'], async (transaction) => {
    const stored = await contactsIn(transaction, WEBID_SOURCE);
    const cards = new Map(stored.filter(hasCard).map(({ id, card }) => [id, card]));
    await change(cards, transaction);
    // The user has removed the whole source, or erased everything, while we were reading.
    if (stored.length === 0 && cards.size === 0) return;
    await reviseSource(transaction, WEBID_SOURCE, () => ({
      source: webIdSource(Date.now()),
      contacts: contactsFrom(cards, own),
    }));
  });
}

/** Gives the key of the new contact's account. Nothing is stored unless their card was read. */
export async function addWebId(store: Store, typed: string, fetch: Fetch): Promise<string> {
  const address = addressFrom(typed);
  const earlier = (await storedCards(store)).get(address);
  const { webId, card } = await read(address, await callerOf(store, fetch), earlier);
  if ((await podsOf(store)).some(({ account }) => account.id === webId)) {
    throw new WebContactError('web_own_webid');
  }
  await changeCards(store, (cards) => cards.set(webId, card));
  return accountKey({ site: CARD_SITE, id: webId });
}

/** Their groups go too, as they may stay known as somebody's friend. */
export function removeWebId(store: Store, webId: string): Promise<void> {
  return changeCards(store, (cards, transaction) => {
    cards.delete(webId);
    return transaction.objectStore('notes').delete(accountKey({ site: CARD_SITE, id: webId }));
  });
}

async function refreshed(webId: string, earlier: TheirCard, caller: Caller): Promise<TheirCard> {
  try {
    const fresh = await read(webId, caller, earlier);
    if (fresh.webId !== webId)
      throw new WebContactError('web_no_person', { host: new URL(webId).host });
    return fresh.card;
  } catch (error) {
    const problem = { ...messageOf(error), at: Date.now() };
    const isWithdrawn = ['web_missing', 'web_forbidden'].includes(problem.code);
    return isWithdrawn
      ? { values: {}, files: [], knows: [], readAt: problem.at, problem }
      : { ...earlier, problem };
  }
}

/** Each card is replaced whole, or stays with a note of why. Gives the number with such a note. */
export async function refreshWebIds(store: Store, webIds: string[], fetch: Fetch): Promise<number> {
  const [before, caller] = await Promise.all([storedCards(store), callerOf(store, fetch)]);
  const waiting = webIds.filter((webId) => before.has(webId));
  const after = new Map<string, TheirCard>();
  async function work(): Promise<void> {
    for (let webId; (webId = waiting.shift());) {
      after.set(webId, await refreshed(webId, before.get(webId)!, caller));
    }
  }
  await Promise.all(Array.from({ length: AT_ONCE }, work));
  if (after.size === 0) return 0;
  await changeCards(store, (cards) => {
    for (const [webId, card] of after) {
      // Meanwhile it may have been removed, or read again.
      if (cards.get(webId)?.readAt === before.get(webId)!.readAt) cards.set(webId, card);
    }
  });
  return [...after.values()].filter(({ problem }) => problem).length;
}

export async function fetchTheirFile(
  store: Store,
  webId: string,
  file: TheirFile,
  fetch: Fetch,
): Promise<Blob> {
  const isAnonymous = !(await storedCards(store)).get(webId)?.readAs;
  return readFile(file, webId, isAnonymous ? { fetch } : await callerOf(store, fetch)).catch(
    (error: unknown) => {
      const hasEnded = isSiteError(error, 'signed_out', 'login_expired');
      throw hasEnded ? new WebContactError('web_signed_out') : error;
    },
  );
}
