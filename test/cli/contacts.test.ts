import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { LINKEDIN, VCARDS, X_FOLLOWERS, zip } from '../people/files/samples.ts';

const folder = mkdtempSync(join(tmpdir(), 'hedgerow-contacts-'));
afterAll(() => rmSync(folder, { recursive: true }));

function contacts(name, content, ...options) {
  const path = join(folder, name);
  if (content !== undefined) writeFileSync(path, content);
  const command = ['--import', 'tsx', 'src/cli/hedgerow.ts', 'contacts', path, ...options];
  return spawnSync(process.execPath, command, { encoding: 'utf8' });
}

test('prints every field for every person', () => {
  const { stdout, status } = contacts('contacts.vcf', VCARDS, '--json');
  expect(status).toBe(0);
  expect(JSON.parse(stdout)).toEqual([
    {
      name: 'Zoë Müller',
      emails: ['zoe@example.org'],
      phones: ['+1 202 555 0101'],
      groups: ['Family', 'Chess, Tuesdays'],
      accounts: [{ site: 'github', handle: 'zoe-sample' }],
    },
    { name: 'Sam Sample', emails: [], phones: [], groups: [], accounts: [] },
  ]);
});

test('reads a ZIP', async () => {
  const archive = await zip({ 'data/follower.js': X_FOLLOWERS });
  const { stdout } = contacts('x.zip', await archive.bytes(), '--json');
  expect(JSON.parse(stdout).map(({ name, accounts }) => [name, accounts])).toEqual([
    ['', [{ site: 'x', id: '12' }]],
    ['', [{ site: 'x', id: '1234567890123456789' }]],
  ]);
});

test('keeps skipped rows out of the data, and made-up ids too', () => {
  const { stdout, stderr } = contacts('c.csv', `${LINKEDIN},,,,,,1 Jan 2020\n`, '--json');
  expect(JSON.parse(stdout)[0].accounts).toEqual([{ site: 'linkedin', handle: 'zoë-sample' }]);
  expect(stderr).toContain('c.csv:8: skipped: LinkedIn left out who this is.');
});

test('prints a line a person, in the encoding asked for', () => {
  const cyrillic = Buffer.from('Name,Email\n\xC8\xE2\xE0\xED,a@example.org\n', 'latin1');
  const { stdout } = contacts('a.csv', cyrillic, '--encoding', 'windows-1251');
  expect(stdout).toBe('Иван\ta@example.org\t\taddressbook:contact\n');
});

test.each([
  ['missing.csv', undefined, 'no such file'],
  ['broken.json', '{"friends_v2": [', 'not valid JSON'],
])('fails on %s with the cause', (name, content, cause) => {
  const { status, stdout, stderr } = contacts(name, content, '--json');
  expect([status, stdout]).toEqual([1, '']);
  expect(stderr).toContain(cause);
});
