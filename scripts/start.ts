// Builds the extension and opens it in a throwaway browser, logged in to every site of the sandbox.
// With `--headless`, or with no display, it does the whole job by itself and checks the result.
import { readFileSync } from 'node:fs';
import { parseArgs } from 'node:util';
import { siteById, sites } from '../src/sites/index.ts';
import { offerBluesky } from '../test/sandbox/bluesky/launch.ts';
import type { Driver } from '../test/sandbox/browser/driver.ts';
import { chosenBrowsers, findBrowser } from '../test/sandbox/browser/find.ts';
import { startSandbox, type Sandbox } from '../test/sandbox/sandbox.ts';
import type { StandIn } from '../test/sandbox/stand-in.ts';
import { STAND_INS } from '../test/sandbox/stand-ins.ts';
import { buildExtension } from './build/extension.ts';
import { fromRoot } from './build/files.ts';
import { doWholeJob } from './start/whole-job.ts';

const POLICY_FILE = 'scripts/start/sample.hedge';

async function logInEverywhere({ network, driver }: Sandbox): Promise<Map<string, StandIn>> {
  const servers = new Map<string, StandIn>();
  for (const { id } of sites) {
    const server = await STAND_INS[id]?.();
    if (!server) throw new Error(`The sandbox has no server for ${id}.`);
    servers.set(id, network.add(server));
    await driver.visit(server.loginUrl);
  }
  return servers;
}

async function handOver(driver: Driver, servers: Map<string, StandIn>): Promise<void> {
  await (await driver.open()).bringToFront();
  console.log('\nHedgerow is open, and you are logged in as Alice Sample at:\n');
  for (const [id, { loginUrl, token }] of servers) {
    const { name, evidence } = siteById(id);
    const notes = [
      evidence === 'real_server' ? 'the real server' : 'a stand-in',
      ...(token ? [`token ${token}`] : []),
    ];
    console.log(`  ${name.padEnd(12)}${new URL(loginUrl).host} (${notes.join(', ')})`);
  }
  console.log(`\nAll of them run on this computer, and this browser reaches no real site.`);
  console.log(`A policy to try is in ${POLICY_FILE}. Close the browser or press Ctrl-C to end.`);
  await new Promise((resolve) => driver.browser.once('disconnected', resolve));
}

async function main(): Promise<boolean> {
  const { values } = parseArgs({ options: { headless: { type: 'boolean' } } });
  const { DISPLAY, WAYLAND_DISPLAY } = process.env;
  const headless =
    values.headless || (process.platform === 'linux' && !DISPLAY && !WAYLAND_DISPLAY);
  const browsers = chosenBrowsers();
  const browser = browsers.find(findBrowser) ?? browsers[0]!;

  console.log('Building the extension…');
  await buildExtension();
  const stopBluesky = await offerBluesky();
  let sandbox: Sandbox | undefined;
  try {
    console.log(`Starting the sandbox, with ${browser}…`);
    sandbox = await startSandbox(browser, { headless });
    const servers = await logInEverywhere(sandbox);
    if (headless)
      return await doWholeJob(sandbox.driver, servers, readFileSync(fromRoot(POLICY_FILE), 'utf8'));
    await handOver(sandbox.driver, servers);
    return true;
  } finally {
    await sandbox?.close();
    await stopBluesky();
  }
}

try {
  process.exitCode = (await main()) ? 0 : 1;
} catch (error) {
  console.error(error instanceof Error ? error.message : error);
  process.exitCode = 1;
}
