/** What the extension costs a page that the user visits. */
import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import type { Page } from 'puppeteer-core';
import { Dashboard } from '../../../test/sandbox/browser/dashboard.ts';
import type { Driver } from '../../../test/sandbox/browser/driver.ts';
import { LinkedInStandIn } from '../../../test/sandbox/linkedin/stand-in.ts';
import type { Sandbox } from '../../../test/sandbox/sandbox.ts';
import { waitFor } from '../../../test/sandbox/wait.ts';
import { XStandIn } from '../../../test/sandbox/x/stand-in.ts';
import { EXTENSION_FOLDER, findFiles } from '../../build/files.ts';
import { median } from '../measure.ts';
import { atMost, figure, type Row } from '../report.ts';
import { longestTask } from './trace.ts';

const FOLLOWERS = 'https://x.com/alicesample/followers';
const CONNECTIONS = 'https://www.linkedin.com/mynetwork/invite-connect/connections/';
const ROWS = 2000;
const RUNS = 3;

async function scriptsOn(driver: Driver, url: string): Promise<number> {
  const page = await driver.visit(url);
  await page.waitForSelector('#more');
  const session = await page.createCDPSession();
  let scripts = 0;
  session.on(
    'Debugger.scriptParsed',
    (script) => (scripts += Number(script.url.startsWith(driver.origin))),
  );
  await session.send('Debugger.enable');
  await page.close();
  return scripts;
}

async function readFollowers(page: Page): Promise<void> {
  await page.goto(FOLLOWERS);
  await page.locator('#more').click();
  await page.waitForSelector('[data-testid="UserCell"]');
}

/** As if the user had scrolled far down a long list. */
async function readConnections(page: Page): Promise<void> {
  await page.goto(CONNECTIONS);
  const row = await page.waitForSelector('#list > div');
  await row!.evaluate(({ outerHTML, parentElement }, rows) => {
    parentElement!.innerHTML = Array.from({ length: rows }, (_, n) =>
      outerHTML.replaceAll('/in/', `/in/n${n}`),
    ).join('');
    // The page's own layout, which is not the extension's cost.
    parentElement!.getBoundingClientRect();
    return new Promise((resolve) => setTimeout(resolve, 2500));
  }, ROWS);
}

async function longestOn(driver: Driver, visit: (page: Page) => Promise<void>): Promise<number> {
  const times = [];
  for (let run = 0; run < RUNS; run++) {
    const page = await driver.browser.newPage();
    times.push(await longestTask(page, () => visit(page)));
    await page.close();
  }
  if (median(times) === 0) throw new Error('The profiler saw no content script.');
  return median(times);
}

export async function measureVisits({ driver, network }: Sandbox): Promise<Row[]> {
  const servers = { x: new XStandIn(), linkedin: new LinkedInStandIn() };
  for (const server of Object.values(servers)) await driver.visit(network.add(server).loginUrl);
  // Even with the widest permission, and with another site turned on.
  await driver.grant('https://*/*');
  const dashboard = await Dashboard.open(driver);
  await dashboard.turnOn('linkedin', servers.linkedin);
  const whileOff = await scriptsOn(driver, FOLLOWERS);
  await dashboard.turnOn('x', servers.x);
  await dashboard.page.close();
  await waitFor('the content scripts', () => scriptsOn(driver, FOLLOWERS));

  const onX = await longestOn(driver, readFollowers);
  const onLinkedIn = await longestOn(driver, readConnections);
  await waitFor(
    'the long list to be stored',
    async () => (await driver.readContacts()).length >= ROWS,
  );

  const zipped = findFiles(EXTENSION_FOLDER, /^content\/.*\.js$/).map((file) =>
    gzipSync(readFileSync(file)),
  );
  return [
    atMost('All content scripts, gzipped', Buffer.concat(zipped).length / 1000, 10, 'kB'),
    atMost('Their longest task while the X stand-in loads followers', onX, 10, 'ms'),
    atMost(
      `Their longest task on the LinkedIn stand-in with ${figure(ROWS)} connections on the page`,
      onLinkedIn,
      10,
      'ms',
    ),
    {
      work: 'Scripts on a site that is not turned on',
      measured: String(whileOff),
      target: '0',
      holds: whileOff === 0,
    },
  ];
}
