import type { ChildProcess } from 'node:child_process';
import { endOf } from '../child.ts';

export interface Launch {
  program: string;
  profile: string;
  extension: string;
}

/** Browsers chatter on stderr. Only its end is kept, to explain a failure. */
const KEPT_CHARACTERS = 1500;

/** Loads the extension into a browser that is starting, and waits until the user closes it. */
export async function runUntilClosed(
  browser: ChildProcess,
  load: (closed: AbortSignal) => Promise<void>,
): Promise<void> {
  let said = '';
  browser.stderr?.on('data', (text) => (said = `${said}${text}`.slice(-KEPT_CHARACTERS)));
  const closed = new AbortController();
  let failure: Error | undefined;
  load(closed.signal).catch((error: Error) => {
    if (closed.signal.aborted) return;
    failure = error;
    browser.kill();
  });
  const { status, wasStopped } = await endOf(browser).finally(() => closed.abort());
  // The browser's helpers may outlive it, and would keep us waiting on these.
  for (const stream of browser.stdio) stream?.destroy();
  if (failure) throw new Error(`The browser did not load the extension: ${failure.message}`);
  if (status !== 0 && !wasStopped) throw new Error(`The browser failed. It said:\n${said.trim()}`);
}
