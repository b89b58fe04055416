import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { chosenBrowsers } from '../sandbox/browser/find.ts';
import { startSandbox } from '../sandbox/sandbox.ts';

describe.each(chosenBrowsers())('the shipped build in %s', (browser) => {
  let sandbox;
  beforeAll(async () => {
    sandbox = await startSandbox(browser);
  });
  afterAll(() => sandbox?.close());

  test('reaches a site under its real host name, and nothing else', async () => {
    const { network, driver } = sandbox;
    network.add({ hosts: ['mastodon.social'], handle: () => new Response('A stand-in') });

    const page = await driver.visit('https://mastodon.social/about');
    expect(await page.evaluate(() => document.body.textContent)).toBe('A stand-in');
    await expect(driver.visit('https://elsewhere.example/')).rejects.toThrow();
    expect(network.strays.map(({ url }) => url.host)).toContain('elsewhere.example');
  });

  test('has no host until one is granted', async () => {
    expect(await sandbox.driver.grantedHosts()).toEqual([]);
    await sandbox.driver.grant('https://mastodon.social/*');
    expect(await sandbox.driver.grantedHosts()).toEqual(['https://mastodon.social/*']);
  });
});
