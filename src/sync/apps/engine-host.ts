/**
 * Reaches the engine from the background, which can neither load code later nor, in Chromium, start
 * a worker. A hidden page does both: an offscreen document in Chromium, a frame in Firefox.
 */
import browser from 'webextension-polyfill';
import type { Outcome, Question } from '../../profile/apps/answer.ts';

export const HOST_PAGE = 'engine.html';

declare const chrome: {
  offscreen?: {
    createDocument(options: {
      url: string;
      reasons: string[];
      justification: string;
    }): Promise<void>;
  };
};

let opening: Promise<unknown> | undefined;

function openHost(): Promise<unknown> {
  if (chrome.offscreen) {
    const justification = 'Runs SPARQL queries in a worker that a time limit can stop.';
    return chrome.offscreen.createDocument({ url: HOST_PAGE, reasons: ['WORKERS'], justification });
  }
  return new Promise((resolve) => {
    const frame = Object.assign(document.createElement('iframe'), { src: HOST_PAGE });
    frame.addEventListener('load', resolve);
    document.body.replaceChildren(frame);
  });
}

export async function askEngine(question: Question): Promise<Outcome> {
  const send = () =>
    browser.runtime.sendMessage<object, Outcome | undefined>({ question }).catch(() => undefined);
  await opening;
  // The engine only reads, so it does no harm to ask twice.
  const outcome = await send();
  if (outcome) return outcome;
  await (opening ??= openHost()
    .catch(console.error)
    .finally(() => (opening = undefined)));
  return (await send()) ?? { reply: { error: { code: 'unavailable', message: 'Ask again.' } } };
}
