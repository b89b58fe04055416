/** The popup, History and Settings with a stand-in for Mastodon. The tests build on each other. */
import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { gzipSync } from 'node:zlib';
import Papa from 'papaparse';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { EXTENSION_FOLDER } from '../../../scripts/build/files.ts';
import { ANY_SERVER, hostsOf } from '../../../src/sites/hosts.ts';
import { sites } from '../../../src/sites/index.ts';
import { chosenBrowsers } from '../../sandbox/browser/find.ts';
import { down, tooManyRequests } from '../../sandbox/faults.ts';
import { Mastodon } from '../../sandbox/mastodon/index.ts';
import { Misskey } from '../../sandbox/misskey/index.ts';
import { startSandbox } from '../../sandbox/sandbox.ts';
import { waitFor } from '../../sandbox/wait.ts';
import { hedgerowIn } from '../hedgerow.ts';
import { violationsOn } from './axe.ts';
import { screenOf } from './screen.ts';

const POLICY = 'allow contacts or discovery or search_indexing to nobody';
const PASSPHRASE = 'a sample passphrase';

const isApiCall = ({ url }) => url.pathname.startsWith('/api/');

test('the popup loads under 40 kB of gzipped code', () => {
  const files = new Set([join(EXTENSION_FOLDER, 'popup.html')]);
  for (const file of files) {
    for (const [, path] of readFileSync(file, 'utf8').matchAll(
      /["'`](\.?\/[^"'`]+\.(?:js|css))["'`]/g,
    )) {
      files.add(join(path.startsWith('/') ? EXTENSION_FOLDER : dirname(file), path));
    }
  }
  const size = Buffer.concat([...files].map((file) => gzipSync(readFileSync(file)))).length;
  expect(files.size).toBeGreaterThan(2);
  expect(size).toBeLessThan(40_000);
});

describe.each(chosenBrowsers())('upkeep in %s', (browser) => {
  let sandbox, driver, server, host, tab, screen;
  beforeAll(async () => {
    sandbox = await startSandbox(browser);
    ({ driver } = sandbox);
    server = sandbox.network.add(new Mastodon());
    host = `https://${server.host}/*`;
    screen = screenOf(await driver.open('dashboard.html#/settings'));
    await screen.page.waitForSelector('[data-testid="settings-page"]');
    await screen.setPolicy(POLICY);
    // Automation cannot press Firefox's toolbar button, which is what grants `activeTab`.
    tab = await driver.visit(server.loginUrl);
    await (browser === 'firefox' ? driver.grant(host) : driver.acceptPrompt(host));
  });
  afterAll(() => sandbox?.close());

  /** Chromium's real popup. In Firefox, its page in a tab behind the site's. */
  async function inPopup(work) {
    const earlier = new Set(driver.browser.targets());
    // Firefox does not tell the address of an extension's page.
    const isPopup = (target) =>
      browser === 'firefox' ? target.type() === 'page' : target.url().endsWith('popup.html');
    await tab.bringToFront();
    if (browser === 'firefox') {
      await screen.page.evaluate(
        async () => void (await chrome.tabs.create({ url: 'popup.html', active: false })),
      );
    } else {
      const [extension] = (await driver.browser.extensions()).values();
      await tab.triggerExtensionAction(extension);
    }
    const target = await waitFor('the popup', () =>
      driver.browser.targets().find((each) => !earlier.has(each) && isPopup(each)),
    );
    const page = await target.asPage();
    await waitFor('the popup to look at the tab', () => page.$('main section'));
    const popup = screenOf(page);
    if (browser === 'firefox') await page.bringToFront();
    await work(popup);
    expect(await violationsOn(page)).toEqual([]);
    await page.close();
  }

  async function revisit() {
    const ended = async () => (await driver.readStore('jobs')).filter((job) => job.endedAt).length;
    const before = await ended();
    await tab.reload();
    await expect.poll(ended).toBeGreaterThan(before);
  }

  async function startSync() {
    const [{ id: connection }] = await driver.readStore('connections');
    return (await driver.send({ command: 'sync', request: { connection } })).answer.job;
  }

  const upload = (content) => screen.upload('import-backup', 'backup.json', content);

  test('the popup turns a fediverse server on', async () => {
    await inPopup(async (popup) => {
      await popup.expectText('popup-off').toContain('Turn on Mastodon');
      await popup.click('popup-action');
      await popup.expectText('popup-account', 'popup-action').toMatch(/^Review \d changes$/);
      expect(await popup.text('headline')).toMatch(/^\d settings are more open than you want$/);
    });
    expect(await driver.grantedHosts()).toEqual([host]);
  });

  test('with "keep in step" on, the popup and History say what Hedgerow did by itself', async () => {
    await screen.click('keep-in-step');
    await inPopup((popup) => popup.expectText('done-unasked').toContain('3 changes by itself'));
    expect(server.stored('hide_collections')).toBe(true);
    await screen.click('nav-history');
    await screen.expectText('sync').toContain('3 changes on MastodonDone by Hedgerow itself');
    const { data } = Papa.parse((await screen.saved('save-history')).trim(), { header: true });
    expect(data).toHaveLength(3);
    expect(data[0]).toMatchObject({ Site: 'Mastodon', Result: 'Read back', Rules: POLICY });
  });

  test('the popup restores drift', async () => {
    server.settings.discoverable = true;
    await revisit();
    await inPopup(async (popup) => {
      await popup.expectText('drift').toContain('Changed on Mastodon to “On”');
      expect(await popup.text('popup-action')).toBe('Restore “Off”');
      await popup.click('popup-action');
      await popup.expectText('popup-action').toMatch(/^(Review|See your exposure)/);
    });
    expect(server.stored('discoverable')).toBe(false);
  });

  test('History undoes one change, then a sync, and leaves what has changed since', async () => {
    await screen.expectText('sync').toContain('You asked for it');
    await screen.click('entry-discoverable', 'undo-entry');
    await screen.click('confirm-undo');
    await screen.expectText('undo-outcome').toBe('1 change undone, and read back.');
    expect(server.stored('discoverable')).toBe(true);

    await screen.click('undo-sync');
    await screen.click('confirm-undo');
    await screen
      .expectText('undo-outcome')
      .toBe(
        '2 changes undone, and read back. 1 setting was left alone, as it had been changed since.',
      );
    expect([server.stored('hide_collections'), server.stored('indexable')]).toEqual([false, true]);
    expect(await screen.text('entry-discoverable')).toContain('Changed since');
  });

  test('the popup names a problem, and checks again', async () => {
    const mend = sandbox.network.inject(server.host, down, isApiCall);
    await startSync();
    await inPopup(async (popup) => {
      await popup.expectText('problem').toContain('Mastodon');
      mend();
      await popup.click('popup-action');
      await popup.expectText('popup-action').toMatch(/^(Review|See your exposure)/);
      expect(await popup.text('problem')).toBe('');
    });
  });

  test('History cancels a job that waits for the site', async () => {
    const mend = sandbox.network.inject(server.host, tooManyRequests(3600), isApiCall);
    const job = await startSync();
    await screen.expectText('open-job').toMatch(/Mastodon.*wait/i);
    await screen.click('open-job', 'cancel-job');
    await screen.expectText('open-job').toBe('');
    const jobs = await driver.readStore('jobs');
    expect(jobs.find(({ id }) => id === job).state).toBe('cancelled');
    mend();
  });

  test('withdrawing a grant leaves the host of the site that is on', async () => {
    await screen.click('nav-settings');
    const known = sites.flatMap((site) => hostsOf(site));
    for (const [id, hosts] of [
      ['watch-known', known],
      ['watch-any', [ANY_SERVER]],
    ]) {
      await driver.acceptPrompt(...hosts);
      await screen.click(id);
      await expect.poll(() => driver.grantedHosts()).toEqual(expect.arrayContaining(hosts));
      await expect.poll(() => screen.checked(id)).toEqual([true]);
      await screen.click(id);
      await expect.poll(() => driver.grantedHosts()).toEqual([host]);
      await expect.poll(() => screen.checked(id)).toEqual([false]);
    }
  });

  test('a backup brings back what was erased', async () => {
    const belongings = () => Promise.all([driver.readStore('journal'), driver.readContacts()]);
    const before = await belongings();
    await screen.click('show-sample');
    await screen.click('leave-sample');
    await screen.click('nav-settings');
    await screen.click('export-backup');
    await screen.type('passphrase', PASSPHRASE);
    await screen.click('confirm');
    await screen.expectText('failure').toContain('differ');
    await screen.type('passphrase-again', PASSPHRASE);
    const backup = await screen.saved('confirm');
    expect(backup).not.toContain('Sample');

    await screen.click('erase');
    await screen.click('confirm');
    screen = screenOf(await driver.open('dashboard.html#/settings'));
    const databases = () =>
      screen.page.evaluate(async () => (await indexedDB.databases()).map(({ name }) => name));
    await expect.poll(databases).toEqual(['hedgerow']);
    const { singletons, ...tables } = await driver.readStores();
    expect(Object.values(tables).flat()).toEqual([]);
    expect(singletons.filter(({ key }) => key !== 'summary')).toEqual([]);
    expect(await driver.grantedHosts()).toEqual([]);

    await screen.expectText('settings-page').toContain('Backup');
    await upload(backup.slice(0, -100));
    await screen.click('confirm');
    await screen.expectText('failure').toContain('cut short');
    await screen.click('dialog-close');
    await upload(backup);
    await screen.click('confirm');
    await screen.type('passphrase', 'another');
    await screen.click('confirm');
    await screen.expectText('failure').toContain('does not open');
    await screen.type('passphrase', PASSPHRASE);
    await screen.click('confirm');
    await screen.expectText('toasts').toContain('restored');
    expect(await belongings()).toEqual(before);
    await screen.expectText('allow-in-use').toBe('Allow again');
  });

  test('History warns where an undo cannot bring everything back', async () => {
    const misskey = sandbox.network.add(new Misskey());
    await driver.grant(`${misskey.loginUrl}*`);
    const hedgerow = await hedgerowIn(driver);
    await hedgerow.setPolicy('allow age to nobody');
    await driver.visit(misskey.loginUrl);
    const { connection } = await waitFor('the account to be read', async () =>
      (await hedgerow.idle()).find((job) => job.connection.startsWith('misskey:')),
    );
    const birthday = misskey.stored('birthday');
    await hedgerow.sync(connection, (await hedgerow.plan(connection)).changes);
    expect(misskey.stored('birthday')).not.toBe(birthday);

    await screen.click('nav-history');
    await screen.click('entry-birthday', 'undo-entry');
    await screen
      .expectText('irreversible')
      .toContain('Emptying it deletes the text from your profile.');
    await screen.click('confirm-undo');
    await screen.expectText('undo-outcome').toBe('1 change undone, and read back.');
    expect(misskey.stored('birthday')).toBe(birthday);
  });
});
