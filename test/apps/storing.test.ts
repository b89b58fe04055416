import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { answersTo, faultOf, inputsOf } from '../../src/profile/apps/answers.ts';
import { readConfigurable } from '../../src/profile/apps/configurable.ts';
import { EXAMPLES } from '../../src/profile/apps/examples.ts';
import { ME } from '../../src/profile/apps/names.ts';
import { runUserQl } from '../../src/profile/apps/user-ql.ts';
import { eraseStatements, saveConfiguration, setTrust } from '../../src/store/apps.ts';
import { exportBackup, importBackup } from '../../src/store/backup.ts';
import { replaceSource } from '../../src/store/people.ts';
import { OTHER, READER, rig } from './rig.ts';

const LIKES = 'https://reader.example/terms#likes';
const FOAF = 'http://xmlns.com/foaf/0.1/';
const offer = (value, more) => ({
  statements: [{ subject: ME, predicate: LIKES, object: { value }, ...more }],
});
const values = ({ result }) => result.statements.map(({ object }) => object.value);

/** The reader may store its likes, and has stored one. */
async function withLike(policy) {
  const all = await rig(policy);
  const { decide } = await all.prompted('store', offer('Hedges', { confidence: 70 }));
  return { ...all, id: (await decide(['Hedges'], { keep: true, later: true })).ids[0] };
}

test('what is refused is not stored', async () => {
  const { store, prompted } = await rig();
  const statements = [...offer('Yes').statements, ...offer('No').statements];
  const { ids } = await (await prompted('store', { statements })).decide(['Yes']);
  expect(ids).toEqual([expect.any(String), null]);
  expect(await store.database.getAll('statements')).toMatchObject([
    { id: ids[0], creator: READER, object: { value: 'Yes' } },
  ]);
});

test('an app reads back its own, and another must ask', async () => {
  const { send, prompted, id } = await withLike();
  expect((await send('statements', { predicate: LIKES })).result.statements).toMatchObject([
    { id, creator: READER, confidence: 70, deleted: false },
  ]);
  const sparql = 'SELECT ?o { ?s ums:object ?o ; ums:confidence ?c FILTER (?c > 50) }';
  expect((await send('query', { sparql })).result.results.bindings).toHaveLength(1);
  expect((await (await prompted('query', { sparql }, OTHER)).decide([])).results.bindings).toEqual(
    [],
  );
  expect(
    values({ result: await (await prompted('statements', {}, OTHER)).decide(['Hedges']) }),
  ).toEqual(['Hedges']);
});

test('replaced and retracted statements are kept, until the user erases them for good', async () => {
  const { store, send, prompted, id } = await withLike();
  const [next] = (await send('store', offer('Ponds', { replaces: id }))).result.ids;
  expect(values(await send('statements', {}))).toEqual(['Ponds']);
  expect(values(await send('statements', { replaces: id }))).toEqual(['Ponds']);
  await (await prompted('statements', {}, OTHER)).decide(['Ponds'], { keep: true });
  await send('retract', { ids: [next] });
  expect(values(await send('statements', {}))).toEqual([]);
  expect(values(await send('statements', { includeDeleted: true })).sort()).toEqual([
    'Hedges',
    'Ponds',
  ]);

  const backup = await exportBackup(store);
  await importBackup(store, backup);
  const traces = new RegExp(`Hedges|Ponds|${id}|${next}`);
  expect(await (await exportBackup(store)).text()).toMatch(traces);
  await eraseStatements(store, [next]);
  expect(await (await exportBackup(store)).text()).not.toMatch(traces);
});

test('no app replaces or retracts what another has stored', async () => {
  const { send, id } = await withLike();
  expect((await send('store', offer('Mine', { replaces: id }), OTHER)).error.code).toBe(
    'bad_request',
  );
  expect((await send('retract', { ids: [id] }, OTHER)).error.code).toBe('bad_request');
});

test('storing the same as the profile says does not open the profile', async () => {
  const { prompted } = await rig();
  await (
    await prompted('store', offer('Alice Sample', { predicate: `${FOAF}name` }))
  ).decide(['Alice Sample']);
  expect(await (await prompted('person')).decide([])).toEqual({ person: {} });
});

