import browser from 'webextension-polyfill';
import { SiteError } from '../../sites/site-error.ts';

const PROMPT_TIME = 120_000;
const POLL = 250;

/** Waits for the user to answer the browser's prompt. Asking, unlike listening, keeps us awake. */
export async function untilGranted(origins: string[]): Promise<void> {
  const deadline = Date.now() + PROMPT_TIME;
  while (!(await browser.permissions.contains({ origins }))) {
    if (Date.now() > deadline) throw new SiteError('no_permission');
    await new Promise((resolve) => setTimeout(resolve, POLL));
  }
}
