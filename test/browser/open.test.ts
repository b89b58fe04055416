/** `hedgerow open`, as built. The browser's program is a wrapper that adds: no window, no network. */
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import puppeteer from 'puppeteer-core';
import { afterAll, describe, expect, onTestFinished, test } from 'vitest';
import { chosenBrowsers, ensureBrowser } from '../sandbox/browser/find.ts';
import { waitFor } from '../sandbox/wait.ts';

const folder = mkdtempSync(join(tmpdir(), 'hedgerow-open-'));
afterAll(() => rmSync(folder, { recursive: true, force: true, maxRetries: 5 }));

const HOST = 'https://social.example/*';
const CHROMIUM_FLAGS = `--headless --disable-gpu --remote-debugging-port=0 --no-proxy-server --disable-background-networking --disable-component-update --host-resolver-rules='MAP * ~NOTFOUND'`;
const FIREFOX_FLAGS = '--headless --remote-debugging-port=0 --remote-allow-system-access';
const FIREFOX_PREFERENCES = `user_pref("network.dns.forceResolve", "127.0.0.1");
user_pref("network.socket.forcePort", "443=9;80=9");
user_pref("network.dns.native_https_query", false);
user_pref("network.trr.mode", 5);
user_pref("network.proxy.type", 0);
user_pref("extensions.webextOptionalPermissionPrompts", false);
`;

/** Only Chromium is at hand, so it stands in for Google Chrome by giving that name. */
const KINDS = [
  { name: 'Chromium', browser: 'chromium', flags: CHROMIUM_FLAGS, keepsHosts: true },
  { name: 'Google Chrome', browser: 'chromium', flags: CHROMIUM_FLAGS, keepsHosts: false },
  { name: 'Firefox', browser: 'firefox', flags: FIREFOX_FLAGS, keepsHosts: true },
].filter(({ browser }) => chosenBrowsers().includes(browser));

function wrapper(name, script) {
  const path = join(folder, name);
  writeFileSync(
    path,
    `#!/bin/sh\n[ "$1" = --version ] && echo "${name} 150" && exit\n${script}\n`,
    { mode: 0o755 },
  );
  return path;
}

function commandFor(browser, program, ...args) {
  const env = {
    ...process.env,
    XDG_DATA_HOME: `${program} data`,
    [`HEDGEROW_${browser.toUpperCase()}`]: program,
  };
  return [
    process.execPath,
    ['dist/library/hedgerow.js', 'open', '--browser', browser, ...args],
    { env, encoding: 'utf8' },
  ];
}

async function storeRule() {
  const opening = indexedDB.open('hedgerow');
  await new Promise((resolve) => (opening.onsuccess = resolve));
  const writing = opening.result.transaction('singletons', 'readwrite');
  writing.objectStore('singletons').put({ key: 'policy', value: 'allow reply to group:Kept' });
  await new Promise((resolve) => (writing.oncomplete = resolve));
}

/** No test can click the browser's prompt, so it is answered beforehand. */
async function grantHost(browser, page, kind) {
  if (kind === 'chromium') {
    const id = await page.evaluate(() => chrome.runtime.id);
    const settings = await browser.newPage();
    await settings.goto('chrome://extensions');
    await settings.evaluate(
      (...args) => chrome.developerPrivate.addHostPermission(...args),
      id,
      HOST,
    );
  }
  await page.bringToFront();
  await page.$eval(
    'h1',
    (title, origins) => (title.onclick = () => chrome.permissions.request({ origins })),
    [HOST],
  );
  await page.click('h1');
  await waitFor('the grant', () =>
    page.evaluate((origins) => chrome.permissions.contains({ origins }), [HOST]),
  );
}

/** Puppeteer can lose hold of a tab that it attaches to in the middle of loading. */
function firstRunLoaded(address) {
  return waitFor('the first run to load', async () => {
    const tabs = await (await fetch(`http://${new URL(address).host}/json/list`)).json();
    return tabs.some(({ url, title }) => url.includes('dashboard.html') && /Hedgerow/.test(title));
  });
}

describe.each(KINDS)('with $name', ({ name, browser: kind, flags, keepsHosts }) => {
  const log = join(folder, `${name}.log`);
  const program = wrapper(name, `exec '${ensureBrowser(kind)}' ${flags} "$@" 2>'${log}'`);

  /** Runs the command, does something in its browser, and quits that. */
  async function session(work, { isFirst } = {}) {
    writeFileSync(log, '');
    const command = spawn(...commandFor(kind, program));
    onTestFinished(() => command.kill());
    const ended = once(command, 'exit');
    const address = await waitFor(
      'the browser',
      () => /ws:\S+/.exec(readFileSync(log, 'utf8'))?.[0],
    );
    if (isFirst && kind === 'chromium') await firstRunLoaded(address);
    const browser = await puppeteer.connect(
      kind === 'firefox'
        ? { browserWSEndpoint: `${address}/session`, protocol: 'webDriverBiDi' }
        : { browserWSEndpoint: address },
    );
    const result = await work(browser);
    await browser.close();
    expect(await ended).toEqual([0, null]);
    return result;
  }

  test('the extension is there at each start, and keeps its data', async () => {
    if (kind === 'firefox') {
      const profile = join(`${program} data`, 'hedgerow/firefox');
      mkdirSync(profile, { recursive: true });
      writeFileSync(join(profile, 'hedgerow-profile-firefox'), '');
      writeFileSync(join(profile, 'user.js'), FIREFOX_PREFERENCES);
    }
    const origin = await session(
      async (browser) => {
        const page = await waitFor('the first run to open by itself', async () => {
          for (const each of await browser.pages()) if (await each.$('.dashboard h1')) return each;
        });
        await page.evaluate(storeRule);
        await grantHost(browser, page, kind);
        return page.evaluate(() => location.origin);
      },
      { isFirst: true },
    );
    const kept = await session(async (browser) => {
      const page = await browser.newPage();
      // Until the extension is loaded its pages are refused, and Firefox never reports a load.
      await waitFor('the extension', async () => {
        await page.goto(`${origin}/dashboard.html#/rules`, { timeout: 2000 }).catch(() => {});
        return page.evaluate(() => location.protocol.endsWith('-extension:'));
      });
      return {
        rule: await waitFor('the rule', () =>
          page.$eval('[data-testid="rule"]', (row) => row.textContent),
        ),
        hosts: await page.evaluate(async () => (await chrome.permissions.getAll()).origins),
      };
    });
    expect(kept).toEqual({ rule: expect.stringMatching(/kept/i), hosts: keepsHosts ? [HOST] : [] });
  });
});

test.each(['chromium', 'firefox'])('a %s that fails is quoted', (browser) => {
  const program = wrapper(`broken ${browser}`, 'echo "There is no display." >&2; exit 1');
  const { status, stderr } = spawnSync(...commandFor(browser, program));
  expect([status, stderr]).toEqual([1, expect.stringContaining('It said:\nThere is no display.')]);
});

test('a folder that holds anything else is not taken for a profile', () => {
  const { status, stderr } = spawnSync(
    ...commandFor('firefox', wrapper('idle', ''), '--profile', folder),
  );
  expect([status, stderr]).toEqual([1, expect.stringContaining('is neither empty nor a profile')]);
});
