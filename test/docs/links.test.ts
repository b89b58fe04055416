import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { scripts } from '../../package.json';
import { PAGES, proseOf, textOf } from './pages.ts';

const found = (page, pattern) => [...proseOf(page).matchAll(pattern)].map(([, match]) => match);

/** As GitHub makes them. */
const anchorsOf = (page) =>
  found(page, /^#+ (.*)/gm).map((heading) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\p{N} _-]/gu, '')
      .replaceAll(' ', '-'),
  );

const linksOf = (page) =>
  found(page, /\]\(([^)\s]+)\)/g)
    .filter((link) => !/^https?:/.test(link))
    .map((link) => {
      const [path, anchor] = link.split('#');
      return { link, file: path ? join(dirname(page), path) : page, anchor };
    });

test.each(PAGES)('in %s, every link, path and npm script leads somewhere', (page) => {
  const links = linksOf(page).filter(
    ({ file, anchor }) => !existsSync(file) || (anchor && !anchorsOf(file).includes(anchor)),
  );
  // A word in capitals stands for any name.
  const paths = found(page, /`((?:src|test|scripts|docs|examples|extension)\/[a-z\d./-]*)`/g);
  const commands = found(page, /\bnpm run ([\w:]+)/g);
  expect([
    ...links.map(({ link }) => link),
    ...paths.filter((path) => !existsSync(path)),
    ...commands.filter((name) => !(name in scripts)),
  ]).toEqual([]);
});

test('every page can be reached from the README', () => {
  const reached = new Set(['README.md']);
  for (const page of reached)
    for (const { file } of linksOf(page)) if (file.endsWith('.md')) reached.add(file);
  expect(PAGES.filter((page) => !reached.has(page))).toEqual([]);
});

test('the privacy page gives a reason for each permission, and each declared kind of data', () => {
  const manifest = JSON.parse(textOf('manifest.json'));
  const { required, optional = [] } =
    manifest.browser_specific_settings.gecko.data_collection_permissions;
  const asked = Object.keys(manifest)
    .filter((key) => key.endsWith('permissions'))
    .flatMap((key) => manifest[key]);
  const explained = found('docs/privacy.md', /^\| `(.*?)` +\|/gm);
  expect(explained.toSorted()).toEqual([...asked, ...required, ...optional].toSorted());
});
