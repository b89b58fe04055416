import { expect, test } from 'vitest';
import {
  card,
  codes,
  DBLP,
  GOOGLE,
  INSTAGRAM,
  LINKEDIN,
  read,
  SAMPLES,
  VCARDS,
  xScript,
  zip,
} from './samples.ts';

const idOf = async (content, name, stored?) => (await read(content, name, { stored })).sourceId;
const range = (from, to) => Array.from({ length: to - from }, (_, index) => String(from + index));
const book = (from, to) =>
  range(from, to)
    .map((n) => card(`FN:Sample ${n}`, `TEL:${n}`))
    .join('');
const followers = (from, to) => xScript('follower', 'follower', range(from, to));

async function storedFrom(content, name) {
  const { contacts, sourceId } = await read(content, name);
  return contacts.map((contact) => ({ ...contact, source: sourceId }));
}

test.each(Object.entries(SAMPLES))('%s is the same when downloaded again', async (name, text) => {
  const first = await read(text, name);
  for (const renamed of [name.replace('.', ' (1).'), name.replace('.', '-2.'), `Copy of ${name}`]) {
    const again = await read(text, renamed, { stored: await storedFrom(text, name) });
    expect(again).toEqual(first);
  }
});

test('names alone see through counters and dates', async () => {
  for (const name of ['Contacts (2).vcf', 'contacts_2026-01-31.vcf', 'contacts - Copy.csv']) {
    expect(await idOf(VCARDS, name)).toBe('file:addressbook:contacts');
  }
  expect(await idOf(await zip({ 'Connections.csv': LINKEDIN }), 'a.zip')).toBe(
    await idOf(LINKEDIN, 'b.csv'),
  );
});

test('lists, parts, owners and books coexist', async () => {
  const archive = await zip({ 'following.json': INSTAGRAM });
  const ids = await Promise.all([
    idOf(INSTAGRAM, 'followers_1.json'),
    idOf(INSTAGRAM, 'followers_2.json'),
    idOf(INSTAGRAM, 'following.json'),
    idOf(archive, 'following.zip'),
    idOf(DBLP, 'a.xml'),
    idOf(DBLP.replaceAll('01/1', '01/9'), 'a.xml'),
    idOf(GOOGLE, 'work.csv'),
    idOf(GOOGLE, 'home.csv'),
  ]);
  expect(new Set(ids).size).toBe(ids.length);
});

test.each([
  ['a grown book', book(2, 60), 'contacts.vcf', 'contacts'],
  ['a renamed book', book(1, 21), 'backup.vcf', 'contacts'],
  ['another book of the same name', book(30, 50), 'contacts (1).vcf', 'contacts~2'],
  ['a few of its cards', book(0, 3), 'contacts.vcf', 'contacts~2'],
  ['a book that shares some people', book(10, 30), 'work.vcf', 'work'],
])('with what is stored, places %s', async (_, content, name, expected) => {
  const stored = await storedFrom(book(0, 20), 'contacts.vcf');
  expect(await idOf(content, name, stored)).toBe(`file:addressbook:${expected}`);
});

test('a second account’s list is kept beside the first, and updated there', async () => {
  const stored = await storedFrom(followers(0, 20), 'follower.js');
  expect(await idOf(followers(5, 25), 'follower.js', stored)).toBe('file:x:follower');
  const second = await read(followers(50, 70), 'follower.js', { stored });
  expect(second.sourceId).toBe('file:x:follower~2');
  stored.push(...second.contacts.map((contact) => ({ ...contact, source: second.sourceId })));
  expect(await idOf(followers(52, 72), 'follower.js', stored)).toBe('file:x:follower~2');
});

test('a short list may change entirely', async () => {
  const stored = await storedFrom(followers(0, 2), 'follower.js');
  expect(await idOf(followers(5, 7), 'follower.js', stored)).toBe('file:x:follower');
});

test('warns when a ZIP and a single file hold the same list', async () => {
  const stored = await storedFrom(followers(0, 2), 'follower.js');
  const archive = await zip({ 'data/follower.js': followers(1, 3) });
  expect(codes((await read(archive, 'a.zip', { stored })).notes)).toContain('file_note_overlap');
});
