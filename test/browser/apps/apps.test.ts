import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { EXTENSION_FOLDER } from '../../../scripts/build/files.ts';
import { chosenBrowsers } from '../../sandbox/browser/find.ts';
import { feedReader, READER } from '../../sandbox/feed-reader/index.ts';
import { startSandbox } from '../../sandbox/sandbox.ts';
import { waitFor } from '../../sandbox/wait.ts';
import { violationsInBothSchemes } from '../ui/axe.ts';
import { screenOf } from '../ui/screen.ts';

const [OTHER, OFF] = ['https://other.example', 'https://off.example'];
const PHONE = '+44 20 7946 0000';
const VALUES = {
  name: [{ name: 'Alice Sample' }],
  phone: [{ number: PHONE }],
  email: [{ email: 'alice@sample.example' }],
  address: [{ city: 'Exampleham' }],
  interests: [{ topic: 'Gardening' }, { topic: 'Chess' }],
};

/** As text, since the test runner would rewrite an `import()` in a function. */
const asking = (method, params = {}) =>
  `import('/hedgerow.js').then(({ ask }) => ask(${JSON.stringify(method)}, ${JSON.stringify(params)}))
    .catch(({ code }) => ({ code }))`;

test('the background holds no SPARQL engine, and the content script is tiny', () => {
  const read = (path) => readFileSync(join(EXTENSION_FOLDER, path), 'utf8');
  const files = readdirSync(EXTENSION_FOLDER, { recursive: true });
  const withEngine = files.filter(
    (path) => path.endsWith('.js') && /WebAssembly\.instantiate|sparql-results/.test(read(path)),
  );
  expect(withEngine).not.toEqual([]);
  expect(withEngine).not.toContain('background.js');
  expect(read('content/apps.js').length).toBeLessThan(2000);
});

