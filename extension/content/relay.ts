/**
 * Runs apart from the page, on sites where the user turned passive reading on. It carries captures
 * to the background, as text under one key, and carries nothing back.
 */
import { watchListFor } from '../../src/sites/assisted/watch-lists.ts';
import { watchRows } from '../../src/sites/assisted/watch-rows.ts';
import { CAPTURE_EVENT, MAX_CAPTURE } from '../../src/sites/assisted/watch.ts';

/** Both browsers have it, and the polyfill would be most of this script. */
declare const chrome: { runtime: { sendMessage(message: unknown): Promise<unknown> } };

async function relay(capture: unknown): Promise<void> {
  if (typeof capture !== 'string' || capture.length > MAX_CAPTURE) return;
  try {
    await chrome.runtime.sendMessage({ capture });
  } catch {
    // The extension was updated or removed while this page stayed open.
  }
}

const { requests, rows } = watchListFor(location.origin) ?? {};
if (requests) {
  document.addEventListener(CAPTURE_EVENT, (event) => relay((event as CustomEvent).detail));
}
if (rows) watchRows(rows, relay);
