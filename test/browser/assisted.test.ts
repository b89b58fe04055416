import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { EXTENSION_FOLDER } from '../../scripts/build/files.ts';
import { chosenBrowsers } from '../sandbox/browser/find.ts';
import { InstagramStandIn } from '../sandbox/instagram/stand-in.ts';
import { RedditStandIn } from '../sandbox/reddit/stand-in.ts';
import { startSandbox } from '../sandbox/sandbox.ts';
import { waitFor } from '../sandbox/wait.ts';
import { webPage } from '../sandbox/web-page.ts';
import { answerGraphql, idOf, sampleGraph } from '../sandbox/x/graphql.ts';
import { XStandIn } from '../sandbox/x/stand-in.ts';
import { hedgerowIn } from './hedgerow.ts';
import { violationsOn } from './ui/axe.ts';

const POLICY = 'allow ad_targeting to nobody\nallow find_by_email or find_by_phone to nobody';
const X_ACCOUNT = `x:${idOf('alice')}`;
const byId = (id) => `[data-testid="${id}"]`;

test('the content scripts together stay under 10 kB gzipped', () => {
  const scripts = ['watcher', 'relay'].map((name) =>
    gzipSync(readFileSync(join(EXTENSION_FOLDER, `content/${name}.js`))),
  );
  expect(Buffer.concat(scripts).length).toBeLessThan(10_000);
});

