import 'fake-indexeddb/auto';
import fc from 'fast-check';
import { afterEach, beforeEach, expect, test } from 'vitest';
import { exportBackup, importBackup } from '../../src/store/backup.ts';
import { contactsOf, replaceSource } from '../../src/store/people.ts';
import { Store } from '../../src/store/store.ts';

const sourceOf = (id, kind = 'site') => ({
  id,
  kind,
  origin: 'x',
  label: id,
  readAt: 1,
  coverage: {},
});
const contact = (number, name = 'Sample', site = 'x') => ({
  site,
  id: String(1000 + number),
  name,
  facts: [],
});
const crowd = Array.from({ length: 300 }, (_, number) => contact(number));

let store;
beforeEach(async () => {
  store = await Store.open(crypto.randomUUID());
});
afterEach(() => store.close());

const entries = async () =>
  (await store.database.getAll('contacts')).flatMap(({ json }) => JSON.parse(json));

test('a source holds its last read, whatever was read before it and beside it', async () => {
  const edit = fc.record({
    source: fc.constantFrom('a', 'ab'),
    site: fc.constantFrom('x', 'reddit'),
    from: fc.nat(150),
    count: fc.oneof(fc.nat(3), fc.nat(150)),
    name: fc.option(fc.string({ unit: 'binary' }), { freq: 3 }),
  });
  const property = fc.asyncProperty(fc.array(edit, { maxLength: 10 }), async (edits) => {
    await store.database.clear('contacts');
    const model = { a: new Map(), ab: new Map() };
    for (const { source, site, from, count, name } of edits) {
      const known = model[source];
      let changes = 0;
      for (let number = from; number < from + count; number++) {
        const key = `${site} ${1000 + number}`;
        if ((known.get(key)?.name ?? null) !== name) changes++;
        if (name === null) known.delete(key);
        else known.set(key, { ...contact(number, name, site), source });
      }
      expect(await replaceSource(store, sourceOf(source), [...known.values()])).toBe(changes);
      for (const [id, held] of Object.entries(model)) {
        const sorted = [...held.keys()].sort().map((key) => held.get(key));
        expect(await contactsOf(store, id)).toEqual(sorted);
      }
      expect((await entries()).length).toBeLessThanOrEqual(1.5 * (model.a.size + model.ab.size));
    }
  });
  await fc.assert(property, { seed: 1, numRuns: 60 });
});

test('another read adds only its changes, and an unchanged one nothing', async () => {
  const read = [contact(0, 'Renamed Sample'), ...crowd.slice(2)];
  for (const contacts of [crowd, read, read]) await replaceSource(store, sourceOf('a'), contacts);
  expect(await entries()).toEqual([...crowd, read[0], { site: 'x', id: '1001', isGone: true }]);
});

test('what is withdrawn on the web leaves no trace', async () => {
  const withPhone = crowd.with(7, { ...crowd[7], phones: ['+44 20 7946 0000'] });
  for (const read of [withPhone, crowd]) await replaceSource(store, sourceOf('a', 'web'), read);
  expect(await entries()).toEqual(crowd);
});

test('a backup holds nobody who has gone, and brings back the rest', async () => {
  for (const read of [[...crowd, contact(999, 'Gone Sample')], crowd]) {
    await replaceSource(store, sourceOf('a', 'file'), read);
  }
  const backup = await exportBackup(store);
  expect(JSON.parse(await backup.text()).content.tables.contacts).toEqual(
    crowd.map((each) => ({ ...each, source: 'a' })),
  );
  await importBackup(store, backup);
  expect(await entries()).toEqual(crowd);
});
