import { expect, test, vi, afterEach } from 'vitest';
import { grantsFor } from '../../src/profile/apps/review.ts';
import {
  addGrants,
  MOST_LOGGED,
  log,
  removeApp,
  revokeGrant,
  updateApp,
} from '../../src/store/apps.ts';
import { replaceSource } from '../../src/store/people.ts';
import { CARD, OTHER, READER, rig } from './rig.ts';

const OFFER = { rdf: '<urn:a> <urn:b> 1.' };
const PHONE = '+44 20 7946 0000';
const INTERESTS = { fields: ['interests'] };
const EVERYTHING = { sparql: 'SELECT * { ?s ?p ?o }' };

afterEach(() => vi.useRealTimers());

test('refused fields are dropped, and the rest returned', async () => {
  const { prompted } = await rig('allow name to everyone\ndeny phone to everyone');
  const fields = ['displayName', 'phoneNumbers', 'emails', 'addresses', 'interests', 'shoeSize'];
  const { verdicts, decide } = await prompted('person', { fields });
  expect(verdicts).toEqual({
    'Alice Sample': 'allowed',
    [PHONE]: 'denied',
    'alice@sample.example': 'undecided',
    '1 Sample Lane, Exampleham': 'undecided',
    Gardening: 'undecided',
    Chess: 'undecided',
  });
  expect(await decide(['Chess', '1 Sample Lane, Exampleham'])).toEqual({
    person: {
      displayName: 'Alice Sample',
      addresses: [{ streetAddress: '1 Sample Lane', locality: 'Exampleham' }],
      interests: ['Chess'],
    },
  });
});

test.each([
  ['allow phone to everyone', 'allowed'],
  ['allow phone to group:Family', 'undecided'],
  ['preview phone to everyone', 'undecided'],
  ['allow phone to everyone until 2001-01-01', 'undecided'],
  ['allow phone to me', 'denied'],
  ['default nobody', 'denied'],
  ['allow phone to everyone\ndeny everything to not group:Family', 'denied'],
])('to an app, “%s” leaves the phone %s', async (policy, verdict) => {
  const { rows } = await (await rig(policy)).run('access', { origin: READER });
  expect(rows.find(({ text }) => text === PHONE)).toMatchObject({
    verdict,
    causes: [{ source: 'policy' }],
  });
});

test('an age comes without the birthday, and a preview gives a file’s description', async () => {
  const { store, send } = await rig('allow age to everyone\npreview video to everyone');
  const file = { id: 'a', title: 'Sample film', type: 'video/mp4', size: 1, tags: ['private'] };
  await store.update('card', () => ({
    values: { birthday: [{ date: '1990-06-15' }] },
    files: [file],
  }));
  for (const [day, age] of [
    [14, 39],
    [15, 40],
  ]) {
    vi.setSystemTime(new Date(2030, 5, day));
    expect((await send('person', { fields: ['age'] })).result.person).toEqual({ age });
  }
  const seen = JSON.stringify(await send('query', EVERYTHING));
  expect(seen).toContain('Sample film');
  expect(seen).not.toContain('private');
});

test('an answer for this time is not kept', async () => {
  const { prompted } = await rig();
  await (await prompted('person', INTERESTS)).decide(['Gardening', 'Chess']);
  expect((await prompted('person', INTERESTS)).verdicts.Chess).toBe('undecided');
});

test('a grant holds for its app, until it ends or is revoked', async () => {
  const { store, send, prompted } = await rig();
  const until = Date.now() + 60_000;
  await (await prompted('person', INTERESTS)).decide(['Chess'], { keep: true, until });
  expect(await send('person', INTERESTS)).toEqual({ result: { person: { interests: ['Chess'] } } });
  expect((await prompted('person', INTERESTS, OTHER)).verdicts.Chess).toBe('undecided');

  vi.setSystemTime(until);
  expect((await prompted('person', INTERESTS)).verdicts.Chess).toBe('undecided');
  vi.useRealTimers();
  const grants = await store.database.getAll('grants');
  await revokeGrant(store, grants.find(({ effect }) => effect === 'allow').id);
  expect((await prompted('person', INTERESTS)).verdicts).toEqual({
    Chess: 'undecided',
    Gardening: 'denied',
  });
});

test.each([
  [false, 'undecided'],
  [true, 'allowed'],
])('with later values %s, a new one is %s', async (later, verdict) => {
  const { store, run, prompted } = await rig();
  await (await prompted('person', INTERESTS)).decide(['Gardening', 'Chess'], { keep: true, later });
  await store.update('card', () => ({ ...CARD, values: { interests: [{ topic: 'Cycling' }] } }));
  expect((await run('access', { origin: READER })).rows).toMatchObject([
    { text: 'Cycling', verdict },
  ]);
});

