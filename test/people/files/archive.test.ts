import { expect, test } from 'vitest';
import { LIMITS, readArchiveEntries } from '../../../src/people/files/index.ts';
import {
  card,
  codes,
  FACEBOOK,
  FACEBOOK_PAGE,
  instagramItems,
  LINKEDIN,
  MASTODON_FOLLOWING,
  OUTLOOK,
  read,
  ties,
  VCARDS,
  xScript,
  zip,
} from './samples.ts';

const items = (...handles) => JSON.stringify(instagramItems(...handles));
const readZip = async (files, options?) => read(await zip(files), 'export.zip', options);
const refusal = (reading, code) => expect(reading).rejects.toMatchObject({ code });

/** A ZIP whose directory gives every entry this unpacked size. */
async function declaring(size, files) {
  const bytes = Buffer.from(await (await zip(files, { zip64: false })).arrayBuffer());
  const next = (from) => bytes.indexOf('PK\x01\x02', from, 'latin1');
  for (let at = next(0); at >= 0; at = next(at + 1)) bytes.writeUInt32LE(size, at + 24);
  return bytes;
}

test('joins Instagram’s lists and parts, without Threads and macOS litter', async () => {
  const folder = 'export/connections/followers_and_following';
  const result = await readZip(
    {
      [`${folder}/followers_1.json`]: items('a'),
      [`${folder}/followers_2.json`]: items('b'),
      [`${folder}/close_friends.json`]: items('A'),
      [`${folder}/blocked_profiles.json`]: '[]',
      [`${folder}/recently_unfollowed_profiles.json`]: items('c'),
      [`__MACOSX/${folder}/followers_1.json`]: '\0',
      'export/your_instagram_activity/threads/followers.json': items('d'),
    },
    { allTime: true },
  );
  expect(ties(result)).toEqual({
    'handle:a': ['instagram:follower', 'instagram:close_friend'],
    'handle:b': ['instagram:follower'],
  });
  expect(result.coverage).toEqual({
    'instagram:follower': 'whole',
    'instagram:close_friend': 'whole',
    'instagram:blocked': 'whole',
  });
});

test('a missing part makes its own list partial', async () => {
  const { coverage, notes } = await readZip({
    'data/follower.js': xScript('follower', 'follower', ['1']),
    'data/follower-part2.js': xScript('follower', 'follower', ['2'], 2),
    'data/following.js': xScript('following', 'following', ['1']),
  });
  expect(coverage).toEqual({ 'x:follower': 'partial', 'x:following': 'whole' });
  expect(codes(notes)).toContain('file_note_missing_parts');
});

test.each([
  [
    'facebook',
    3,
    {
      'connections/friends/your_friends.json': FACEBOOK,
      'connections/friends/your_friends.html': FACEBOOK_PAGE,
      'connections/followers/following.json': '{}',
    },
  ],
  ['linkedin', 3, { 'Contacts.csv': OUTLOOK, 'Connections.csv': LINKEDIN }],
  ['mastodon', 2, { 'following_accounts.csv': MASTODON_FOLLOWING, 'lists.csv': '' }],
  ['vcard', 2, { 'Takeout/All/All.vcf': VCARDS, 'Takeout/Family/Family.vcf': VCARDS }],
  ['outlook', 2, { 'anything.csv': OUTLOOK }],
])('finds the %s export in a ZIP', async (format, count, files) => {
  const result = await readZip(files);
  expect([result.format, result.contacts.length]).toEqual([format, count]);
});

test('namesakes in two files of a ZIP stay apart', async () => {
  const files = { 'a.vcf': card('FN:Sam', 'CATEGORIES:Family'), 'b.vcf': card('FN:Sam') };
  expect((await readZip(files)).contacts).toHaveLength(2);
});

test('loads only the directory and the entries it needs, with progress', async () => {
  const files = { 'media/film.mp4': new Uint8Array(4_000_000), 'Connections.csv': LINKEDIN };
  const archive = await zip(files, { level: 0 });
  let loaded = 0;
  const slice = archive.slice.bind(archive);
  archive.slice = (start, end) => {
    loaded += end - start;
    return slice(start, end);
  };
  const progress = [];
  await read(archive, 'a.zip', { onProgress: (step) => progress.push(step) });
  expect(loaded).toBeGreaterThan(LINKEDIN.length);
  expect(loaded).toBeLessThan(300_000);
  const total = Buffer.byteLength(LINKEDIN);
  expect(progress).toEqual([
    { step: 'listing', done: 2, total: 2 },
    { step: 'reading', done: total, total },
  ]);
});

test.each(['listing', 'reading'])('can be cancelled while %s', async (at) => {
  const controller = new AbortController();
  const onProgress = ({ step }) => step === at && controller.abort();
  const reading = readZip({ 'a.vcf': VCARDS }, { onProgress, signal: controller.signal });
  await expect(reading).rejects.toMatchObject({ name: 'AbortError' });
});

test('hands out other entries as text', async () => {
  const archive = await zip({ 'a\\settings.json': '\uFEFF{}', 'b.json': '[]' });
  expect(await readArchiveEntries(archive, (path) => path.startsWith('a/'))).toEqual([
    { path: 'a/settings.json', text: '{}' },
  ]);
});

test('one damaged list fails the whole import, by name', async () => {
  const files = {
    'followers_1.json': items('a'),
    'blocked_profiles.json': items('b').slice(0, -3),
  };
  await expect(readZip(files)).rejects.toThrow(/blocked_profiles\.json is not valid JSON/);
});

test('says why a ZIP is of no use', async () => {
  await refusal(
    readZip({ 'a.jpg': 'x', 'messages/inbox/sam.vcf': card('FN:Sam') }),
    'file_zip_no_contacts',
  );
  await refusal(readZip({}), 'file_zip_no_contacts');
  await refusal(readZip({ 'inner.zip': await zip({ 'a.vcf': VCARDS }) }), 'file_zip_nested');
  await refusal(readZip({ '[Content_Types].xml': '<Types/>' }), 'file_spreadsheet');
  const locked = await zip({ 'a.vcf': VCARDS }, { password: 'sample', zipCrypto: true });
  await refusal(read(locked, 'a.zip'), 'file_zip_encrypted');
});

test('notices a ZIP that is cut off or has a wrong byte', async () => {
  const bytes = Buffer.from(await (await zip({ 'a.vcf': VCARDS }, { level: 0 })).arrayBuffer());
  await refusal(read(bytes.subarray(0, -40), 'a.zip'), 'file_zip_damaged');
  bytes.write('P', bytes.indexOf('Sam'));
  await refusal(read(bytes, 'a.zip'), 'file_zip_damaged');
});

test('refuses what would unpack to too much, also when it lies about its size', async () => {
  await refusal(
    read(await declaring(LIMITS.fileBytes + 1, { 'a.vcf': VCARDS }), 'a.zip'),
    'file_too_large',
  );
  const three = { 'a.vcf': VCARDS, 'b.vcf': VCARDS, 'c.vcf': VCARDS };
  await refusal(read(await declaring(LIMITS.fileBytes, three), 'a.zip'), 'file_zip_too_large');
  await refusal(
    read(await declaring(100, { 'a.vcf': VCARDS.repeat(999) }), 'a.zip'),
    'file_zip_damaged',
  );
});
