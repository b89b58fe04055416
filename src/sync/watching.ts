/** Passive reading: puts the content scripts on the sites where the user opted in, and only there. */
import browser from 'webextension-polyfill';
import type { Runtime } from 'webextension-polyfill';
import { siteById, sites } from '../sites/index.ts';
import type { Store } from '../store/store.ts';
import { ownTabs, pageOf } from './background/route.ts';
import { captureIn, Captures } from './captures.ts';
import type { Witness } from './captures.ts';
import { Desk } from './desk.ts';
import { problemFrom } from './problems.ts';
import { refreshSummary } from './summary.ts';

const SCRIPTS = [
  { id: 'relay', js: ['content/relay.js'], world: 'ISOLATED' as const },
  { id: 'watcher', js: ['content/watcher.js'], world: 'MAIN' as const },
];

/** A page that floods us loses its own captures. */
const MOST_WAITING = 50;

/** Must run before the background's first `await`. */
export function startWatching(store: Promise<Store>): void {
  const ready = store.then((opened) => ({
    captures: new Captures(opened),
    desk: new Desk(opened, siteById),
  }));
  const capturing = new Turns();
  const registering = new Turns();
  const register = (): void => registering.add(async () => registerScripts(await store));

  browser.runtime.onMessage.addListener((message: unknown, sender: Runtime.MessageSender) => {
    const witness = witnessOf(sender);
    const capture = witness && capturing.waiting < MOST_WAITING && captureIn(message);
    if (!capture) return undefined;
    capturing.add(async () => {
      const { captures, desk } = await ready;
      if (await captures.take(capture, witness)) await refreshSummary(desk);
    });
    return undefined;
  });
  browser.permissions.onAdded.addListener(register);
  browser.permissions.onRemoved.addListener(register);
  registering.add(async () => {
    (await store).onChange((topics) => topics.includes('connections') && register());
  });
  register();
}

function witnessOf({
  id,
  origin,
  frameId,
  tab,
}: Runtime.MessageSender & { origin?: string }): Witness | undefined {
  if (id !== browser.runtime.id || frameId !== 0 || tab?.id === undefined || tab.incognito) {
    return undefined;
  }
  const site = sites.find(
    (each): each is Witness['site'] => !!each.watcher?.origins.includes(origin ?? ''),
  );
  return site && { site, page: pageOf(tab.id, [origin]), isOwnTab: ownTabs.has(tab.id) };
}

async function registerScripts(store: Store): Promise<void> {
  const connections = await store.database.getAll('connections');
  const matches: string[] = [];
  for (const { id, watcher } of sites) {
    if (!connections.some(({ site, assisted }) => site === id && assisted)) continue;
    for (const pattern of watcher?.origins.map((origin) => `${origin}/*`) ?? []) {
      if (await browser.permissions.contains({ origins: [pattern] })) matches.push(pattern);
    }
  }
  const ids = SCRIPTS.map(({ id }) => id);
  const present = await browser.scripting.getRegisteredContentScripts({ ids });
  if (String(present[0]?.matches?.toSorted() ?? []) === String(matches.toSorted())) return;
  if (present.length > 0) await browser.scripting.unregisterContentScripts({ ids });
  if (matches.length === 0) return;
  await browser.scripting.registerContentScripts(
    SCRIPTS.map((script) => ({ ...script, matches, runAt: 'document_start' })),
  );
}

/** Runs work in the order it came, and goes on after a failure. */
class Turns {
  waiting = 0;
  #last = Promise.resolve();

  add(work: () => Promise<void>): void {
    this.waiting++;
    this.#last = this.#last
      .then(work)
      .catch((error: unknown) => console.error(problemFrom(error).detail))
      .finally(() => this.waiting--);
  }
}
