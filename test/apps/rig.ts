import 'fake-indexeddb/auto';
import { onTestFinished } from 'vitest';
import { grantsFor } from '../../src/profile/apps/review.ts';
import { addApp, addGrants } from '../../src/store/apps.ts';
import { Store } from '../../src/store/store.ts';
import { loadHoldings } from '../../src/sync/apps/holdings.ts';
import { Reception } from '../../src/sync/apps/reception.ts';
import { tasks } from '../../src/sync/apps/tasks.ts';

export const READER = 'https://reader.example';
export const OTHER = 'https://other.example';

export const CARD = {
  values: {
    name: [{ name: 'Alice Sample' }],
    phone: [{ number: '+44 20 7946 0000' }],
    email: [{ email: 'alice@sample.example' }],
    address: [{ street: '1 Sample Lane', city: 'Exampleham' }],
    interests: [{ topic: 'Gardening' }, { topic: 'Chess' }],
  },
  files: [],
};

/** The real reception, engine and store. Only the browser's windows are a stand-in. */
export async function rig(policy = '') {
  const store = await Store.open(crypto.randomUUID());
  onTestFinished(() => store.close());
  await store.update('card', () => CARD);
  await store.update('policy', () => policy);
  for (const origin of [READER, OTHER]) await addApp(store, origin);
  const run = (name, input) => tasks[name]((wanted) => loadHoldings(store, wanted), input);
  const windows = { open: async () => 1, isOpen: async () => true, tabState: async () => 'shown' };
  const reception = new Reception(store, (question) => run('answer', question), windows);
  const send = (method, params, origin = READER, tabId = 1) =>
    reception.hear(
      { origin, tabId },
      { appMessage: JSON.stringify({ hedgerow: 1, id: 1, method, params }) },
    );

  /** Expects a prompt. `decide` allows the rows whose text is listed, and refuses the undecided. */
  async function prompted(method, params, origin = READER) {
    await store.database.put('apps', {
      ...(await store.database.get('apps', origin)),
      askedAt: [],
    });
    const ticket = await send(method, params, origin);
    if (!ticket.appTicket) throw new Error(`No prompt, but ${JSON.stringify(ticket)}`);
    const prompt = await store.database.get('prompts', ticket.appTicket);
    const review = await run('review', prompt);
    async function decide(texts, { keep = false, ...terms } = {}) {
      const keys = (test) => new Set(review.rows.filter(test).map(({ key }) => key));
      const allowed = keys(({ text }) => texts.includes(text));
      const refused = keys(({ key, verdict }) => verdict === 'undecided' && !allowed.has(key));
      const choice = { allowed, refused, later: false, who: { app: origin }, ...terms };
      const grants = grantsFor(review, choice, Date.now());
      if (keep) await addGrants(store, grants);
      await store.database.put('prompts', { ...prompt, answer: { once: keep ? [] : grants } });
      return (await reception.hear({ origin, tabId: 1 }, ticket)).result;
    }
    const verdicts = Object.fromEntries(review.rows?.map((row) => [row.text, row.verdict]) ?? []);
    return { review, verdicts, decide, ticket };
  }

  const setRules = (text) =>
    store.database.put('ruleDocuments', { id: 'd', name: 'Sample', text, at: 1 });
  return { store, run, windows, reception, send, prompted, setRules };
}
