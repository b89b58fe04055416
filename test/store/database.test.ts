import 'fake-indexeddb/auto';
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { FORMAT, MIGRATIONS, openDatabase } from '../../src/store/database.ts';
import { contactsOf, loadPeople, removeSource, replaceSource } from '../../src/store/people.ts';
import { savePolicy } from '../../src/store/policy.ts';
import { Store } from '../../src/store/store.ts';

const fixture = (name) =>
  JSON.parse(readFileSync(new URL(`fixtures/${name}`, import.meta.url), 'utf8'));
const { tables: backedUp, ...singletons } = fixture('format-1.json').content;
// A backup lists contacts one by one, where the database has their log.
const tables = { ...backedUp, contacts: fixture('format-1-contact-log.json') };

async function databaseInFormat1() {
  const name = crypto.randomUUID();
  const database = await openDatabase(name, MIGRATIONS.slice(0, 1));
  for (const [key, value] of Object.entries(singletons))
    await database.put('singletons', { key, value });
  for (const [table, records] of Object.entries(tables)) {
    for (const record of records) await database.put(table, record);
  }
  database.close();
  return name;
}

async function expectWhole(name) {
  const store = await Store.open(name);
  for (const [key, value] of Object.entries(singletons))
    expect(await store.get(key)).toEqual(value);
  for (const [table, records] of Object.entries(tables)) {
    expect(await store.database.getAll(table)).toEqual(records);
  }
  expect((await loadPeople(store)).contacts).toEqual(backedUp.contacts);
  store.close();
}

test('a database in format 1 opens whole', async () => {
  await expectWhole(await databaseInFormat1());
});

test('a migration that fails halfway says why, and loses nothing', async () => {
  const name = await databaseInFormat1();
  async function failing(database, transaction) {
    await transaction.objectStore('contacts').clear();
    database.deleteObjectStore('notes');
    throw new Error('Sample failure');
  }
  await expect(openDatabase(name, [...MIGRATIONS, failing])).rejects.toThrow('Sample failure');
  await expectWhole(name);
});

test('a database from a newer version is refused and left as it is', async () => {
  const name = await databaseInFormat1();
  const newer = [...MIGRATIONS, () => {}];
  (await openDatabase(name, newer)).close();
  await expect(Store.open(name)).rejects.toMatchObject({ name: 'VersionError' });
  const database = await openDatabase(name, newer);
  expect([database.version, await database.count('contacts')]).toEqual([
    FORMAT + 1,
    tables.contacts.length,
  ]);
  database.close();
});

test('a bad policy leaves the last good one in force', async () => {
  const store = await Store.open(await databaseInFormat1());
  await expect(savePolicy(store, 'allow replay to me')).rejects.toMatchObject({
    line: 1,
    column: 7,
  });
  expect(await store.get('policy')).toBe(singletons.policy);
  store.close();
});

test('reading a source again writes only what changed, and removing it takes only its own', async () => {
  const store = await Store.open(await databaseInFormat1());
  const source = {
    id: 'file',
    kind: 'file',
    origin: 'vcard',
    label: 'Sample',
    readAt: 1,
    coverage: {},
  };
  const contacts = ['a', 'b', 'c'].map((id) => ({ site: 'vcard', id, name: id, facts: [] }));
  expect(await replaceSource(store, source, contacts)).toBe(3);
  expect(await replaceSource(store, source, [contacts[0], { ...contacts[1], name: 'B' }])).toBe(2);
  expect((await contactsOf(store, 'file')).map(({ name }) => name)).toEqual(['a', 'B']);
  await removeSource(store, 'file');
  expect(await store.database.getAll('contacts')).toEqual(tables.contacts);
  store.close();
});
