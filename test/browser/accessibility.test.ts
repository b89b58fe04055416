/** Every screen: no violation that axe knows, no request, names as text, and German throughout. */
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { EXTENSION_FOLDER, readJson } from '../../scripts/build/files.ts';
import { chosenBrowsers } from '../sandbox/browser/find.ts';
import { startSandbox } from '../sandbox/sandbox.ts';
import { violationsInBothSchemes, violationsOn } from './ui/axe.ts';
import { screenOf } from './ui/screen.ts';
import { FIRST_RUN, tour, WITH_SAMPLE } from './ui/tour.ts';

const MARKUP = '<img id="planted" src="https://pictures.example/a.png">';

async function showSample(screen) {
  await screen.click('nav-settings');
  await screen.click('show-sample');
  await screen.expectText('headline').toMatch(/\d/);
}

/** Puts markup into all that a site or a stranger could have named. */
function plantMarkup(page) {
  return page.evaluate(async (markup) => {
    const opening = indexedDB.open('hedgerow-sample');
    await new Promise((resolve) => opening.addEventListener('success', resolve));
    const edits = {
      contacts(row) {
        const marked = JSON.parse(row.json).map((each) => ({ ...each, name: each.name + markup }));
        row.json = JSON.stringify(marked);
      },
      journal: (row) => row.label && (row.label = markup),
      connections: (row) => row.state.items.forEach((item) => (item.label = markup)),
    };
    const transaction = opening.result.transaction(Object.keys(edits), 'readwrite');
    for (const [name, edit] of Object.entries(edits)) {
      const table = transaction.objectStore(name);
      table.getAll().addEventListener('success', ({ target }) => {
        for (const row of target.result) {
          edit(row);
          table.put(row);
        }
      });
    }
    await new Promise((resolve) => transaction.addEventListener('complete', resolve));
    opening.result.close();
    new BroadcastChannel('hedgerow-sample').postMessage(Object.keys(edits));
  }, MARKUP);
}

/** Also what the content security policy stopped: a page must not even try. */
async function watchRequests(page) {
  const requests = [];
  page.on('request', (request) => /^(http|ws)/.test(request.url()) && requests.push(request.url()));
  await page.exposeFunction('noteBlocked', (url) => requests.push(url));
  await page.evaluateOnNewDocument(() =>
    addEventListener('securitypolicyviolation', ({ blockedURI }) => window.noteBlocked(blockedURI)),
  );
  await page.reload();
  return requests;
}

function unfoldAll(page) {
  return page.$$eval('details', (all) => all.forEach((each) => (each.open = true)));
}

/** Message keys and unfilled parameters that show in place of words. The text view shows names. */
function untranslatedOn(page) {
  return page.evaluate(() => {
    if (document.querySelector('[data-testid="policy-text"]')) return [];
    const words = document.body.innerText.match(/\b[a-z]+(_[a-z]+)+\b|\{\w+\}/g) ?? [];
    return words.filter((word) => !word.endsWith('_sample'));
  });
}

describe.each(chosenBrowsers().filter((name) => name === 'chromium'))('in %s', (browser) => {
  let sandbox;
  beforeAll(async () => {
    sandbox = await startSandbox(browser);
  });
  afterAll(() => sandbox?.close());

  async function audit(page) {
    await unfoldAll(page);
    const planted = await page.$$eval('#planted', (all) =>
      all.map(() => 'markup became an element'),
    );
    return [...planted, ...(await violationsInBothSchemes(page))];
  }

  test('the first run and the empty screens pass', async () => {
    const screen = screenOf(await sandbox.driver.open());
    const requests = await watchRequests(screen.page);
    expect(await tour(screen, FIRST_RUN, audit)).toEqual([]);
    expect(requests).toEqual([]);
  });

  test('all screens pass with sample data that has markup in its names', async () => {
    const screen = screenOf(await sandbox.driver.open());
    const { page } = screen;
    const requests = await watchRequests(page);
    await showSample(screen);
    await plantMarkup(page);
    await screen.click('nav-history');
    await screen.expectText('sync').toContain(MARKUP);
    await screen.click('nav-view-as');
    await screen.expectText('viewer-person').toContain(MARKUP);
    expect(await tour(screen, WITH_SAMPLE, audit)).toEqual([]);

    // The tab keeps to the sample data.
    await page.goto(`${sandbox.driver.origin}/guide.html?connection=x:sample`);
    expect(await tour(screen, [['guide-skip']], audit)).toEqual([]);
    await page.goto(`${sandbox.driver.origin}/popup.html`);
    expect(await tour(screen, [['popup-elsewhere']], audit)).toEqual([]);
    expect(requests).toEqual([]);
  });

  test('all screens work in German, and fit a narrow window', async () => {
    const screen = screenOf(await sandbox.driver.open());
    const { page } = screen;
    // A browser takes German only with its own language pack, so its look-up has a stand-in.
    await page.evaluateOnNewDocument(
      (messages) => {
        chrome.i18n.getUILanguage = () => 'de';
        chrome.i18n.getMessage = (key) => messages[key]?.message ?? '';
      },
      readJson(join(EXTENSION_FOLDER, '_locales/de/messages.json')),
    );
    await page.setViewport({ width: 400, height: 800 });
    await page.reload();
    const look = async () => {
      const spills = await page.evaluate(() => document.documentElement.scrollWidth > innerWidth);
      return [...(await untranslatedOn(page)), ...(spills ? ['wider than the window'] : [])];
    };
    expect(await tour(screen, FIRST_RUN, look)).toEqual([]);
    await screen.click('dialog-close');
    await showSample(screen);
    expect(await tour(screen, WITH_SAMPLE, look)).toEqual([]);
    expect(await page.evaluate(() => document.documentElement.lang)).toBe('de');
    expect(await screen.text('settings-page')).toContain('Sprachmodell');
  });
});

describe.each(chosenBrowsers().filter((name) => name === 'firefox'))('in %s', (browser) => {
  let sandbox;
  beforeAll(async () => {
    sandbox = await startSandbox(browser);
  });
  afterAll(() => sandbox?.close());

  test('each page of the menu passes with sample data', async () => {
    const screen = screenOf(await sandbox.driver.open());
    await showSample(screen);
    const pages = WITH_SAMPLE.map((stop) => stop.slice(-2)).filter(([id]) => id.startsWith('nav-'));
    expect(await tour(screen, pages, violationsOn)).toEqual([]);
  });
});