// The tests tell one story, in order: without the opt-in, with it, and without it again.
describe.each(chosenBrowsers())('sites that restrict automation, in %s', (browser) => {
  const x = new XStandIn();
  const reddit = new RedditStandIn();
  let sandbox, driver, network, hedgerow, dashboard;

  beforeAll(async () => {
    sandbox = await startSandbox(browser);
    ({ driver, network } = sandbox);
    network.add(x);
    network.add(reddit);
    await driver.visit(x.loginUrl);
    await driver.visit(reddit.loginUrl);
    await driver.grant('https://*/*');
    hedgerow = await hedgerowIn(driver);
    await hedgerow.setPolicy(POLICY);
    dashboard = await driver.open('dashboard.html#/sites');
  });
  afterAll(() => sandbox?.close());

  async function click(page, selector) {
    await page.bringToFront();
    await page.locator(selector).click();
  }
  async function connect(site, origin) {
    const { connection, job } = await hedgerow.command('connect', { site, origin });
    await hedgerow.job(job);
    return connection;
  }
  async function toggleOptIn(site) {
    const options = `${byId(`account-${site}`)} details`;
    await dashboard.waitForSelector(options);
    await dashboard.$eval(options, (details) => (details.open = true));
    await click(dashboard, `${options} ${byId('assisted')}`);
  }
  const watched = () =>
    dashboard.evaluate(async () => {
      const scripts = await chrome.scripting.getRegisteredContentScripts();
      return scripts[0]?.matches.toSorted() ?? [];
    });
  const people = async (fact) =>
    (await driver.readContacts())
      .filter(({ facts }) => facts.includes(fact))
      .map(({ handle }) => handle.replace('sample', ''));
  const coverage = async (source) =>
    (await driver.readStore('sources')).find(({ id }) => id === source)?.coverage;
  const readings = async () =>
    (await driver.readStore('connections')).find(({ id }) => id === X_ACCOUNT).state.readings;
  const openGuide = () => driver.open(`guide.html?connection=${X_ACCOUNT}`);
  async function siteWindowAt(path) {
    return waitFor(`the guide to open ${path}`, async () => {
      for (const page of await driver.browser.pages()) {
        if (page.url().endsWith(path) && (await page.$('main input'))) return page;
      }
    });
  }

  test('before the opt-in, nothing is read, clicked or put into a page', async () => {
    await connect('x', 'https://x.com');
    await connect('reddit', 'https://www.reddit.com');
    const approvals = [{ key: 'ads', after: { option: 'off' } }];
    await hedgerow.sync(X_ACCOUNT, approvals);
    const page = await driver.visit('https://x.com/alicesample/followers');
    await page.waitForSelector('#more');

    expect(await watched()).toEqual([]);
    expect(await driver.readStore('contacts')).toEqual([]);
    expect(await readings()).toEqual({});
    expect(x.clicks).toEqual([]);
    const asked = network.requests.map(({ url }) => url.href);
    expect(asked.filter((url) => /settings|oauth|token/.test(url))).toEqual([]);
    await page.close();
  });

  test('without it, the guide opens each page and takes the user’s word', async () => {
    const guide = await openGuide();
    await guide.waitForSelector(byId('guide-step-find_by_email'));
    expect(await guide.$eval(byId('guide-pick'), (pick) => pick.textContent)).toBe('Off');
    const site = await siteWindowAt('/settings/contacts');
    expect(await violationsOn(guide)).toEqual([]);

    await click(guide, byId('guide-done'));
    await guide.waitForSelector(byId('guide-confirmed'));
    await click(guide, byId('guide-next'));
    await guide.waitForSelector(byId('guide-step-find_by_phone'));
    await click(guide, byId('guide-tell'));
    await (await guide.waitForSelector(byId('guide-value'))).select('on');
    await click(guide, byId('guide-save'));
    await guide.waitForSelector(byId('guide-noted'));
    expect(await violationsOn(guide)).toEqual([]);
    await click(guide, byId('guide-next'));
    await siteWindowAt('/settings/ads_preferences');
    await click(guide, byId('guide-skip'));
    await guide.waitForSelector(byId('guide-end'));
    expect(await violationsOn(guide)).toEqual([]);

    expect(await readings()).toMatchObject({
      find_by_email: { value: { option: 'off' }, by: 'user' },
      find_by_phone: { value: { option: 'on' }, by: 'user' },
    });
    expect(x.clicks).toEqual([]);
    await Promise.all([guide.close(), site.close()]);
  });

  test('with it, lists are read as the user visits them, and never paged through', async () => {
    await toggleOptIn('x');
    await toggleOptIn('reddit');
    await expect.poll(watched).toEqual(['https://old.reddit.com/*', 'https://x.com/*']);

    const page = await driver.visit('https://x.com/bobsample/followers');
    await page.waitForSelector('#more');
    network.reset();
    await page.goto('https://x.com/alicesample/followers');
    await expect.poll(() => people('x:follower')).toEqual(['bob', 'carol', 'dave']);
    expect(await coverage(X_ACCOUNT)).toEqual({ 'x:follower': 'partial' });
    expect(network.requests.filter(({ url }) => url.pathname.endsWith('/Followers'))).toHaveLength(
      1,
    );

    await click(page, '#more');
    await expect.poll(() => people('x:follower')).toContain('frank');
    await click(page, '#more');
    await expect.poll(() => coverage(X_ACCOUNT)).toEqual({ 'x:follower': 'whole' });

    await page.goto('https://old.reddit.com/prefs/friends');
    await expect.poll(() => people('reddit:friend')).toEqual(['bob', 'carol', 'erin']);
    expect(await coverage('reddit:alicesample')).toEqual({ 'reddit:friend': 'partial' });
    await page.close();
  });

  test('a click has the page’s own control worked, and read back', async () => {
    x.clicks.length = 0;
    for (const connection of [X_ACCOUNT, 'reddit:alicesample']) await hedgerow.sync(connection);
    const off = (key) => [{ key, before: { option: 'on' }, after: { option: 'off' } }];
    const job = await hedgerow.sync(X_ACCOUNT, off('ads'));
    expect(job).toMatchObject({ state: 'done', applied: 1 });
    expect(x.stored('ads')).toBe(false);
    expect(x.clicks).toEqual(['allowPersonalization']);
    // Seen in passing, in an answer that one of the pages loaded.
    expect((await readings()).subscriber_messages.value).toEqual({ option: 'off' });
    // The site's word replaces the user's.
    expect((await readings()).find_by_email).toMatchObject({ value: { option: 'on' }, by: 'site' });

    await hedgerow.sync('reddit:alicesample', off('activity_ads'));
    expect(reddit.stored('activity_ads')).toBe(false);
    expect(reddit.tokens.size).toBeGreaterThan(0);
    expect(JSON.stringify(await driver.readStores())).not.toContain('sample-token');
  });

  test('a change that the site did not save falls to the guide, which reads it back', async () => {
    x.mode = 'lying';
    const approvals = [
      { key: 'find_by_phone', before: { option: 'on' }, after: { option: 'off' } },
    ];
    const job = await hedgerow.sync(X_ACCOUNT, approvals);
    expect(job).toMatchObject({ applied: 0, problem: { kind: 'not_saved' } });
    x.mode = 'honest';

    const guide = await openGuide();
    const site = await siteWindowAt('/settings/contacts');
    await click(guide, byId('guide-done'));
    await guide.waitForSelector(byId('guide-not_applied'));
    await click(site, '[data-control="discoverable_by_mobile_phone"]');
    await expect.poll(() => x.stored('find_by_phone')).toBe(false);
    await click(guide, byId('guide-done'));
    await guide.waitForSelector(byId('guide-applied'));
    await Promise.all([guide.close(), site.close()]);
  });

  describe('a hostile page', () => {
    /** A well-formed word that the user follows this person on X. */
    function forged(name) {
      const variables = { userId: idOf('alice') };
      const graph = { ...sampleGraph(), following: [name] };
      const body = JSON.stringify({ data: answerGraphql(graph, 'Following', variables, {}) });
      const fields = { variables: JSON.stringify(variables) };
      return {
        kind: 'response',
        name: 'Following',
        path: '',
        fields,
        body,
        origin: 'https://x.com',
      };
    }
    const command = { command: 'disconnect', request: { connection: X_ACCOUNT } };

    /** Tries every way that a page has, and gives what it learned. */
    function forge(page, messages) {
      return page.evaluate(
        async (messages, origin) => {
          const heard = [];
          addEventListener('message', ({ data }) => data.isOwn || heard.push(data));
          const html = document.documentElement.outerHTML;
          for (const message of messages) {
            postMessage({ ...message, isOwn: true }, '*');
            for (const detail of [message, JSON.stringify(message)]) {
              document.dispatchEvent(new CustomEvent('hedgerow-capture', { detail }));
            }
          }
          const file = await fetch(`${origin}/content/relay.js`).then(
            (response) => response.text(),
            () => null,
          );
          const runtime = (window.browser ?? window.chrome)?.runtime?.sendMessage ? 'open' : null;
          return { heard, file, runtime, isUntouched: html === document.documentElement.outerHTML };
        },
        messages,
        driver.origin,
      );
    }
    const NOTHING = { heard: [], file: null, runtime: null, isUntouched: true };

    /** As if the page had broken into a content script. */
    function sendFromInside(url, message) {
      return dashboard.evaluate(
        async (url, message) => {
          const [{ id: tabId }] = await chrome.tabs.query({ url });
          const [{ result }] = await chrome.scripting.executeScript({
            target: { tabId },
            func: async (sent) => ({ answer: await chrome.runtime.sendMessage(sent) }),
            args: [message],
          });
          return result.answer ?? null;
        },
        url,
        message,
      );
    }

    test('gets nothing, sends no command, and speaks for no other origin', async () => {
      const body = '<iframe src="https://x.com/alicesample/following"></iframe>';
      network.add({
        hosts: ['hostile.example'],
        handle: () => webPage({ title: '', body, csp: '' }),
      });
      const before = await driver.readStore('connections');
      for (const url of ['https://hostile.example/', 'https://old.reddit.com/r/forged']) {
        const page = await driver.visit(url);
        expect(await forge(page, [forged('mallory'), command])).toEqual(NOTHING);
        for (const message of [command, { capture: JSON.stringify(forged('mallory')) }]) {
          expect(await sendFromInside(url, message)).toBeNull();
        }
      }

      // X may speak of its own lists. Captures are taken in order, so this one comes last.
      const page = await driver.visit('https://x.com/forged');
      await page.waitForSelector('[role="progressbar"]', { hidden: true });
      expect(await sendFromInside('https://x.com/forged', command)).toBeNull();
      expect(await forge(page, [command, { capture: command }, forged('grace')])).toEqual(NOTHING);
      await expect.poll(() => people('x:following')).toEqual(['grace']);
      expect(JSON.stringify(await driver.readStore('contacts'))).not.toContain('mallory');
      expect(await driver.readStore('connections')).toEqual(before);
    });
  });

  test('opting out or turning a site off takes the scripts away', async () => {
    await toggleOptIn('x');
    await expect.poll(watched).toEqual(['https://old.reddit.com/*']);
    await driver.send({ command: 'disconnect', request: { connection: 'reddit:alicesample' } });
    await expect.poll(watched).toEqual([]);
  });

  test('for a list, the guide names whom to add and whom to take off', async () => {
    await driver.visit(network.add(new InstagramStandIn()).loginUrl);
    const connection = await connect('instagram', 'https://www.instagram.com');
    const coverage = { 'instagram:follower': 'whole' };
    const source = {
      id: connection,
      kind: 'site',
      origin: 'instagram',
      label: '',
      readAt: 0,
      coverage,
    };
    await hedgerow.put('sources', source, 'sources');
    await hedgerow.putContacts(
      ['bob', 'frank'].map((id) => ({
        source: connection,
        site: 'instagram',
        id,
        name: `<i>${id}</i>`,
        facts: ['instagram:follower'],
      })),
    );
    await hedgerow.put('notes', { account: 'instagram:bob', groups: ['family'] }, 'notes');
    await hedgerow.setPolicy('allow story to group:family');
    const values = { close_friends: { option: 'list', members: ['frank'] } };
    await hedgerow.command('recordExport', { connection, values });

    const guide = await driver.open(`guide.html?${new URLSearchParams({ connection })}`);
    for (const key of ['private', 'stories', 'share_to_facebook']) {
      await guide.waitForSelector(byId(`guide-step-${key}`));
      // Hiding a story from followers is no use while the account is still public.
      if (key === 'stories') await guide.waitForSelector(byId('guide-requires'));
      await click(guide, byId('guide-skip'));
    }
    await guide.waitForSelector(byId('guide-step-close_friends'));
    const named = (id) =>
      guide.$$eval(`${byId(id)} li .grow`, (rows) => rows.map((row) => row.textContent));
    await expect.poll(() => named('guide-add')).toEqual(['<i>bob</i>']);
    await expect.poll(() => named('guide-remove')).toEqual(['<i>frank</i>']);
    await click(guide, byId('guide-done'));
    await guide.waitForSelector(byId('guide-confirmed'));
    const { close_friends } = (await hedgerow.connection(connection)).state.readings;
    expect(close_friends).toMatchObject({ value: { members: ['bob'] }, by: 'user' });
  });
});