test('a grant to a category holds for the apps that the user puts in it', async () => {
  const { store, send, prompted } = await rig();
  const who = { category: 'Readers' };
  await updateApp(store, READER, (app) => (app.categories = ['Readers']));
  await (await prompted('person', INTERESTS)).decide(['Chess'], { keep: true, who });
  expect(await send('person', INTERESTS, OTHER)).toHaveProperty('appTicket');
  await updateApp(store, OTHER, (app) => (app.categories = ['Readers']));
  expect((await send('person', INTERESTS, OTHER)).result.person.interests).toEqual(['Chess']);
});

test('an exception lifts one rule for one app, and a later denial wins again', async () => {
  const { store, run, send, setRules } = await rig();
  const denial = 'deny access to triples (#me, foaf:phone, Z).';
  const phones = async (origin) =>
    (await send('person', { fields: ['phoneNumbers'] }, origin)).result.person;
  await setRules(denial);
  expect(await phones(READER)).toEqual({});

  const review = await run('access', { origin: READER });
  const allowed = new Set([review.rows.find(({ text }) => text === PHONE).key]);
  await addGrants(
    store,
    grantsFor(review, { allowed, refused: new Set(), later: true, who: { app: READER } }, 1),
  );
  await setRules(`deny access to triples (X, foaf:mbox, Z).\n${denial}`);
  expect(await phones(READER)).toEqual({ phoneNumbers: [{ value: PHONE }] });
  expect(await phones(OTHER)).toEqual({});

  await store.update('policy', () => 'deny phone to everyone');
  expect(await phones(READER)).toEqual({});
});

test('a denial in FOAF terms hides the same value in vCard terms', async () => {
  const { send, setRules } = await rig('default everyone');
  expect(JSON.stringify(await send('query', EVERYTHING))).toContain('7946');
  await setRules('deny access to triples (X, foaf:phone, Z).');
  const seen = JSON.stringify(await send('query', EVERYTHING));
  expect(seen).toContain('Alice Sample');
  expect(seen).not.toContain('7946');
});

test('a rule on the user’s WebID is a rule on them, and the app does not learn it', async () => {
  const { store, send, setRules } = await rig('default everyone');
  const id = 'https://pod.example/alice#me';
  await store.database.put('connections', { id: 'solid:a', site: 'solid', account: { id } });
  await setRules(`deny access to triples (<${id}>, foaf:phone, Z).`);
  const seen = JSON.stringify(await send('query', EVERYTHING));
  expect(seen).toContain('Alice Sample');
  expect(seen).not.toMatch(/7946|pod\.example/);
});

test.each([
  "Requester = 'https://reader.example'",
  "Requester = 'reader.example'",
  'Requester = <https://reader.example>',
  'Requester = <https://reader.example/>',
  '(Requester, hr:memberOf, #Readers)',
])('a denial for %s holds for that app alone', async (who) => {
  const { store, send, setRules } = await rig('default everyone');
  await updateApp(store, READER, (app) => (app.categories = ['Readers']));
  await setRules(`deny access to triples (X, foaf:name, Z) IF ${who}.`);
  expect((await send('person')).result.person).toEqual({});
  expect((await send('person', {}, OTHER)).result.person).toEqual({ displayName: 'Alice Sample' });
});

test('a rule that allows everything still gives no contact', async () => {
  const { store, send, setRules, run } = await rig();
  await replaceSource(store, { id: 's', kind: 'file', origin: 'vcard', coverage: {} }, [
    {
      site: 'vcard',
      id: 'b',
      name: 'Bob Sample',
      facts: [],
    },
  ]);
  await setRules('allow access to triples (X, Y, Z).');
  const sparql = 'SELECT ?name { ?who foaf:name ?name } ORDER BY ?name';
  expect((await run('ownerQuery', { sparql })).rows).toEqual([['Alice Sample'], ['Bob Sample']]);
  expect((await send('query', { sparql })).result).toEqual({
    head: { vars: ['name'] },
    results: { bindings: [{ name: { type: 'literal', value: 'Alice Sample' } }] },
  });
});

test('whether the user is asked does not tell a right guess from a wrong one', async () => {
  const { prompted } = await rig();
  for (const name of ['Alice Sample', 'Somebody Else']) {
    const { verdicts, decide } = await prompted('query', {
      sparql: `ASK { ?s foaf:name "${name}" }`,
    });
    expect(verdicts).toEqual({ 'Alice Sample': 'undecided' });
    expect((await decide([])).boolean).toBe(false);
  }
});

