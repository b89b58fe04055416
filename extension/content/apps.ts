/**
 * Runs in the top frame of the web apps that the user turned on. It carries the page's requests to
 * the background and the answers back. It decides nothing, and says nothing of its own accord.
 */
import { HOLD, MAX_MESSAGE, OFF, VERSION } from '../../src/profile/apps/wire.ts';
import type { Carried, Returned } from '../../src/profile/apps/wire.ts';

/** Both browsers have it, and the polyfill would be most of this script. */
declare const chrome: {
  runtime: { sendMessage(message: Carried): Promise<Returned | typeof OFF | undefined> };
};

const RETRIES = 5;
const PAUSE = 1000;
const LONGEST = 120_000;

function sleep(milliseconds: number): Promise<undefined> {
  return new Promise((resolve) => setTimeout(resolve, milliseconds));
}

/** Sent to a background that is stopping, a message may throw, return nothing, or be lost. */
async function send(message: Carried) {
  const patience = 'appTicket' in message ? 3 * HOLD : LONGEST;
  try {
    return await Promise.race([chrome.runtime.sendMessage(message), sleep(patience)]);
  } catch {
    return undefined;
  }
}

async function carry(message: Carried, retries = 0): Promise<Returned | undefined> {
  const returned = await send(message);
  if (returned === OFF) return undefined;
  // Only a ticket is safe to repeat.
  if (returned) return 'appTicket' in returned ? carry(returned, RETRIES) : returned;
  if (retries > 0) return sleep(PAUSE).then(() => carry(message, retries - 1));
  return { error: { code: 'unavailable', message: 'Hedgerow was interrupted. Ask again.' } };
}

function asText(data: unknown): string {
  try {
    return JSON.stringify(data).slice(0, MAX_MESSAGE + 1);
  } catch {
    return '';
  }
}

let turn = Promise.resolve();

addEventListener('message', ({ source, data }) => {
  // A frame or another window can post to this one, and must not speak for it.
  if (source !== window || typeof data?.hedgerow !== 'number' || !('method' in data)) return;
  const id = ['string', 'number'].includes(typeof data.id) ? data.id : null;
  const appMessage = asText(data);
  turn = turn.then(async () => {
    const reply = await carry({ appMessage });
    if (reply) window.postMessage({ hedgerow: VERSION, id, ...reply }, location.origin);
  });
});