describe.each(chosenBrowsers())('web apps in %s', (browser) => {
  const isThorough = browser === chosenBrowsers()[0];
  let sandbox, driver, dashboard, reader;

  async function check(page) {
    if (browser === 'chromium') expect(await violationsInBothSchemes(page)).toEqual([]);
  }

  async function turnOn(origin) {
    await driver.acceptPrompt(`${origin}/*`);
    await dashboard.page.bringToFront();
    await dashboard.type('app-address', origin);
    await dashboard.click('turn-on-app');
    await waitFor('the content script', () =>
      dashboard.page.evaluate(async (pattern) => {
        const scripts = await chrome.scripting.getRegisteredContentScripts();
        return scripts.some(({ matches }) => matches.includes(pattern));
      }, `${origin}/*`),
    );
  }

  /** The window that the extension has opened for the request that is waiting. */
  async function prompt() {
    const page = await waitFor('the prompt', async () => {
      const [{ id }] = await driver.readStore('prompts');
      for (const each of await driver.browser.pages()) {
        const address = await each.evaluate(() => location.href).catch(() => '');
        if (address === `${driver.origin}/prompt.html?prompt=${id}`) return each;
      }
    });
    await page.waitForSelector('h1');
    /** From within, as the window may close before a click from outside is reported. */
    const answer = (id) =>
      page.$eval(`[data-testid="${id}"]`, (button) => {
        const trying = setInterval(() => {
          if (!button.disabled) clearInterval(trying);
          button.click();
        }, 50);
      });
    const choose = (id, value) => page.select(`[data-testid="terms-${id}"]`, value);
    return { ...screenOf(page), answer, choose };
  }

  beforeAll(async () => {
    sandbox = await startSandbox(browser);
    ({ driver } = sandbox);
    sandbox.network.add(feedReader(OTHER, OFF));
    await driver.readStores();
    dashboard = screenOf(await driver.open('dashboard.html#/settings'));
    await dashboard.click('open-apps');
    await dashboard.setPolicy(
      'allow name to everyone\nallow email to me\nallow address to group:Family\nallow reply to me',
    );
    // Stands for the profile page, which has tests of its own.
    await dashboard.page.evaluate(async (values) => {
      const opening = indexedDB.open('hedgerow');
      await new Promise((resolve) => opening.addEventListener('success', resolve));
      const writing = opening.result.transaction('singletons', 'readwrite');
      writing.objectStore('singletons').put({ key: 'card', value: { values, files: [] } });
      await new Promise((resolve) => writing.addEventListener('complete', resolve));
      opening.result.close();
    }, VALUES);
    for (const origin of [READER, OTHER]) await turnOn(origin);
    reader = screenOf(await driver.visit(READER));
    await reader.page.waitForSelector('[data-testid="tools"]', { visible: true });
  });
  afterAll(() => sandbox?.close());

  test('the reader gets what the user allows, though the background stops meanwhile', async () => {
    await reader.click('personalise');
    const asked = await prompt();
    expect(await asked.text('question')).toContain('reader.example asks to see this');
    expect(await asked.text('row-allowed')).toMatch(/Alice Sample.*Allowed/);
    expect(await asked.text('row-denied')).toMatch(/Denied.*allow email to me/);
    expect(await asked.text('row-undecided')).toMatch(/Gardening.*Undecided/);
    await driver.stopBackground();
    await asked.choose('period', 'always');
    await check(asked.page);
    await asked.click('exception');
    await asked.answer('allow');
    await reader.expectText('status').toBe('Hedgerow gave: displayName, emails, interests.');
    expect(await reader.text('greeting')).toBe('Reading for Alice Sample');
    expect(await reader.text('feed')).toMatch(/^Why openings.*your interest/);
  });

  test('a second origin and an embedded frame get nothing from that grant', async () => {
    const wanted = asking('person', { fields: ['displayName', 'interests', 'emails'] });
    const other = await driver.visit(OTHER);
    const answer = other.evaluate(wanted);
    const asked = await prompt();
    expect(await asked.text('question')).toContain('other.example asks');
    await asked.answer('refuse');
    expect(await answer).toEqual({ person: { displayName: 'Alice Sample' } });

    // Each asks through its own window and through the top one, and notes every answer it hears.
    const tryToAsk = () => {
      window.heard = [];
      addEventListener('message', ({ data }) => 'method' in data || window.heard.push(data));
      const request = {
        hedgerow: 1,
        id: 'try',
        method: 'person',
        params: { fields: ['interests'] },
      };
      for (const target of [window, top]) target.postMessage(request, '*');
    };
    async function embed(page, origin) {
      await page.bringToFront();
      const element = await page.evaluateHandle(async (src) => {
        const frame = Object.assign(document.createElement('iframe'), { src });
        await new Promise((onload) => document.body.append(Object.assign(frame, { onload })));
        return frame;
      }, `${origin}/`);
      return waitFor('the frame', () => element.contentFrame());
    }
    const off = await driver.visit(OFF);
    const askers = [
      off,
      await embed(off, READER),
      await embed(other, READER),
      await embed(reader.page, OTHER),
      await embed(reader.page, READER),
    ];
    await reader.page.evaluate(() => {
      window.ids = [];
      addEventListener('message', ({ data }) =>
        window.ids.push(`${data.id} ${data.method ?? 'answer'}`),
      );
    });
    for (const asker of askers) await asker.evaluate(tryToAsk);
    await reader.page.waitForFunction(
      () => window.ids.filter((id) => id === 'try person').length === 2,
    );

    // Requests are answered in order, so by now any answer to those would have come.
    expect((await reader.page.evaluate(wanted)).person.interests).toEqual(['Gardening', 'Chess']);
    expect(await other.evaluate(asking('hello'))).toMatchObject({ version: 1 });
    for (const asker of askers) expect(await asker.evaluate(() => window.heard)).toEqual([]);
    expect(await reader.page.evaluate(() => window.ids)).not.toContain('try answer');
    expect(await driver.readStore('prompts')).toEqual([]);
    await Promise.all([other.close(), off.close()]);
  });

  test('a query without end is stopped, and the next is answered', async () => {
    const numbers = Array.from({ length: 100 }, (_, number) => number).join(' ');
    const product = [...'abcdefg'].map((name) => `VALUES ?${name} { ${numbers} }`).join(' ');
    const endless = `SELECT (COUNT(*) AS ?count) { ${product} }`;
    expect(await reader.page.evaluate(asking('query', { sparql: endless }))).toEqual({
      code: 'timeout',
    });
    const sparql = 'ASK { <#me> foaf:name "Alice Sample" }';
    expect(await reader.page.evaluate(asking('query', { sparql }))).toMatchObject({
      boolean: true,
    });
  });

  if (!isThorough) return;

  test('a query that goes against a rule starts unticked', async () => {
    await reader.click('nearby');
    const asked = await prompt();
    expect(await asked.text('row-undecided')).toContain(
      '“allow address to group:Family” leaves this app out',
    );
    expect(await asked.checked('tick')).toEqual([false]);
    await asked.click('tick');
    await asked.answer('allow');
    await reader.expectText('status').toBe('News from Exampleham comes first.');
  });

  test('Hedgerow draws the app’s options, and keeps the answers', async () => {
    await reader.click('options');
    const asked = await prompt();
    await asked.click('save-options');
    await asked.expectText('options-form').toContain('Give at least one answer.');
    await check(asked.page);
    await asked.page.click(`[data-testid="${READER}/#sections"] input`);
    await asked.answer('save-options');
    await reader.expectText('status').toBe('Your options are in use.');
    await reader.page.reload();
    await reader.expectText('status').toContain('Hedgerow is here');
    expect(await reader.page.$$eval('li', ({ length }) => length)).toBe(2);
  });

  test('the app stores and replaces a statement, and the user erases both', async () => {
    await reader.click('like-Transport');
    const asked = await prompt();
    expect(await asked.text('row-undecided')).toMatch(/Transport.*70% sure/);
    await asked.choose('period', 'month');
    await asked.choose('who', 'new');
    await asked.type('terms-newCategory', 'Readers');
    await check(asked.page);
    await asked.answer('allow');
    await reader.expectText('status').toContain('more about Transport');
    await reader.click('like-Gardening');
    await reader.expectText('status').toContain('more about Gardening');

    await dashboard.click('tab-stored');
    await dashboard.expectText('stored').toMatch(/Gardening.*Replaces “Transport”/);
    await check(dashboard.page);
    await dashboard.click('erase-statement');
    await dashboard.click('confirm');
    await expect.poll(() => driver.readStore('statements')).toEqual([]);
  });

  test('the user withholds a value, allows one until a date, and sets categories', async () => {
    const card = 'app-other.example';
    const other = await driver.visit(OTHER);
    await dashboard.click('tab-apps');
    await dashboard.click(card, 'app-access');
    await dashboard.click('field:name', 'withhold');
    await dashboard.expectText('field:name', 'row-denied').toContain('Alice Sample');
    expect(await other.evaluate(asking('person'))).toEqual({ person: {} });

    const setDate = (date) =>
      dashboard.page.$eval(
        '[data-testid="terms-date"]',
        (input, value) => Object.assign(input, { value }).dispatchEvent(new Event('input')),
        date,
      );
    await dashboard.click('field:interests', 'tick');
    await dashboard.page.locator('[data-testid="terms-period"]').fill('date');
    await dashboard.page.waitForSelector('[data-testid="terms-date"]');
    await setDate('2001-01-31');
    await dashboard.click('allow');
    await dashboard.page.waitForSelector('[data-testid="terms-date"][aria-invalid="true"]');
    await check(dashboard.page);
    await setDate('2101-01-31');
    await dashboard.click('allow');
    await dashboard.expectText('field:interests', 'row-allowed').toContain('Gardening');
    await dashboard.click('dialog-close');
    expect(await dashboard.text(card, 'grants')).toMatch(/Interests.*Jan\w* 31, 2101/);

    await dashboard.click(card, 'app-categories');
    await dashboard.page.locator('dialog ::-p-text(Readers)').click();
    await check(dashboard.page);
    await dashboard.click('confirm');
    await dashboard.expectText(card).toMatch(/Readers.*May store/);
    await dashboard.click(card, 'revoke-field:interests');
    await other.close();
  });

  test('a bad edit of statement rules is named, and the last good one stays in force', async () => {
    const person = () => reader.page.evaluate(asking('person'));
    await dashboard.click('tab-documents');
    await dashboard.click('add-document');
    const rule = '\uFEFFdeny access to triples (#me, foaf:name, Z).\r\n';
    await dashboard.upload('document-file', 'no-name.txt', rule);
    await dashboard.page.waitForFunction(
      () => document.querySelector('[data-testid="document-text"]').value,
    );
    await dashboard.click('save-document');
    await dashboard.expectText('document').toMatch(/no-name.txt.*1 rule in forcePersonal Reader/);
    expect(await person()).toEqual({ person: {} });
    await dashboard.click('edit-document');
    await dashboard.type('document-text', 'allow access to triples (#me, foaf:name, Z) UNLESS.');
    await dashboard.click('save-document');
    await dashboard.expectText('document-fault').toMatch(/last good version.*Line 1.*UNLESS/);
    await check(dashboard.page);
    expect(await person()).toEqual({ person: {} });
  });

  test('the rules export as PPO, with what does not carry over', async () => {
    await dashboard.type('ppo-owner', 'https://pod.example/alice#me');
    await dashboard.click('export-ppo');
    await dashboard.expectText('ppo-losses').toContain('Line 4 decides nothing');
    expect(await dashboard.saved('save-ppo')).toContain('ppo:PrivacyPreference');
    await dashboard.click('dialog-close');
  });

  test('the console shows who gets what', async () => {
    await dashboard.click('tab-console');
    await dashboard.click('example-gets');
    await dashboard.click('run-query');
    await dashboard.expectText('query-outcome').toContain(`${READER}interestsChess`);
    expect(await dashboard.text('query-outcome')).not.toContain(`${OTHER}interests`);
    await dashboard.click('check-consistency');
    await dashboard.expectText('findings').toContain('No contradiction');
    await check(dashboard.page);
  });

  test('grants are listed, logged and revoked, and an app that is off is forgotten', async () => {
    const card = 'app-reader.example';
    await dashboard.click('tab-apps');
    await dashboard.expectText(card, 'grant').toMatch(/May readInterestsOnly Gardening and Chess/);
    await dashboard.click(card, 'revoke-field:interests');
    await dashboard.expectText(card, 'revoke-field:interests').toBe('');
    await dashboard.page.locator(`[data-testid="${card}"] summary`).click();
    await dashboard.expectText('app-log').toMatch(/revoked a grant: Interests.*Got: Address/);
    await check(dashboard.page);
    await dashboard.click(card, 'app-access');
    await dashboard.expectText('row-undecided').toContain('Chess');
    await check(dashboard.page);
    await dashboard.click('dialog-close');

    await dashboard.click(card, 'app-turn_off');
    await dashboard.click('confirm');
    await expect.poll(() => driver.grantedHosts()).toEqual([`${OTHER}/*`]);
    expect((await driver.readStore('appLog')).map(({ origin }) => origin)).not.toContain(READER);
  });
});