test('a query is asked about by what it names', async () => {
  const { prompted } = await rig();
  const { verdicts, decide } = await prompted('query', {
    sparql: 'CONSTRUCT { <#me> foaf:mbox ?v } { <#me> vcard:hasEmail/vcard:value ?v }',
  });
  expect(Object.keys(verdicts)).toEqual(['alice@sample.example']);
  expect((await decide(['alice@sample.example'])).ntriples).toContain(
    '<mailto:alice@sample.example>',
  );
  expect((await prompted('query', EVERYTHING)).review.isBroad).toBe(true);
});

test.each([
  ['bad_request', 'erase', {}, 'method'],
  ['bad_request', 'person', { fields: 'name' }, 'fields'],
  ['bad_request', 'person', { origin: OTHER }, 'origin: Unknown member'],
  ['too_large', 'query', { sparql: ' '.repeat(64_000) }, '64000'],
  ['refused_query', 'query', { sparql: 'SELEKT' }, 'not valid SPARQL'],
  [
    'refused_query',
    'query',
    { sparql: 'ASK { SERVICE <https://other.example/> { ?s ?p ?o } }' },
    'SERVICE',
  ],
])('%s for %s names the cause (%#)', async (code, method, params, cause) => {
  const { error } = await (await rig()).send(method, params);
  expect(error).toEqual({ code, message: expect.stringContaining(cause) });
});

test('another version is refused', async () => {
  const appMessage = JSON.stringify({ hedgerow: 2, id: 1, method: 'hello' });
  const { error } = await (
    await rig()
  ).reception.hear({ origin: READER, tabId: 1 }, { appMessage });
  expect(error.code).toBe('unsupported_version');
});

test('an origin that is not on gets no answer, and a ticket serves only its own tab', async () => {
  const { store, reception, send, prompted } = await rig();
  expect(await send('hello', {}, `${READER}:8443`)).toBeUndefined();
  const { ticket } = await prompted('person', INTERESTS);
  for (const caller of [
    { origin: OTHER, tabId: 1 },
    { origin: READER, tabId: 2 },
  ]) {
    expect((await reception.hear(caller, ticket)).error.code).toBe('unavailable');
  }
  expect((await send('person', INTERESTS, READER, 2)).result).toEqual({ person: {} });
  expect((await send('store', OFFER, READER, 2)).error.code).toBe('busy');
  await removeApp(store, READER);
  expect(await reception.hear({ origin: READER, tabId: 1 }, ticket)).toBeUndefined();
  expect(await store.database.count('prompts')).toBe(0);
});

test('closing the window is a no', async () => {
  const { reception, windows, prompted } = await rig('allow name to everyone');
  const { ticket } = await prompted('person', { fields: ['@all'] });
  windows.isOpen = async () => false;
  expect((await reception.hear({ origin: READER, tabId: 1 }, ticket)).result.person).toEqual({
    displayName: 'Alice Sample',
    name: { formatted: 'Alice Sample' },
  });
});

test('a prompt that its page has left does not hold up another tab', async () => {
  const { windows, store, send, prompted } = await rig();
  const { ticket } = await prompted('person');
  const left = await store.database.get('prompts', ticket.appTicket);
  await store.database.put('prompts', { ...left, windowId: 1 });
  windows.isOpen = async () => false;
  expect(await send('person', {}, READER, 2)).toHaveProperty('appTicket');
});

test('requests and prompts are limited for each app', async () => {
  const { send } = await rig();
  vi.setSystemTime(0);
  for (let count = 0; count < 6; count++) expect(await send('person')).toHaveProperty('appTicket');
  expect((await send('store', OFFER)).error).toMatchObject({
    code: 'rate_limited',
    retryAfter: 300,
  });
  for (let count = 7; count < 30; count++) expect(await send('hello')).toHaveProperty('result');
  expect((await send('hello')).error).toMatchObject({ code: 'rate_limited', retryAfter: 30 });
  expect(await send('hello', {}, OTHER)).toHaveProperty('result');
  vi.setSystemTime(30_000);
  expect(await send('hello')).toHaveProperty('result');
});

test('the log names kinds and no value, and noise does not push that out', async () => {
  const { store, send } = await rig('allow name to everyone\nallow phone to me');
  for (const _ of [1, 2]) await send('person', { fields: ['name', 'phoneNumbers'] });
  await store.write(['appLog'], async (transaction) => {
    for (let count = 0; count < MOST_LOGGED; count++) {
      await log(transaction, READER, { event: 'read', withheld: [`property:urn:sample:${count}`] });
    }
  });
  const entries = await store.database.getAll('appLog');
  expect(entries).toHaveLength(MOST_LOGGED);
  expect(entries).toContainEqual(
    expect.objectContaining({ given: ['field:name'], withheld: ['field:phone'], times: 2 }),
  );
  expect(JSON.stringify(entries)).not.toContain('Alice');
});