test('a rule believes a stored statement only once the user trusts it fully', async () => {
  const { store, run, setRules, id } = await withLike();
  await setRules(`allow access to triples (#me, foaf:name, Z) IF (#me, <${LIKES}>, "Hedges").`);
  const isGiven = async () => (await run('access', { origin: READER })).rows[0].isPartial;
  expect(await isGiven()).toBe(false);
  await setTrust(store, id, 100);
  expect(await isGiven()).toBe(true);
});

test.each([
  [{ creator: OTHER }, 'creator'],
  [{ trust: 100 }, 'trust'],
  [{ confidence: 101 }, 'confidence'],
  [{ subject: 'urn:a> <urn:b' }, 'subject'],
  [{ predicate: 'http://www.w3.org/2002/07/owl#sameAs' }, 'reserved'],
  [{ object: { value: 'x'.repeat(2001) } }, 'object'],
  [{ validUntil: 'soon' }, 'validUntil'],
  [{ validFrom: '2031-01-01T00:00:00Z', validUntil: '2030-01-01T00:00:00Z' }, 'later than'],
])('a bad offer is refused, naming the cause (%#)', async (more, cause) => {
  const { error } = await (await rig()).send('store', offer('Hedges', more));
  expect(error).toEqual({ code: 'bad_request', message: expect.stringContaining(cause) });
});

test('UserRDF and UserQL are read as RDF, and the creator is never the app’s word', async () => {
  const { send, prompted } = await rig();
  const xml = (body) => `<rdf:RDF xmlns:ums="http://usermodelservice.org/#"
    xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">${body}</rdf:RDF>`;
  const rdf = xml(`<ums:Statement rdf:about="#first"><ums:subject rdf:resource="#card"/>
    <ums:predicate rdf:resource="#number"/><ums:object>1234</ums:object>
    <ums:creator rdf:resource="${OTHER}"/><ums:confidence>100</ums:confidence></ums:Statement>`);
  await (await prompted('store', { rdf })).decide(['1234']);
  const query = xml(
    '<ums:Query rdf:about="#query"><ums:subject rdf:resource="#card"/></ums:Query>',
  );
  expect((await send('statements', { rdf: query })).result.statements).toMatchObject([
    { subject: `${READER}/#card`, creator: READER, confidence: 100 },
  ]);
  expect((await send('store', { rdf: rdf.slice(0, -12) })).error.code).toBe('bad_request');
  expect((await prompted('store', { rdf: '<#card> <#kind> "Credit"@en .' })).verdicts).toEqual({
    Credit: 'undecided',
  });
});

test.each([
  [{}, 'cba'],
  [{ minConfidence: 60 }, 'ca'],
  [{ minTrust: 50 }, 'b'],
  [{ creator: OTHER }, 'c'],
  [{ object: { value: 'b' } }, 'b'],
  [{ validAt: 5 }, 'dcba'],
  [{ orderBy: 'confidence', limitResult: 2 }, 'ac'],
  [{ useStrategy: 'topKHighest' }, 'a'],
  [{ useStrategy: 'topKHighest', limitResult: 2, orderBy: 'createdAt' }, 'ca'],
  [{ useStrategy: 'latest' }, 'c'],
])('UserQL %j finds %s', (query, found) => {
  const statements = [
    { confidence: 90 },
    { trust: 75 },
    { confidence: 60, creator: OTHER },
    { validUntil: 10 },
  ].map((more, createdAt) => ({
    ...offer('abcd'[createdAt]).statements[0],
    creator: READER,
    createdAt,
    ...more,
  }));
  expect(
    runUserQl(query, statements, 10)
      .map(({ object }) => object.value)
      .join(''),
  ).toBe(found);
});

