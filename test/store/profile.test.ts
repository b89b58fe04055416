import 'fake-indexeddb/auto';
import { afterEach, beforeEach, expect, test } from 'vitest';
import { eraseEverything, exportBackup, importBackup } from '../../src/store/backup.ts';
import { editPolicy } from '../../src/store/policy.ts';
import { fileContent, removeFile, saveField, saveFile } from '../../src/store/profile.ts';
import { Store } from '../../src/store/store.ts';
import { PORTRAIT, VALUES } from '../profile/card/sample.ts';

const BYTES = Uint8Array.of(0, 255, 128, 10, 13);

let store;
beforeEach(async () => {
  store = await Store.open(crypto.randomUUID());
});
afterEach(() => store.close());

test('the card and its files survive a backup, byte for byte', async () => {
  for (const [id, entries] of Object.entries(VALUES)) await saveField(store, id, entries);
  await saveFile(store, PORTRAIT, new Blob([BYTES]));
  const backup = await exportBackup(store);
  await eraseEverything(store);
  expect(await fileContent(store, PORTRAIT.id)).toBeUndefined();
  await importBackup(store, backup);
  expect(await store.get('card')).toEqual({ values: VALUES, files: [PORTRAIT] });
  expect(new Uint8Array(await (await fileContent(store, PORTRAIT.id)).arrayBuffer())).toEqual(
    BYTES,
  );
});

test('a card has one portrait, and a removed file leaves nothing', async () => {
  await saveFile(store, PORTRAIT, new Blob([BYTES]));
  await saveFile(store, { ...PORTRAIT, id: 'p2' }, new Blob([BYTES]));
  expect((await store.get('card')).files.map((file) => file.isPortrait)).toEqual([undefined, true]);
  await removeFile(store, 'p1');
  await saveFile(store, PORTRAIT); // An edit in a tab that had not heard of it.
  expect((await store.get('card')).files.map(({ id }) => id)).toEqual(['p2']);
  expect(await store.database.getAllKeys('files')).toEqual(['p2']);
});

test.each([
  [undefined, undefined],
  ['default me\n', 'default me\nallow phone to me'],
  ['allow pho', 'allow pho'],
])('an edit of the policy turns the draft %j into %j', async (before, after) => {
  await store.update('draft', () => before);
  await editPolicy(store, (text) => `${text}allow phone to me`);
  expect([await store.get('policy'), await store.get('draft')]).toEqual([
    'allow phone to me',
    after,
  ]);
});

test('an edit that breaks the policy changes nothing', async () => {
  await expect(editPolicy(store, () => 'allow pho')).rejects.toThrow();
  expect(await store.get('policy')).toBe('');
});
