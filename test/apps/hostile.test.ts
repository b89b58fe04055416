/** What an app that means harm can do with the requests that every app has. */
import { afterEach, expect, test, vi } from 'vitest';
import { ME } from '../../src/profile/apps/names.ts';
import { log, MOST_LOGGED, setTrust } from '../../src/store/apps.ts';
import { OTHER, READER, rig } from './rig.ts';

afterEach(() => vi.useRealTimers());

const TERMS = 'https://sample.example/terms#';
const PHONE = '+44 20 7946 0000';
const saying = (name, more) => ({
  statements: [{ subject: ME, predicate: TERMS + name, object: { value: 'yes' }, ...more }],
});

test('an app that can open no window cannot tell what exists from what does not', async () => {
  const { send, prompted } = await rig();
  await (await prompted('store', saying('ill'), OTHER)).decide(['yes']);
  const probe = async (tab) => [
    await send('statements', { predicate: `${TERMS}ill` }, READER, tab),
    await send('statements', { predicate: `${TERMS}well` }, READER, tab),
  ];
  const nothing = { result: { statements: [] } };
  await send('person');
  expect(await probe(2)).toEqual([nothing, nothing]);
  for (let count = 1; count < 6; count++) await send('person');
  expect(await probe(1)).toEqual([nothing, nothing]);
});

test('a question from a tab out of view is logged, though no window opens', async () => {
  const { store, send, windows } = await rig();
  windows.tabState = async () => 'hidden';
  await send('person', { fields: ['phoneNumbers'] });
  expect(await store.database.getAll('appLog')).toMatchObject([
    { origin: READER, event: 'unseen' },
  ]);
});

test('an app cannot lift a denial by taking back a statement that the user trusts', async () => {
  const { store, send, prompted, setRules } = await rig('allow name to everyone');
  const asked = await prompted('store', saying('minor'));
  const [id] = (await asked.decide(['yes'], { keep: true, later: true })).ids;
  await setTrust(store, id, 100);
  await setRules(`deny access to triples (X, foaf:name, Z) IF (#me, <${TERMS}minor>, "yes").`);
  await send('retract', { ids: [id] });
  await send('store', saying('minor', { replaces: id, object: { value: 'no' } }));
  expect((await send('person')).result).toEqual({ person: {} });
});

test('an app cannot say what kind of property something is', async () => {
  const { send } = await rig();
  const statement = {
    subject: 'http://xmlns.com/foaf/0.1/knows',
    predicate: 'http://www.w3.org/1999/02/22-rdf-syntax-ns#type',
    object: { iri: 'http://www.w3.org/2002/07/owl#TransitiveProperty' },
  };
  expect((await send('store', { statements: [statement] })).error?.code).toBe('bad_request');
});

test('an exception to a preference ends when another takes its place', async () => {
  const { run, prompted, setRules } = await rig();
  const denial = (rest) =>
    `[] ppo:hasNoAccess acl:Read; ppo:hasCondition [ ppo:hasProperty foaf:phone ] ${rest}.`;
  const verdict = async () =>
    (await run('access', { origin: READER })).rows.find(({ text }) => text === PHONE).verdict;
  await setRules(denial(''));
  await (await prompted('person', { fields: ['@all'] })).decide([PHONE], { keep: true });
  expect(await verdict()).toBe('allowed');
  await setRules(denial(`; ppo:hasAccessAgent <${READER}>`));
  expect(await verdict()).toBe('denied');
});

test('“this time only” cannot be saved up for later', async () => {
  const { store, reception, prompted } = await rig();
  const { ticket } = await prompted('person');
  const prompt = await store.database.get('prompts', ticket.appTicket);
  const grant = { id: 'g', effect: 'allow', action: 'read', topic: 'field:name', at: prompt.at };
  const once = [{ ...grant, who: { app: READER } }];
  await store.database.put('prompts', { ...prompt, answer: { once } });
  vi.setSystemTime(prompt.at + 86_400_000);
  expect(await reception.hear({ origin: READER, tabId: 1 }, ticket)).toEqual({
    result: { person: {} },
  });
});

test('harmless requests do not push what an app once got out of its log', async () => {
  const { store } = await rig();
  vi.setSystemTime(0);
  await store.write(['appLog'], async (transaction) => {
    await log(transaction, READER, { event: 'read', given: ['field:phone'] });
    vi.setSystemTime(1);
    for (let count = 1; count <= MOST_LOGGED; count++) {
      const bits = [0, 1, 2, 3, 4, 5, 6, 7].filter((bit) => count & (1 << bit));
      const given = bits.map((bit) => `property:${TERMS}${bit}`);
      await log(transaction, READER, { event: 'read', given });
    }
  });
  expect(await store.database.getAll('appLog')).toContainEqual(
    expect.objectContaining({ given: ['field:phone'] }),
  );
});

test.each([
  ['deny phone to everyone', 'denied'],
  ['allow phone to nobody', 'denied'],
  ['allow phone to everyone', 'undecided'],
])('under "%s", a phone number that another app stored is %s', async (policy, verdict) => {
  const { run, prompted } = await rig(policy);
  const noted = saying('', { predicate: 'http://xmlns.com/foaf/0.1/phone' });
  await (await prompted('store', noted, OTHER)).decide(['yes']);
  const { rows } = await run('access', { origin: READER });
  expect(rows.find(({ text }) => text === 'yes').verdict).toBe(verdict);
});
