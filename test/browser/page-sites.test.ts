/** LinkedIn, Facebook and Instagram against their stand-ins. The logic is the same in both browsers. */
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { siteById } from '../../src/sites/index.ts';
import { chosenBrowsers } from '../sandbox/browser/find.ts';
import { tabEnv } from '../sandbox/browser/tab-env.ts';
import { tooManyRequests } from '../sandbox/faults.ts';
import { startSandbox } from '../sandbox/sandbox.ts';
import { STAND_INS } from '../sandbox/stand-ins.ts';

let sandbox;
let tab;
beforeAll(async () => {
  sandbox = await startSandbox(chosenBrowsers()[0]);
  tab = await sandbox.driver.browser.newPage();
});
afterAll(() => sandbox?.close());

async function logIn(id, setUp = {}) {
  sandbox.network.reset();
  const standIn = sandbox.network.add(Object.assign(await STAND_INS[id](), setUp));
  await tab.goto(standIn.loginUrl);
  return standIn;
}

async function open(id, setUp) {
  const standIn = await logIn(id, setUp);
  const site = siteById(id);
  const session = await site.open(tabEnv(tab, site.origin, sandbox.network));
  const write = (setting, before, after) =>
    session.write([{ target: { setting }, before: { option: before }, after: { option: after } }]);
  const read = async (setting) => (await session.read([{ setting }]))[setting]?.option;
  return { standIn, site, session, write, read };
}

// The contract suite reads and writes every assisted setting.
test.each([
  ['linkedin', 'alicesample'],
  ['facebook', 'Alice Sample'],
  ['instagram', 'alicesample'],
])('%s: knows the user, and reads guided settings back without a click', async (id, handle) => {
  const { standIn, site, session } = await open(id);
  const shown = site.settings.filter(({ control, mode }) => control && mode === 'guided');
  const values = await session.read(shown.map((setting) => ({ setting: setting.id })));
  expect(session.account.handle).toBe(handle);
  expect(Object.keys(values).toSorted()).toEqual(shown.map((setting) => setting.id).toSorted());
  // Each stand-in starts with the widest option of every setting.
  for (const { id: setting, options } of shown) {
    expect(options.find((each) => each.id === values[setting].option).admits).not.toBe('nobody');
  }
  expect(standIn.clicks).toEqual([]);
});

const REFUSAL = "Don't allow us to use this activity to show you sample content";

test.each([
  ['linkedin', 'marketing_emails', 'on', 'off', false, ['marketing_emails']],
  [
    'facebook',
    'friends_list',
    'public',
    'friends',
    'Friends',
    ['friends_list', 'friends_list=Friends', 'Save'],
  ],
  ['facebook', 'review_tagged', 'off', 'on', true, ['review_tagged']],
  [
    'facebook',
    'other_businesses',
    'on',
    'off',
    REFUSAL,
    ['other_businesses', `other_businesses=${REFUSAL}`, 'Confirm'],
  ],
  ['instagram', 'private', 'off', 'on', true, ['private', 'Switch to private']],
  [
    'instagram',
    'mentions',
    'everyone',
    'nobody',
    "Don't allow mentions",
    ["mentions=Don't allow mentions"],
  ],
])(
  '%s: sets %s from %s to %s, with no other click',
  async (id, setting, before, after, stored, clicks) => {
    const { standIn, write, read } = await open(id);
    await write(setting, before, after);
    expect(standIn.clicks).toEqual(clicks);
    expect(standIn.stored(setting)).toBe(stored);
    expect(await read(setting)).toBe(after);
  },
);

describe('LinkedIn', () => {
  test('finds its data switches in another language', async () => {
    const { standIn, write } = await open('linkedin', { mode: 'changed', change: 'language' });
    await write('cookies', 'on', 'off');
    expect(standIn.stored('cookies')).toBe(false);
  });

  test('stops at a failed load, at status 999 and at a checkpoint', async () => {
    const { standIn, session, read } = await open('linkedin');
    sandbox.network.inject(standIn.hosts[0], tooManyRequests(9), ({ url }) =>
      url.pathname.endsWith('/api/settings'),
    );
    await expect(read('ai_training')).rejects.toMatchObject({ kind: 'rate_limited' });
    standIn.denied = true;
    await expect(session.currentAccount()).rejects.toMatchObject({ kind: 'rate_limited' });
    standIn.challenged = true;
    await expect(session.currentAccount()).rejects.toMatchObject({ kind: 'challenge' });
  });
});

describe('Facebook', () => {
  test('leaves the settings of a Page, and a list of people, alone', async () => {
    const { standIn, write } = await open('facebook');
    await expect(write('future_posts', 'public', 'specific_friends')).rejects.toThrow(/guide/);
    standIn.actingAsPage = true;
    await expect(write('search_engines', 'on', 'off')).rejects.toMatchObject({
      kind: 'account_switched',
    });
    expect(standIn.clicks).toEqual([]);
  });

  test('clicks nothing in another language', async () => {
    const { standIn, write } = await open('facebook', { mode: 'changed', change: 'language' });
    await expect(write('friends_list', 'public', 'friends')).rejects.toMatchObject({
      kind: 'changed',
    });
    expect(standIn.clicks).toEqual([]);
  });
});

test('Instagram: knows in any language that an account is private, and never makes it public', async () => {
  const { standIn, write, read } = await open('instagram', { mode: 'changed', change: 'language' });
  standIn.accounts.alice.private = true;
  expect(await read('private')).toBe('on');
  standIn.mode = 'honest';
  await expect(write('private', 'on', 'off')).rejects.toThrow(/guide/);
  expect(standIn.clicks).toEqual([]);
});

describe('the extension reads a list as the user scrolls', () => {
  async function optIn(id) {
    const { driver } = sandbox;
    const { origin } = siteById(id);
    await driver.grant('https://*/*');
    await driver.send({ command: 'connect', request: { site: id, origin } });
    const dashboard = await driver.open('dashboard.html#/sites');
    const options = await dashboard.waitForSelector(`[data-testid="account-${id}"] details`);
    await options.$eval('[data-testid="assisted"]', (box) => box.click());
    const watched = () => dashboard.evaluate(() => chrome.scripting.getRegisteredContentScripts());
    await expect.poll(async () => JSON.stringify(await watched())).toContain(origin);
    await dashboard.close();
  }

  test.each([
    ['linkedin', '/mynetwork/invite-connect/connections/', 'connection', 2, 3, 'whole'],
    ['facebook', '/friends/list', 'friend', 2, 3, 'partial'],
    ['instagram', '/alicesample/followers/', 'follower', 3, 4, 'whole'],
  ])('on %s', async (id, path, relation, first, all, atEnd) => {
    const { driver } = sandbox;
    await logIn(id);
    await optIn(id);
    async function seen() {
      const contacts = (await driver.readContacts()).filter(({ site }) => site === id);
      const source = (await driver.readStore('sources')).find(({ origin }) => origin === id);
      return [contacts.length, source?.coverage[`${id}:${relation}`]];
    }

    await tab.bringToFront();
    await tab.goto(siteById(id).origin + path);
    await expect.poll(seen).toEqual([first, 'partial']);
    await tab.locator('#more').click();
    await expect.poll(seen).toEqual([all, atEnd]);
    expect(JSON.stringify(await driver.readStores())).not.toMatch(
      /sample-page-token|csrftoken|ajax:/,
    );
  });
});
