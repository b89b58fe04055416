import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { sitesTable } from '../../src/cli/sites.ts';
import { sites } from '../../src/sites/index.ts';

test('--json lists every site, and keeps what cannot be changed apart from its settings', () => {
  const command = ['--import', 'tsx', 'src/cli/hedgerow.ts', 'sites', '--json'];
  const listed = JSON.parse(execFileSync(process.execPath, command, { encoding: 'utf8' }));
  expect(listed.map(({ id }) => id)).toEqual(sites.map(({ id }) => id));
  const modes = listed.flatMap(({ settings }) => settings.map(({ mode }) => mode));
  expect(new Set(modes)).toEqual(new Set(['automatic', 'assisted', 'guided']));
  expect(listed.find(({ id }) => id === 'mastodon')).toMatchObject({
    evidence: 'stand_in',
    settings: expect.arrayContaining([{ id: 'locked', mode: 'automatic' }]),
    fixed: expect.arrayContaining(['post_visibility']),
  });
});

test.each(['README.md', 'docs/sites.md'])(
  'the table in %s is up to date (npm run docs:sites rewrites it)',
  (page) => {
    expect(readFileSync(page, 'utf8')).toContain(sitesTable());
  },
);
