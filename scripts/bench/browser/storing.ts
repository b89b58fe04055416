import { build, type Rolldown } from 'vite';
import type { Driver } from '../../../test/sandbox/browser/driver.ts';
import { fromRoot } from '../../build/files.ts';
import { atMost, figure, type Row } from '../report.ts';
import type * as InPage from './in-page.ts';
import { generateReads, story } from './records.ts';

declare const inPage: typeof InPage;

const CHANGED = 10;

async function bundleInPage(): Promise<string> {
  const entry = fromRoot('scripts/bench/browser/in-page.ts');
  const [{ output }] = (await build({
    configFile: false,
    logLevel: 'warn',
    build: { write: false, lib: { entry, formats: ['iife'], name: 'inPage' } },
  })) as [Rolldown.RolldownOutput];
  return output[0].code;
}

/** Fills the extension's database, and leaves it so for the screens. */
export async function measureStoring(driver: Driver): Promise<Row[]> {
  const page = await driver.open('popup.html');
  await page.evaluate(await bundleInPage());
  // The first run opens a dashboard, which would read all that is written.
  for (const other of await driver.browser.pages())
    if (other.url().includes('dashboard')) await other.close();
  const reads = generateReads();
  const store = () =>
    page.evaluate((json) => inPage.storeReads(JSON.parse(json)), JSON.stringify(reads));

  const first = await store();
  for (let n = 0; n < CHANGED; n++)
    reads[n % reads.length]!.contacts[1000 * (n + 1)]!.name = 'Renamed Sample';
  const again = await store();
  await page.evaluate((json) => inPage.storeStory(JSON.parse(json)), JSON.stringify(story));
  await page.close();
  return [
    atMost('Storing 50,000 contacts', first.time / 1000, 5, 's'),
    {
      work: `Reading them again with ${CHANGED} changed (${figure(again.time / 1000, 's')}): contacts written`,
      measured: String(again.written),
      target: String(CHANGED),
      holds: again.written === CHANGED,
    },
  ];
}
