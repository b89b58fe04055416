/** Takes an app's request from its arrival to its answer: limits, the engine, the user, the log. */
import type { Answered, Outcome, Question } from '../../profile/apps/answer.ts';
import type { Prompt } from '../../profile/apps/records.ts';
import { HOLD, MAX_MESSAGE } from '../../profile/apps/wire.ts';
import type { Carried, Failure, Returned } from '../../profile/apps/wire.ts';
import { log, updateApp } from '../../store/apps.ts';
import type { Store } from '../../store/store.ts';
import { PROMPTS, REQUESTS, take } from './rate-limit.ts';
import type { Windows } from './windows.ts';

export interface Caller {
  origin: string;
  tabId: number;
}

const POLL = 150;
const PROMPT_LIFE = 10 * 60_000;

export class Reception {
  readonly #requests = new Map<string, number[]>();
  readonly #turns = new Map<string, Promise<unknown>>();
  /** Prompts for which a page is waiting just now. */
  readonly #awaited = new Map<string, Promise<Returned | undefined>>();
  /** Apps whose present flood is in the log. */
  readonly #flooding = new Set<string>();

  constructor(
    readonly store: Store,
    readonly engine: (question: Question) => Promise<Outcome>,
    readonly windows: Windows,
  ) {}

  /** An origin that is not turned on gets nothing, not even an error. */
  async hear(caller: Caller, carried: Carried): Promise<Returned | undefined> {
    const { origin } = caller;
    if (!(await this.store.database.getKey('apps', origin))) return undefined;
    if ('appTicket' in carried) return this.#join(caller, carried.appTicket);

    const times = this.#requests.get(origin) ?? [];
    this.#requests.set(origin, times);
    const retryAfter = take(times, REQUESTS);
    if (retryAfter) {
      const error: Failure = { code: 'rate_limited', message: 'Too many requests.', retryAfter };
      if (this.#flooding.has(origin)) return { error };
      this.#flooding.add(origin);
      return this.#fail(origin, error);
    }
    this.#flooding.delete(origin);
    const message = carried.appMessage;
    if (message.length > MAX_MESSAGE) {
      const limit = `A message has at most ${MAX_MESSAGE} characters of JSON.`;
      return this.#fail(origin, { code: 'too_large', message: limit });
    }
    return this.#inTurn(origin, async () => {
      const outcome = await this.engine({
        origin,
        message,
        cannotAsk: await this.#cannotAsk(caller),
      });
      return 'reply' in outcome ? this.#deliver(origin, outcome) : this.#ask(caller, message);
    });
  }

  /** Two tabs of one app must not both open a window, or both replace one statement. */
  #inTurn<T>(origin: string, work: () => Promise<T>): Promise<T> {
    const done = (this.#turns.get(origin) ?? Promise.resolve()).then(work, work);
    this.#turns.set(origin, done);
    return done;
  }

  async #cannotAsk({ origin, tabId }: Caller): Promise<boolean> {
    for (const earlier of await this.store.database.getAll('prompts')) {
      if (earlier.origin === origin && !(await this.#isLeft(earlier, tabId))) return true;
    }
    const { askedAt = [] } = (await this.store.database.get('apps', origin)) ?? {};
    return take([...askedAt], PROMPTS) > 0;
  }

  async #isLeft(earlier: Prompt, askingTab: number): Promise<boolean> {
    if (earlier.tabId === askingTab) return true;
    return !this.#awaited.has(keyOf(earlier, earlier.id)) && this.#isOver(earlier);
  }

  async #ask({ origin, tabId }: Caller, message: string): Promise<Returned | undefined> {
    for (const earlier of await this.store.database.getAll('prompts')) {
      if (await this.#isLeft(earlier, tabId)) await this.#drop(earlier);
      else if (earlier.origin === origin) {
        return this.#fail(origin, { code: 'busy', message: 'Another tab waits for the user.' });
      }
    }
    let retryAfter = 0;
    await updateApp(this.store, origin, ({ askedAt }) => (retryAfter = take(askedAt, PROMPTS)));
    if (retryAfter) {
      const limit = 'The user has been asked too often.';
      return this.#fail(origin, { code: 'rate_limited', message: limit, retryAfter });
    }
    const prompt = { id: crypto.randomUUID(), origin, tabId, message, at: Date.now() };
    await this.store.write(['prompts'], (writing) => writing.objectStore('prompts').add(prompt));
    // The wait tells the app that there is something to ask about, and no window shows that yet.
    if ((await this.windows.tabState(tabId)) !== 'shown') {
      await this.store.write(['appLog'], (writing) => log(writing, origin, { event: 'unseen' }));
    }
    return { appTicket: prompt.id };
  }

  /** A page that has lost patience and asks again gets the answer that is under way. */
  #join(caller: Caller, id: string): Promise<Returned | undefined> {
    const key = keyOf(caller, id);
    const answer =
      this.#awaited.get(key) ?? this.#resume(caller, id).finally(() => this.#awaited.delete(key));
    this.#awaited.set(key, answer);
    return answer;
  }

  async #resume({ origin, tabId }: Caller, id: string): Promise<Returned | undefined> {
    for (const deadline = Date.now() + HOLD; Date.now() < deadline; await sleep(POLL)) {
      const prompt = await this.store.database.get('prompts', id);
      if (prompt?.origin !== origin || prompt.tabId !== tabId) {
        return this.#fail(origin, { code: 'unavailable', message: 'The request has lapsed.' });
      }
      if (await this.#isOver(prompt)) return this.#inTurn(origin, () => this.#conclude(id));
      if (prompt.windowId === undefined) await this.#show(prompt);
    }
    return { appTicket: id };
  }

  async #isOver(prompt: Prompt): Promise<boolean> {
    const { answer, tabId, windowId } = prompt;
    if (answer || hasExpired(prompt) || (await this.windows.tabState(tabId)) === 'closed')
      return true;
    return windowId !== undefined && !(await this.windows.isOpen(windowId));
  }

  /** Opens the window, once the app's tab is the one in view. */
  async #show(prompt: Prompt): Promise<void> {
    if ((await this.windows.tabState(prompt.tabId)) !== 'shown') return;
    const windowId = await this.windows.open(prompt.id);
    await this.store.write(['prompts'], async (transaction) => {
      const present = await transaction.objectStore('prompts').get(prompt.id);
      if (present) await transaction.objectStore('prompts').put({ ...present, windowId });
    });
  }

  /** No answer is a no, for this once. */
  async #conclude(id: string): Promise<Returned | undefined> {
    const prompt = await this.store.database.get('prompts', id);
    if (!prompt) return undefined;
    await this.#drop(prompt);
    const { origin, message, answer, tabId } = prompt;
    if ((await this.windows.tabState(tabId)) === 'closed') return undefined;
    // A page that was frozen meanwhile must not collect "this time only" days later.
    const once = (answer?.once ?? []).filter(
      ({ effect, at }) => effect === 'deny' || !hasExpired({ at }),
    );
    const outcome = await this.engine({ origin, message, once });
    return 'reply' in outcome ? this.#deliver(origin, outcome) : undefined;
  }

  /** Its window notices, and closes. */
  async #drop({ id }: Prompt): Promise<void> {
    await this.store.write(['prompts'], (writing) => writing.objectStore('prompts').delete(id));
  }

  #fail(origin: string, error: Failure): Promise<Returned | undefined> {
    return this.#deliver(origin, { reply: { error } });
  }

  /** Nothing leaves before it is in the log, or after the app has been turned off. */
  #deliver(
    origin: string,
    { reply, logged, stored = [], retired = [] }: Answered,
  ): Promise<Returned | undefined> {
    const changed = stored.length + retired.length > 0 ? (['statements'] as const) : [];
    return this.store.write(
      ['apps', 'appLog', 'statements'],
      async (transaction) => {
        if (!(await transaction.objectStore('apps').getKey(origin))) return undefined;
        const statements = transaction.objectStore('statements');
        for (const statement of stored) await statements.add(statement);
        for (const id of retired) {
          const statement = await statements.get(id);
          if (statement) await statements.put({ ...statement, deletedAt: Date.now() });
        }
        const entry = 'error' in reply ? { event: 'error', error: reply.error.code } : logged;
        if (entry) await log(transaction, origin, entry);
        return reply;
      },
      () => ['appLog', ...changed],
    );
  }
}

function keyOf({ origin, tabId }: Caller, id: string): string {
  return `${origin} ${tabId} ${id}`;
}

function hasExpired({ at }: { at: number }): boolean {
  return Math.abs(Date.now() - at) > PROMPT_LIFE;
}

function sleep(milliseconds: number): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve, milliseconds));
}