test('the user’s console sees profile, stored statements and access, and checks them', async () => {
  const { run, prompted, setRules } = await withLike('allow name to everyone');
  const rows = async (example) => (await run('ownerQuery', { sparql: EXAMPLES[example] })).rows;
  await setRules('allow access to triples (#me, foaf:mbox, Z).');
  expect(await rows('profile')).toContainEqual(['foaf:name', 'Alice Sample']);
  expect(await rows('people')).toEqual([]);
  expect(await rows('stored')).toEqual([[LIKES, 'Hedges', READER, '70']]);
  expect((await rows('gets')).map(([who, , value]) => `${who} ${value}`).sort()).toEqual([
    'hr:anonymous Alice Sample',
    `${OTHER} Alice Sample`,
    `${OTHER} alice@sample.example`,
    `${READER} Alice Sample`,
    `${READER} Hedges`,
    `${READER} alice@sample.example`,
  ]);
  expect(await rows('rules')).toContainEqual([
    'hr:anonymous',
    'foaf:mbox',
    'mailto:alice@sample.example',
  ]);

  expect(await run('checkConsistency', {})).toEqual([]);
  await (await prompted('store', offer('Eve', { predicate: `${FOAF}name` }))).decide(['Eve']);
  expect(await run('checkConsistency', {})).toMatchObject([
    { code: 'statements_check_two_values' },
  ]);
});

test('the console infers access for contacts, and for agents that a rule names', async () => {
  const { store, run, setRules } = await rig('allow phone to solid:contact');
  const [bob, carol] = ['bob', 'carol'].map((name) => `https://pod.example/${name}#me`);
  await replaceSource(store, { id: 's', kind: 'site', origin: 'solid', coverage: {} }, [
    {
      site: 'solid',
      id: bob,
      name: 'Bob Sample',
      facts: ['solid:contact'],
    },
  ]);
  await setRules(`allow access to triples (#me, foaf:name, Z) IF (#me, foaf:knows, Requester).
    allow access to triples (#me, foaf:mbox, Z) IF Requester = <${carol}>.`);
  const rows = async (example) => (await run('ownerQuery', { sparql: EXAMPLES[example] })).rows;
  expect(await rows('gets')).toEqual([['Bob Sample', 'phone', '+44 20 7946 0000']]);
  expect(await rows('rules')).toEqual([
    [bob, 'foaf:name', 'Alice Sample'],
    [carol, 'foaf:mbox', 'mailto:alice@sample.example'],
  ]);
});

const description = readFileSync(
  new URL('../sandbox/feed-reader/options.ttl', import.meta.url),
  'utf8',
);

test('options are asked for once, kept for that app, and asked again if they stop fitting', async () => {
  const { store, send, prompted } = await rig();
  const { form } = (await prompted('configure', { description })).review;
  const [section, word, minutes] = inputsOf(form);
  expect(section).toMatchObject({ min: 1, choices: ['News', 'Guides', 'Essays'] });
  expect(faultOf(section, []).code).toBe('option_too_few');
  expect(faultOf(minutes, ['0']).code).toBe('option_not_positive');
  expect(faultOf(minutes, ['1', '2']).code).toBe('option_too_many');

  const answers = { [section.id]: ['Essays'], [word.id]: [], [minutes.id]: ['5'] };
  await saveConfiguration(store, READER, { form, answers, at: 1 });
  expect(await send('configure', { description })).toEqual({ result: { values: answers } });
  expect((await send('hello', {}, OTHER)).result.configured).toEqual({});
  expect(
    answersTo(await readConfigurable(description.replace('"Essays"', '"Poems"'), READER), answers),
  ).toBeUndefined();
});

test.each([
  ['xsd:positiveInteger', 'xsd:hexBinary', 'unknown type'],
  [':name "Sections" ;', '', 'has no name'],
  [':input <#word>', ':input <#lost>', 'not described'],
  [':input <#word>', ':input [ :type xsd:string ]', 'needs an IRI'],
  [':minNumberOfInputValues 1', ':minNumberOfInputValues 4', 'No answer can fit'],
])('a description with %s as “%s” is refused', async (good, bad, cause) => {
  await expect(readConfigurable(description.replace(good, bad), READER)).rejects.toThrow(cause);
});
