import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { bluesky } from '../../../src/sites/bluesky/index.ts';
import { hostsOf } from '../../../src/sites/hosts.ts';
import { Bluesky } from '../../sandbox/bluesky/index.ts';
import { chosenBrowsers } from '../../sandbox/browser/find.ts';
import { startSandbox } from '../../sandbox/sandbox.ts';
import { screenOf } from './screen.ts';

describe.each(chosenBrowsers())('the first run in %s', (browser) => {
  let sandbox, server, screen;
  beforeAll(async () => {
    [sandbox, server] = await Promise.all([startSandbox(browser), Bluesky.create()]);
    sandbox.network.add(server);
  });
  afterAll(() => sandbox?.close());

  test('installing opens the dashboard', async () => {
    const paths = async () => {
      const pages = await sandbox.driver.browser.pages();
      return Promise.all(pages.map((page) => page.evaluate(() => location.pathname)));
    };
    await expect.poll(paths).toContain('/dashboard.html');
  });

  test('takes five clicks to a change that the server confirms', async () => {
    const { driver } = sandbox;
    expect(await server.allows('grace', 'reply')).toBe(true);
    await driver.visit(server.loginUrl);
    screen = screenOf(await driver.open());
    await screen.page.evaluate(() => {
      window.clicks = 0;
      addEventListener('pointerdown', () => window.clicks++, true);
    });

    await screen.click('get-started');
    await screen.click('starter-friends');
    await driver.acceptPrompt(...hostsOf(bluesky));
    const clicksOnPrompts = 1;
    await screen.click('turn-on-bluesky');
    await screen.expectText('change-replies').toContain('People you follow');
    await screen.click('apply');
    await screen
      .expectText('outcome')
      .toMatch(/^\d+ changes made, and read back from Bluesky\. History/);

    const clicks = (await screen.page.evaluate(() => window.clicks)) + clicksOnPrompts;
    expect(clicks).toBe(5);
    expect(await server.allows('grace', 'reply')).toBe(false);
    expect(await server.allows('bob', 'reply')).toBe(true);
  });

  test('then shows what is still exposed, and why', async () => {
    await screen.click('see-exposure');
    await expect.poll(() => screen.verdict('bluesky', 'message')).toBe('safe');
    expect(await screen.verdict('bluesky', 'reply')).toBe('qualified');
    expect(await screen.verdict('bluesky', 'post')).toBe('exposed');

    await screen.click('cell-bluesky-post');
    await screen.expectText('finding-posts', 'detail-now').toContain('anyone on the internet');
    expect(await screen.text('finding-posts', 'detail-rule')).toContain('My circle');
    expect(await screen.text('finding-posts', 'detail-why')).toContain('decides');
    expect(await screen.text('finding-signed_out', 'detail-evidence')).toMatch(
      /Read from Bluesky .*real server/,
    );
    await screen.click('dialog-close');

    await screen.click('look-bluesky');
    await screen.expectText('stranger-view-bluesky').toContain('Posts: shown, against your rules');
  });

  test('starts a public list only after a yes that names its people', async () => {
    await screen.setPolicy('allow reply to bluesky:list:Family');
    await screen.click('nav-review');
    await screen
      .expectText('change-replies', 'consent-notice')
      .toMatch(/the list is public.*Carol Sample/);
    await screen.expectText('apply').toBe('Apply 0 changes');

    await screen.click('change-replies', 'consent');
    await screen.click('apply');
    await screen.expectText('outcome').toContain('4 changes made');
    expect(await server.allows('carol', 'reply')).toBe(true);
    expect(await server.allows('bob', 'reply')).toBe(false);
  });
});
