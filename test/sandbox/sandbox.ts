import { Driver } from './browser/driver.ts';
import type { BrowserName } from './browser/find.ts';
import { startFront } from './front.ts';
import { Network } from './network.ts';

export interface Sandbox {
  network: Network;
  driver: Driver;
  close(): Promise<void>;
}

/** Starts a browser with the built extension, and a network with no site in it yet. */
export async function startSandbox(
  browser: BrowserName,
  { headless = true } = {},
): Promise<Sandbox> {
  const network = new Network();
  const front = await startFront(network);
  const driver = await Driver.start(browser, front.port, { headless }).catch(async (error) => {
    await front.close();
    throw error;
  });
  return {
    network,
    driver,
    async close() {
      await driver.close();
      await front.close();
    },
  };
}
