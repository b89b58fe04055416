import 'fake-indexeddb/auto';
import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { eraseEverything, exportBackup, importBackup } from '../../src/store/backup.ts';
import { FORMAT } from '../../src/store/database.ts';
import { Store } from '../../src/store/store.ts';

// The fixtures are frozen: every later version must open them as they are.
const fixture = (name) => readFileSync(new URL(`fixtures/${name}.json`, import.meta.url), 'utf8');
const FORMAT_1 = fixture('format-1');
const { content } = JSON.parse(FORMAT_1);
const ACCOUNT = content.tables.connections[0].id;

let store;
const restore = (text, passphrase) => importBackup(store, new Blob([text]), passphrase);
const exported = async (passphrase) => (await exportBackup(store, passphrase)).text();
const stored = async () => JSON.parse(await exported()).content;

/** The fixture, edited, with a checksum that fits. */
function edited(edit) {
  const file = JSON.parse(FORMAT_1);
  edit(file.content);
  file.sha256 = createHash('sha256').update(JSON.stringify(file.content)).digest('base64');
  return JSON.stringify(file);
}

beforeEach(async () => {
  store = await Store.open(crypto.randomUUID());
});
afterEach(() => {
  vi.restoreAllMocks();
  store.close();
});

test('format 1 opens whole', async () => {
  await restore(FORMAT_1);
  expect(await stored()).toEqual(content);
});

test('format 1 opens whole under its passphrase, however the keyboard composes it', async () => {
  await restore(fixture('format-1-encrypted'), 'sample pässphrase'.normalize('NFD'));
  expect(await stored()).toEqual(content);
});

test('a backup opens after an editor has added a byte-order mark and CRLF', async () => {
  await restore(`\uFEFF${FORMAT_1.replaceAll('\n', '\r\n')}`);
  expect(await stored()).toEqual(content);
});

test('a passphrase hides everything, and brings it back', async () => {
  await restore(FORMAT_1);
  const file = await exported('sample');
  expect(file).not.toMatch(/bluesky|allow reply/);
  await eraseEverything(store);
  await restore(file, 'sample');
  expect(await stored()).toEqual(content);
});

test('a credential stays on the device, and out of the file', async () => {
  await restore(FORMAT_1);
  await store.database.put('credentials', { connection: ACCOUNT, token: 'sample-token' });
  await store.database.put('credentials', { connection: 'github:gone', token: 'sample-token' });
  const file = await exported();
  expect(file).not.toContain('sample-token');
  await restore(file);
  expect(await store.database.getAllKeys('credentials')).toEqual([ACCOUNT]);
});

test('erasing leaves no record in any table', async () => {
  await restore(FORMAT_1);
  await store.database.put('credentials', { connection: ACCOUNT, token: 'sample-token' });
  await eraseEverything(store);
  for (const table of store.database.objectStoreNames)
    expect(await store.database.count(table)).toBe(0);
});

test.each([
  ['an empty file', '', 'backup_not_one'],
  ['other JSON', '{"a":1}', 'backup_not_one'],
  ['half a file', FORMAT_1.slice(0, 900), 'backup_cut_short'],
  [
    'one changed word',
    FORMAT_1.replace('allow reply to close', 'allow reply to everyone'),
    'backup_altered',
  ],
  ['a newer format', FORMAT_1.replace('"format": 1', `"format": ${FORMAT + 1}`), 'backup_newer'],
  ['no passphrase', fixture('format-1-encrypted'), 'backup_needs_passphrase'],
  ['a wrong passphrase', fixture('format-1-encrypted'), 'backup_wrong_passphrase', 'wrong'],
  [
    'damaged ciphertext',
    fixture('format-1-encrypted').replace('"data":"', '"data":"AAAA'),
    'backup_altered',
    'any',
  ],
  ['a broken policy', edited((c) => (c.policy = 'allow replay to me')), 'backup_bad_policy'],
  ['a broken record', edited((c) => (c.tables.notes[0].trust = 7)), 'backup_bad_record'],
  ['a broken field', edited((c) => (c.card.values.phone[0].number = 'x')), 'backup_bad_record'],
  ['an unknown field', edited((c) => (c.card.values.pin = [])), 'backup_bad_record'],
  ['half of a card’s file', edited((c) => (c.card.files[0].content = 'c2Ft')), 'backup_bad_record'],
  ['an unknown table', edited((c) => (c.tables.credentials = [])), 'backup_bad_record'],
  [
    'a site at a false address',
    edited((c) => (c.tables.connections[0].origin = 'https://sample.example')),
    'backup_bad_record',
  ],
])('%s is refused, and changes nothing', async (_name, text, code, passphrase) => {
  await restore(edited((c) => (c.policy = 'allow post to me')));
  const before = await stored();
  await expect(restore(text, passphrase)).rejects.toMatchObject({ code });
  expect(await stored()).toEqual(before);
});

test('a disk that fills up midway loses nothing', async () => {
  await restore(edited((c) => (c.policy = 'allow post to me')));
  const before = await stored();
  const { put } = IDBObjectStore.prototype;
  vi.spyOn(IDBObjectStore.prototype, 'put').mockImplementation(function (...args) {
    if (this.name === 'journal') throw new DOMException('Full', 'QuotaExceededError');
    return put.apply(this, args);
  });
  await expect(restore(FORMAT_1)).rejects.toMatchObject({ code: 'backup_no_room' });
  expect(await stored()).toEqual(before);
});
