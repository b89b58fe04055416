import { Uint8ArrayReader, ZipReader } from '@zip.js/zip.js';
import { afterEach, expect, test, vi } from 'vitest';
import manifest from '../../manifest.json';
import { MANIFEST_FOR } from '../../scripts/package/stores.ts';
import { zip } from '../../scripts/package/zip.ts';

const FILES = [
  ['manifest.json', Buffer.from('{}')],
  ['assets/ü.js', Buffer.from('sample '.repeat(1000))],
];

afterEach(() => {
  vi.useRealTimers();
  vi.unstubAllEnvs();
});

test('an archive has the same bytes in any order, at any time and in any zone', async () => {
  const first = await zip(new Map(FILES));
  vi.stubEnv('TZ', 'Pacific/Chatham');
  vi.setSystemTime('2031-07-01');
  expect(await zip(new Map(FILES.toReversed()))).toEqual(first);

  const entries = await new ZipReader(new Uint8ArrayReader(first)).getEntries();
  const read = entries.map(async (entry) => [
    entry.filename,
    Buffer.from(await entry.arrayBuffer()),
  ]);
  expect(await Promise.all(read)).toEqual(FILES.toReversed());
});

test('each store gets only its own keys', () => {
  const [chrome, firefox] = ['chrome', 'firefox'].map((store) =>
    JSON.parse(JSON.stringify(MANIFEST_FOR[store](manifest))),
  );
  expect(chrome.background).toEqual({ service_worker: 'background.js', type: 'module' });
  expect(chrome).not.toHaveProperty('browser_specific_settings');
  expect(firefox.background).toEqual({ scripts: ['background.js'], type: 'module' });
  expect([chrome, firefox].map(({ permissions }) => permissions.includes('offscreen'))).toEqual([
    true,
    false,
  ]);
  expect(firefox.browser_specific_settings).toEqual(manifest.browser_specific_settings);
});
