/** The hidden page in which the engine works for the background. */
import browser from 'webextension-polyfill';
import type { Runtime } from 'webextension-polyfill';
import type { Outcome, Question } from '../../profile/apps/answer.ts';
import type { Failure } from '../../profile/apps/wire.ts';
import { EngineError, runTask } from './engine.ts';

/** It gives the engine's memory back. Firefox does so by itself, as it stops the background. */
const CLOSE_AFTER = 60_000;

function failureOf(error: unknown): Failure {
  if (error instanceof EngineError && error.code === 'engine_timeout') {
    return { code: 'timeout', message: 'The request took too long.' };
  }
  // The cause may quote the user's rules. They see it on their own pages.
  console.error(error);
  return { code: 'unavailable', message: 'Hedgerow cannot answer now.' };
}

export function hostEngine(): void {
  let open = 0;
  let closing: ReturnType<typeof setTimeout> | undefined;

  async function answer(question: Question): Promise<Outcome> {
    clearTimeout(closing);
    open++;
    try {
      return await runTask('hedgerow', 'answer', question);
    } catch (error) {
      return { reply: { error: failureOf(error) } };
    } finally {
      if (--open === 0) closing = setTimeout(() => close(), CLOSE_AFTER);
    }
  }

  browser.runtime.onMessage.addListener((message: unknown, sender: Runtime.MessageSender) => {
    const { question } = (message ?? {}) as { question?: Question };
    // A content script's messages come here too, and it must not name an origin.
    const isBackground = sender.id === browser.runtime.id && !sender.tab;
    return question && isBackground ? answer(question) : undefined;
  });
}
