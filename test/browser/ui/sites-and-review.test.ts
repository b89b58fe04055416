/** One user's way through Sites, Review and Exposure, against stand-ins. The tests build on each other. */
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import Papa from 'papaparse';
import { afterAll, afterEach, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { hostsOf } from '../../../src/sites/hosts.ts';
import { siteById } from '../../../src/sites/index.ts';
import { chosenBrowsers } from '../../sandbox/browser/find.ts';
import { Mastodon, SECOND_SERVER } from '../../sandbox/mastodon/index.ts';
import { startSandbox } from '../../sandbox/sandbox.ts';
import { STAND_INS } from '../../sandbox/stand-ins.ts';
import { screenOf } from './screen.ts';

const ODD_NAME = '=1+1 <img src="https://pictures.example/a.png">';
const POLICY = `allow post or picture or video or follow to here:follower
allow contacts to nobody
allow notification to here:following
allow search_indexing to nobody`;

// The first run covers both browsers. Nothing here differs between them.
describe.each(chosenBrowsers().slice(0, 1))('the dashboard in %s', (browser) => {
  let sandbox, server, screen;
  const errors = [];
  beforeAll(async () => {
    sandbox = await startSandbox(browser);
    server = sandbox.network.add(new Mastodon());
    server.rateLimit.limit = 10_000; // These tests sync more often than any user does.
    server.members.get('frank').name = ODD_NAME;
    await sandbox.driver.visit(server.loginUrl);
    screen = screenOf(await sandbox.driver.open('dashboard.html#/sites'));
    screen.page.on('pageerror', (error) => errors.push(error.message));
  });
  afterEach(() => expect(errors).toEqual([]));
  afterAll(() => sandbox?.close());

  async function syncNow() {
    const ended = async () =>
      (await sandbox.driver.readStore('jobs')).filter((job) => job.endedAt).length;
    await screen.click('nav-sites');
    const before = await ended();
    await screen.click('sync-now');
    await expect.poll(ended).toBeGreaterThan(before);
    await screen.expectText('job-progress').toBe('');
  }

  test('turns on a server by its address, and refuses what is none', async () => {
    await screen.expectText('site-mastodon').toContain('Tested against a stand-in only');
    await screen.click('turn-on-mastodon');
    await screen.type('server', 'alice');
    await screen.click('turn-on-confirm');
    await screen.expectText('turn-on-dialog').toContain('Enter the server’s address');

    await sandbox.driver.acceptPrompt(`https://${server.host}/*`);
    await screen.type('server', `@alicesample@${server.host}`);
    await screen.click('turn-on-confirm');
    await screen.expectText('account-mastodon').toContain('4 Your followers');
    expect(await screen.text('account-mastodon')).toContain('read whole');
  });

  test('starts the rules from the present settings', async () => {
    await screen.expectText('account-mastodon').toContain('settings read');
    await screen.click('account-options');
    await screen.click('adopt');
    await screen.expectText('toasts').toContain('Your rules now follow');
    await screen.click('nav-review');
    await screen.expectText('nothing-to-change').toContain('nothing to tighten');
  });

  test('holds back a change when the one that it requires is unticked', async () => {
    await screen.setPolicy(POLICY);
    await screen.expectText('change-notifications', 'review_loses').toContain(ODD_NAME);
    const all = await screen.text('apply');
    await screen.click('change-locked', 'tick');
    await screen.expectText('change-new_posts', 'requires').toContain('Approve new followers');
    expect(parseInt((await screen.text('apply')).slice(6))).toBe(parseInt(all.slice(6)) - 2);
    await screen.click('change-locked', 'tick');
    await screen.expectText('apply').toBe(all);
  });

  test('keeps names as text in the report and the table', async () => {
    await screen.click('nav-exposure');
    const html = await screen.saved('save-report');
    expect(html).toContain('=1+1 &lt;img');
    expect(html).not.toMatch(/<(img|script|link)\b|url\(|@import/);
    expect(html).toContain('--bad-soft');

    const { data } = Papa.parse((await screen.saved('save-csv')).trim(), { header: true });
    const row = (setting) => data.find(({ Setting }) => Setting.includes(setting));
    expect(row('notifications reach you')).toMatchObject({
      Result: 'Exposed',
      'In, but should not be': expect.stringContaining(ODD_NAME),
    });
    expect(data.flatMap(Object.values).filter((cell) => cell.startsWith('='))).toEqual([]);
    expect(JSON.stringify(sandbox.network.strays)).not.toContain('pictures.example');
  });

  test('the grid works from the keyboard', async () => {
    const { page } = screen;
    const focused = () => page.evaluate(() => document.activeElement.dataset.testid);
    await page.focus('[data-testid="cell-mastodon-name"]');
    await page.keyboard.press('ArrowDown');
    await page.keyboard.press('Enter');
    await screen.expectText('cell-details').toContain('Profile on Mastodon');
    await page.keyboard.press('Escape');
    await screen.expectText('cell-details').toBe('');
    expect(await focused()).toBe('cell-mastodon-profile');
  });

  test('does not call a change made when the site only says so', async () => {
    server.mode = 'lying';
    await screen.click('nav-review');
    await screen.click('apply');
    await screen.expectText('outcome').toMatch(/^\d+ changes could not be confirmed/);
    expect(await screen.text('problem')).toContain('does not show it');
    server.mode = 'honest';
    await syncNow();
  });

  test('applies, and opens the guide for the rest', async () => {
    await screen.click('nav-review');
    await screen.click('apply');
    await screen
      .expectText('outcome')
      .toMatch(/^\d+ changes made, and read back from Mastodon\. History/);
    expect(server.settings).toMatchObject({ locked: true, hide_collections: true });

    await screen.click('open-guide');
    const guides = () =>
      screen.page.evaluate(() =>
        chrome.extension.getViews().map(({ location }) => location.pathname + location.search),
      );
    await expect
      .poll(guides)
      .toContainEqual(expect.stringContaining('/guide.html?connection=mastodon'));
  });

  test('restores drift, or keeps it as an exception that still shows as exposed', async () => {
    server.settings.hide_collections = false;
    await syncNow();
    await screen.click('nav-review');
    await screen.click('restore-drift');
    await expect.poll(() => server.settings.hide_collections).toBe(true);

    await screen.expectText('outcome').toContain('1 change made');
    server.settings.hide_collections = false;
    await syncNow();
    await screen.click('nav-review');
    await screen.click('keep-drift');
    await screen.expectText('exceptions').toContain('You keep 1 exception');
    await screen.click('nav-exposure');
    await expect.poll(() => screen.verdict('mastodon', 'contacts')).toBe('exposed');
  });

  test('leaves widening unticked, warns of what is for good, and says when a timed rule may be late', async () => {
    await screen.setPolicy(
      'default everyone\nallow notification to here:following until 2999-01-01',
    );
    await screen.expectText('timed-notice').toContain('only while it is open in a tab');
    await screen.click('nav-review');
    await screen
      .expectText('optional', 'change-locked', 'irreversible')
      .toContain('cannot be fully undone');
    expect(new Set(await screen.checked('optional', 'tick'))).toEqual(new Set([false]));
    expect(await screen.text('apply')).toBe('');
  });

  test('keeps a list that vanished until the user says that it is shorter', async () => {
    server.ties.add('follow', 'erin', 'alice');
    await syncNow();
    for (const { from } of server.ties.to('follow', 'alice'))
      server.ties.remove('follow', from, 'alice');
    await syncNow();
    await screen.expectText('problem').toContain('far fewer people');
    expect(await screen.text('account-mastodon')).toContain('5 Your followers Read in part');
    await screen.click('trust-read');
    await screen.expectText('account-mastodon').toContain('0 Your followers');
  });

  test('offers the plan for an account that it noticed, and turns it off again', async () => {
    await sandbox.driver.grant(`https://${SECOND_SERVER}/*`);
    await sandbox.driver.visit(sandbox.network.add(new Mastodon(SECOND_SERVER)).loginUrl);
    await screen.click('see-plan');
    await screen.expectText('review-page').toContain(SECOND_SERVER);
    expect(await screen.text('review-page')).not.toContain(server.host);

    await screen.click('nav-sites');
    await screen.expectText('sites-page').toContain(SECOND_SERVER);
    expect(await screen.text('new-account')).toBe('');
    for (const id of ['account-options', 'turn-off', 'turn-off-confirm']) await screen.click(id);
    await expect
      .poll(() => sandbox.driver.readStore('connections'))
      .toMatchObject([{ origin: `https://${SECOND_SERVER}` }]);
  });

  test('a restricted site is on without the opt-in, and its settings stay unknown', async () => {
    const facebook = sandbox.network.add(await STAND_INS.facebook());
    await sandbox.driver.visit(facebook.loginUrl);
    await sandbox.driver.acceptPrompt(...hostsOf(siteById('facebook')));
    await screen.click('turn-on-facebook');
    await screen.expectText('restricted-notice').toContain('terms');
    expect(await screen.checked('opt-in')).toEqual([false]);
    await screen.click('turn-on-confirm');
    await screen.expectText('account-facebook').toContain('stay unknown');
    await screen.click('nav-exposure');
    await expect.poll(() => screen.verdict('facebook', 'friend_request')).toBe('unknown');
  });

  test('reads settings from an export file, and says so of a file that has none', async () => {
    const folder = mkdtempSync(join(tmpdir(), 'hedgerow-export-'));
    onTestFinished(() => rmSync(folder, { recursive: true }));
    async function upload(name, content) {
      writeFileSync(join(folder, name), JSON.stringify(content));
      const input = await screen.page.waitForSelector('[data-testid="read-export"]');
      await input.uploadFile(join(folder, name));
    }
    await screen.click('nav-sites');
    await upload('other.json', {});
    await screen.expectText('toasts').toContain('“other.json” shows no settings of Facebook');
    await upload('privacy_settings.json', [
      { label: 'Who can send you friend requests?', value: 'Everyone' },
    ]);
    await screen.expectText('toasts').toContain('Read 1 setting');
    await screen.page.evaluate(() => (location.hash = '#/exposure'));
    await expect.poll(() => screen.verdict('facebook', 'friend_request')).toBe('qualified');
  });

  test('says so plainly when the data is of a newer version', async () => {
    await screen.page.evaluate(
      () =>
        new Promise((resolve) => {
          indexedDB.open('hedgerow', 999).addEventListener('success', () => resolve());
        }),
    );
    const again = screenOf(await sandbox.driver.open());
    await again.expectText('store-failure').toContain('Nothing was deleted');
  });
});
