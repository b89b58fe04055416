/** Puts the content script on the web apps that the user turned on, and hears only those. */
import browser from 'webextension-polyfill';
import type { Runtime } from 'webextension-polyfill';
import { OFF, type Carried } from '../../profile/apps/wire.ts';
import type { Store } from '../../store/store.ts';
import { askEngine } from './engine-host.ts';
import { patternOf } from './pattern.ts';
import { Reception, type Caller } from './reception.ts';
import { promptWindows } from './windows.ts';

const SCRIPT = 'apps';

/** Must run before the background's first `await`. */
export function listenToApps(store: Promise<Store>): void {
  const reception = store.then((opened) => new Reception(opened, askEngine, promptWindows));
  let registering = Promise.resolve();
  const register = (): void => {
    registering = registering.then(async () => registerScript(await store)).catch(console.error);
  };

  async function hear(caller: Caller | undefined, message: Carried) {
    // The user can take the permission away in the browser's settings, and the script stays.
    if (!caller || !(await isPermitted(caller.origin))) return OFF;
    return (await (await reception).hear(caller, message)) ?? OFF;
  }

  browser.runtime.onMessage.addListener((message: unknown, sender: Runtime.MessageSender) =>
    isCarried(message) ? hear(callerOf(sender), message) : undefined,
  );
  browser.permissions.onAdded.addListener(register);
  browser.permissions.onRemoved.addListener(register);
  void store.then((opened) => opened.onChange((topics) => topics.includes('apps') && register()));
  register();
}

/** Who speaks is the browser's word alone. */
function callerOf(sender: Runtime.MessageSender & { origin?: string }): Caller | undefined {
  const { id, origin, frameId, tab } = sender;
  if (id !== browser.runtime.id || frameId !== 0 || tab?.id === undefined || tab.incognito) {
    return undefined;
  }
  return origin?.startsWith('https://') ? { origin, tabId: tab.id } : undefined;
}

function isCarried(message: unknown): message is Carried {
  const { appMessage, appTicket } = (message ?? {}) as Record<string, unknown>;
  return typeof (appTicket ?? appMessage) === 'string';
}

function isPermitted(origin: string): Promise<boolean> {
  return browser.permissions.contains({ origins: [patternOf(origin)] });
}

async function registerScript(store: Store): Promise<void> {
  const patterns = new Set<string>();
  for (const origin of await store.database.getAllKeys('apps')) {
    if (await isPermitted(origin)) patterns.add(patternOf(origin));
  }
  const matches = [...patterns].sort();
  const [present] = await browser.scripting.getRegisteredContentScripts({ ids: [SCRIPT] });
  if (String(present?.matches?.toSorted() ?? []) === String(matches)) return;
  if (present) await browser.scripting.unregisterContentScripts({ ids: [SCRIPT] });
  if (matches.length === 0) return;
  await browser.scripting.registerContentScripts([
    { id: SCRIPT, js: ['content/apps.js'], matches, runAt: 'document_start' },
  ]);
}
