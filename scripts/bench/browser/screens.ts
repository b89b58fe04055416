/** The dashboard, the Rules screen and the popup, timed inside the page. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import type { Page } from 'puppeteer-core';
import type { Driver } from '../../../test/sandbox/browser/driver.ts';
import { EXTENSION_FOLDER } from '../../build/files.ts';
import { median } from '../measure.ts';
import { atMost, figure, type Row } from '../report.ts';

const OPENINGS = 7;
const EDITS = 15;

/** Resolves, once the page has such an element and is laid out, with the time since it was asked for. */
declare const shown: (selector: string) => Promise<number>;
declare const opened: Promise<number>;

/** As text, which no compiler adds its helpers to. */
const STOPWATCH = `globalThis.shown = (selector) => new Promise((resolve) => {
  const look = () => {
    if (!document.querySelector(selector)?.getBoundingClientRect()) return;
    observer.disconnect();
    resolve(performance.now());
  };
  const observer = new MutationObserver(look);
  observer.observe(document, { childList: true, subtree: true, attributes: true });
  look();
});`;

const byId = (id: string): string => `[data-testid="${id}"]`;

interface Opening {
  page: Page;
  time: number;
  /** The gzipped size of all that it asked for, but for pictures. */
  kilobytes: number;
}

async function open(driver: Driver, path: string, ready: string): Promise<Opening> {
  const page = await driver.browser.newPage();
  const files = new Set<string>();
  page.on('request', (request) => files.add(new URL(request.url()).pathname));
  await page.evaluateOnNewDocument(
    `${STOPWATCH} globalThis.opened = shown(${JSON.stringify(ready)});`,
  );
  await page.goto(`${driver.origin}/${path}`);
  const time = await page.evaluate(() => opened);
  const code = [...files].filter((file) => /\.(html|js|css|wasm)$/.test(file));
  if (code.length < 3) throw new Error(`The files that ${path} loads were not seen.`);
  const zipped = code.map((file) => gzipSync(readFileSync(join(EXTENSION_FOLDER, file))));
  return { page, time, kilobytes: Buffer.concat(zipped).length / 1000 };
}

async function openOften(
  driver: Driver,
  path: string,
  ready: string,
): Promise<Omit<Opening, 'page'>> {
  const openings: Opening[] = [];
  for (let run = 0; run < OPENINGS; run++) {
    openings.push(await open(driver, path, ready));
    await openings.at(-1)!.page.close();
  }
  return { time: median(openings.map(({ time }) => time)), kilobytes: openings[0]!.kilobytes };
}

/** Removes one rule with a click, and takes that back. */
async function edit(page: Page, rule: number): Promise<{ people: number; settings: number }> {
  return page.evaluate(
    async (position, remove, effects, settings, undo, saved) => {
      const buttons = document.querySelectorAll<HTMLElement>(remove);
      const started = performance.now();
      buttons[position % buttons.length]!.click();
      const times = {
        people: (await shown(effects)) - started,
        settings: (await shown(settings)) - started,
      };
      document.querySelector<HTMLElement>(undo)!.click();
      await shown(saved);
      await new Promise((resolve) => requestIdleCallback(resolve));
      return times;
    },
    rule,
    `${byId('rule')} ${byId('remove')}`,
    byId('effects'),
    `${byId('setting-changes')}[aria-busy="false"]`,
    byId('policy-undo'),
    `${byId('changes')}:not(:has(${byId('effects')}))`,
  );
}

async function heapOf(page: Page): Promise<number> {
  const session = await page.createCDPSession();
  await session.send('HeapProfiler.collectGarbage');
  const { usedSize, backingStorageSize } = await session.send('Runtime.getHeapUsage');
  return (usedSize + backingStorageSize) / 1e6;
}

export async function measureScreens(driver: Driver): Promise<Row[]> {
  const popup = await openOften(driver, 'popup.html', byId('popup-elsewhere'));
  const dashboard = await openOften(driver, 'dashboard.html', byId('grid'));

  const { page } = await open(driver, 'dashboard.html', byId('grid'));
  await page.locator(byId('nav-rules')).click();
  await page.waitForSelector(byId('rule'));
  const edits = [];
  for (let rule = 0; rule < EDITS; rule++) edits.push(await edit(page, rule));
  const heap = await heapOf(page);
  await page.close();

  const first = figure(edits[0]!.people, 'ms');
  return [
    atMost(
      `With 50,000 people: a rule edit to who gains and loses (the first: ${first})`,
      median(edits.map(({ people }) => people)),
      50,
      'ms',
    ),
    atMost(
      'The same edit to the settings that would change on four sites',
      median(edits.map(({ settings }) => settings)),
      50,
      'ms',
    ),
    atMost('Opening the dashboard, to the whole exposure grid', dashboard.time, 500, 'ms'),
    atMost('Opening the popup', popup.time, 100, 'ms'),
    atMost('Heap after the exposure page and the edits', heap, 150, 'MB'),
    atMost('Code loaded by the popup, gzipped', popup.kilobytes, 40, 'kB'),
    atMost('Code loaded by the dashboard’s first screen, gzipped', dashboard.kilobytes, 150, 'kB'),
  ];
}
