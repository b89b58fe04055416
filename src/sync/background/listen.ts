/** Connects the background to the browser's events. A stopped one wakes only for these. */
import browser from 'webextension-polyfill';
import type { Runtime } from 'webextension-polyfill';
import type { Store } from '../../store/store.ts';
import type { CommandName, Reply } from '../commands.ts';
import { problemFrom } from '../problems.ts';
import { showBadge } from './badge.ts';
import { handlers } from './handlers.ts';
import { Service } from './service.ts';
import { onVisit } from './visits.ts';

/** Contacts arrive a page at a time when they are read in passing. */
const SETTLE = 1000;

/** Must run before the background's first `await`. */
export function listen(store: Promise<Store>): void {
  const service = store.then((opened) => new Service(opened));
  const handle = (work: (service: Service) => Promise<unknown>): void => {
    service.then(work).catch((error: unknown) => console.error(problemFrom(error).detail));
  };

  browser.runtime.onMessage.addListener((message: unknown, sender: Runtime.MessageSender) =>
    isOwnPage(sender) && isCommand(message) ? answer(service, message) : undefined,
  );
  browser.tabs.onUpdated.addListener((tabId, change, { url, status, incognito }) => {
    const hasMoved = change.status === 'complete' || (change.url && status === 'complete');
    if (hasMoved && url && !incognito) handle((running) => onVisit(running, tabId, url));
  });
  browser.alarms.onAlarm.addListener(({ name }) => handle((running) => running.onAlarm(name)));
  browser.runtime.onStartup.addListener(() => handle((running) => running.replan('time')));
  browser.runtime.onInstalled.addListener(({ reason }) => {
    handle(async (running) => {
      const { onboarded } = await running.store.get('preferences');
      if (reason === 'install' && !onboarded) await browser.runtime.openOptionsPage();
    });
  });

  handle(async (running) => {
    let settling: ReturnType<typeof setTimeout> | undefined;
    running.store.onChange((topics, own) => {
      if (topics.includes('summary') || (topics.includes('connections') && !own)) {
        handle(() => showBadge(running.store));
      }
      // One site's contacts can change what another site's settings should be.
      if (own && topics.includes('contacts')) {
        clearTimeout(settling);
        settling = setTimeout(() => handle(() => running.replan('policy')), SETTLE);
      }
    });
    await showBadge(running.store);
    await running.resume();
  });
}

/** A content script has the extension's id too, but its page's address. */
function isOwnPage({ id, url }: Runtime.MessageSender): boolean {
  return id === browser.runtime.id && !!url?.startsWith(browser.runtime.getURL(''));
}

interface Command {
  command: CommandName;
  request: never;
}

function isCommand(message: unknown): message is Command {
  const name = (message as Partial<Command> | null)?.command;
  return typeof name === 'string' && Object.hasOwn(handlers, name);
}

async function answer(service: Promise<Service>, { command, request }: Command): Promise<Reply> {
  try {
    return { answer: (await handlers[command](await service, request)) ?? null };
  } catch (error) {
    return { problem: problemFrom(error) };
  }
}
