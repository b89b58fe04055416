import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { mergeLocales } from '../../scripts/build/locales.ts';

function merge(files) {
  const folder = mkdtempSync(join(tmpdir(), 'hedgerow-locales-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), JSON.stringify(content));
  }
  return Object.fromEntries(mergeLocales(folder));
}

test('merges the fragments of each language and escapes dollar signs', () => {
  const merged = merge({
    'ui/locales/en.json': { hello: 'Hello {name}' },
    'ui/locales/de.json': { hello: 'Hallo {name}' },
    'sites/one/locales/en.json': { price: 'From $1' },
  });
  expect(merged).toEqual({
    en: { hello: { message: 'Hello {name}' }, price: { message: 'From $$1' } },
    de: { hello: { message: 'Hallo {name}' } },
  });
});

test('refuses a key that two fragments define, naming both', () => {
  expect(() =>
    merge({ 'a/locales/en.json': { hi: 'A' }, 'b/locales/en.json': { hi: 'B' } }),
  ).toThrow(/b.locales.en\.json: "hi" is already defined in .*a.locales.en\.json/);
});

test('refuses a key that browsers would not load', () => {
  expect(() => merge({ 'locales/en.json': { 'two words': 'A' } })).toThrow(
    /"two words" must match/,
  );
});
