import { siteById, sites } from '../../src/sites/index.ts';
import { offerBluesky } from '../../test/sandbox/bluesky/launch.ts';
import type { Driver } from '../../test/sandbox/browser/driver.ts';
import { chosenBrowsers, findBrowser } from '../../test/sandbox/browser/find.ts';
import { feedReader, READER } from '../../test/sandbox/feed-reader/index.ts';
import { startSandbox, type Sandbox } from '../../test/sandbox/sandbox.ts';
import { offerSolid } from '../../test/sandbox/solid/launch.ts';
import type { StandIn } from '../../test/sandbox/stand-in.ts';
import { STAND_INS } from '../../test/sandbox/stand-ins.ts';
import { fromRoot } from '../build/files.ts';

export const POLICY_FILE = fromRoot('scripts/start/sample.hedge');

export function hasDisplay(): boolean {
  return process.platform !== 'linux' || !!(process.env.DISPLAY || process.env.WAYLAND_DISPLAY);
}

/** Does `work` in a throwaway browser that is logged in to every site of the sandbox. */
export async function inSandbox<T>(
  headless: boolean,
  work: (driver: Driver, servers: Map<string, StandIn>) => Promise<T>,
): Promise<T> {
  const browsers = chosenBrowsers();
  const browser = browsers.find(findBrowser) ?? browsers[0]!;
  const stops = [await offerBluesky(), await offerSolid()];
  let sandbox: Sandbox | undefined;
  try {
    console.log(`Starting the sandbox, with ${browser}…`);
    sandbox = await startSandbox(browser, { headless });
    sandbox.network.add(feedReader());
    return await work(sandbox.driver, await logInEverywhere(sandbox));
  } finally {
    await sandbox?.close();
    for (const stop of stops) await stop();
  }
}

async function logInEverywhere({ network, driver }: Sandbox): Promise<Map<string, StandIn>> {
  const servers = new Map<string, StandIn>();
  for (const { id } of sites) {
    const server = await STAND_INS[id]?.();
    if (!server) throw new Error(`The sandbox has no server for ${id}.`);
    servers.set(id, network.add(server));
    if (!server.signIn) await driver.visit(server.loginUrl);
  }
  return servers;
}

/** Leaves the browser to the user, until they close it. */
export async function handOver(driver: Driver, servers: Map<string, StandIn>): Promise<void> {
  await driver.visit(READER);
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
  for (const server of servers.values()) {
    if (server.hints) console.log(`\n${(await server.hints()).join('\n')}`);
  }
  console.log(`\nAn example web app is at ${READER}. Fill in My profile to try it.`);
  console.log(`\nAll of them run on this computer, and this browser reaches no real site.`);
  console.log(`A policy to try is in ${POLICY_FILE}. Close the browser or press Ctrl-C to end.`);
  await new Promise((resolve) => driver.browser.once('disconnected', resolve));
}
