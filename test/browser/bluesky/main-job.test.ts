import { afterAll, afterEach, beforeAll, describe, expect, test } from 'vitest';
import { Bluesky, PDS_HOST } from '../../sandbox/bluesky/index.ts';
import { Dashboard } from '../../sandbox/browser/dashboard.ts';
import { chosenBrowsers } from '../../sandbox/browser/find.ts';
import { down, hold, tooManyRequests } from '../../sandbox/faults.ts';
import { startSandbox } from '../../sandbox/sandbox.ts';
import { screenOf } from '../ui/screen.ts';

const POLICY = `people inner_circle = bluesky:list:"Close friends" or bluesky:list:Family
allow reply to inner_circle
allow reply and under:tag:eswc to bluesky:following
allow picture to inner_circle`;

const isWrite = ({ method }) => method === 'POST';

// One story in each browser: every test goes on from where the last one ended.
describe.each(chosenBrowsers())('the main job on the real Bluesky server, in %s', (browser) => {
  let sandbox, driver, network, site, tab, dashboard;
  let policy = POLICY;

  beforeAll(async () => {
    site = await Bluesky.create();
    sandbox = await startSandbox(browser);
    ({ driver, network } = sandbox);
    network.add(site);
    tab = await driver.visit(site.loginUrl);
    dashboard = await Dashboard.open(driver);
  });
  afterAll(() => sandbox?.close());
  afterEach(async ({ task }) => {
    if (task.result?.state !== 'fail') return;
    console.log('The page showed:', await dashboard.page.$eval('main', (main) => main.innerText));
  });

  const writes = () => network.requests.filter(isWrite).map(({ url }) => url.pathname);
  const shown = (...ids) => expect.poll(() => dashboard.text(...ids));
  const addRule = (rule) => dashboard.review((policy += `\n${rule}`));

  /** What a failure must not touch. */
  async function belongings() {
    const { singletons, connections } = await driver.readStores();
    const contacts = await driver.readContacts();
    const values = Object.entries(connections[0].state.readings).map(([key, { value }]) => [
      key,
      value,
    ]);
    return { contacts, values, policy: singletons.find(({ key }) => key === 'policy').value };
  }

  test('turning it on shows followers, follows, lists and blocks', async () => {
    await dashboard.turnOn('bluesky', site);
    await shown('account-bluesky').toContain('alicesample.test');
    await shown('contact-list').toMatch(/^4 Your followers/m);
    const lists = await dashboard.text('contact-list');
    expect(lists).toMatch(/^3 People you follow\s*$/m);
    expect(lists).toMatch(/^1 People you blocked/m);
    expect(lists).toMatch(/^1 .*Close friends/m);
  });

  test('the review says who loses access and who would be named, before any write', async () => {
    await dashboard.review(POLICY);
    await shown('change-replies', 'review_loses').toMatch(/strangers.*Erin Sample/);
    await shown('consent-notice').toMatch(
      /Bob Sample and Carol Sample|Carol Sample and Bob Sample/,
    );
    expect(writes()).toEqual([]);
    expect(await site.allows('grace', 'reply')).toBe(true);
  });

  test('after apply, the category can reply, outsiders cannot, and nothing else has changed', async () => {
    const others = await site.otherFields();
    await dashboard.apply();
    await shown('outcome').toContain('5 changes made, and read back from Bluesky');

    expect(await site.allows('carol', 'reply')).toBe(true);
    expect(await site.allows('erin', 'reply')).toBe(false);
    expect(await site.allows('grace', 'reply')).toBe(false);
    expect(await site.allows('erin', 'reply', site.posts.tagged)).toBe(true);
    expect(await site.allows('grace', 'reply', site.posts.tagged)).toBe(false);
    expect(await site.otherFields()).toEqual(others);
    expect(await dashboard.exposure('bluesky')).toMatchObject({
      reply: 'qualified',
      picture: 'exposed',
    });
  });

  test('a second sync makes no write', async () => {
    const before = writes();
    await dashboard.sync('bluesky');
    await dashboard.goTo('review');
    await shown('nothing-to-change').toContain('Bluesky');
    expect((await dashboard.jobs()).at(-1).state).toBe('done');
    expect(writes()).toEqual(before);
  });

  test('a bad policy gets line, column and a suggestion, and the last good one stays', async () => {
    await dashboard.writePolicy(`${POLICY}\ndeny reply to inner_cricle`);
    await shown('policy-error').toMatch(/line 5, column 15.*inner_cricle.*inner_circle/is);
    expect((await belongings()).policy).toBe(POLICY);
    expect((await dashboard.exposure('bluesky')).reply).toBe('qualified');
  });

  test('an expired login gets a plain message, and the change is made at the next visit', async () => {
    await addRule('allow message to nobody');
    const before = await belongings();
    const expired = await site.client.expire(site.user.accessJwt);
    await tab.evaluate(
      (value) => localStorage.setItem('BSKY_STORAGE', value),
      site.storage.replace(site.user.accessJwt, expired),
    );
    await dashboard.apply();
    await shown('problem').toContain('Your login at Bluesky has expired');
    expect(await belongings()).toEqual(before);

    await tab.goto(site.loginUrl);
    await expect.poll(() => site.stored('messages')).toBe('none');
    await dashboard.idle();
  });

  test('a server that is down gets a plain message, and the change is made when it is back', async () => {
    await addRule('allow group_invite to nobody');
    const before = await belongings();
    const mend = network.inject(PDS_HOST, down);
    await dashboard.apply();
    await shown('problem').toContain('Bluesky is not answering');
    expect(await belongings()).toEqual(before);

    mend();
    await dashboard.click('retry');
    await expect.poll(() => site.stored('group_invites')).toBe('none');
    await dashboard.idle();
  });

  test('a 429 gets a plain message, and the change is made after the wait', async () => {
    await addRule('allow activity_alert to nobody');
    const before = await belongings();
    const mend = network.inject(PDS_HOST, tooManyRequests(3), isWrite);
    await dashboard.apply();
    await shown('problem').toContain('Bluesky asks us to slow down');
    expect(await belongings()).toEqual(before);

    mend();
    await expect.poll(() => site.stored('activity_alerts')).toBe('none');
    await dashboard.idle();
  });

  test('killed between two writes, the background finishes the job and repeats neither', async () => {
    await addRule('allow quote to nobody');
    const earlier = writes().length;
    const { fault, reached, release } = hold('answer');
    network.inject(PDS_HOST, fault, isWrite);
    await dashboard.apply();
    await reached;
    await driver.stopBackground();
    release();

    const outcomes = async () =>
      (await driver.readStore('journal'))
        .filter(({ target }) => target.setting.endsWith('quotes'))
        .map(({ outcome }) => outcome);
    expect(await site.allows('bob', 'quote')).toBe(false);
    expect(await site.stored('new_quotes')).toBeUndefined();
    expect(await outcomes()).toEqual(Array(4).fill('pending'));

    await driver.send({ command: 'replan', request: {} });
    await dashboard.idle();
    expect((await dashboard.jobs()).at(-1)).toMatchObject({
      state: 'done',
      attempts: 2,
      applied: 4,
    });
    expect(await site.stored('new_quotes')).toHaveLength(1);
    expect(await outcomes()).not.toContain('pending');
    expect(writes().slice(earlier)).toEqual([
      '/xrpc/com.atproto.repo.applyWrites',
      '/xrpc/app.bsky.actor.putPreferences',
    ]);
  });

  test('it all survives a restart of the browser', async () => {
    const before = [await belongings(), await dashboard.exposure('bluesky'), writes()];
    await driver.restart();
    dashboard = await Dashboard.open(driver);
    await dashboard.sync('bluesky');
    expect((await dashboard.jobs()).at(-1).state).toBe('done');
    expect([await belongings(), await dashboard.exposure('bluesky'), writes()]).toEqual(before);
  });

  test('no token or private preference is in the store, the journal or a backup', async () => {
    const { accessJwt, refreshJwt, did } = site.user;
    const stores = await driver.readStores();
    expect(stores.journal).not.toEqual([]);
    await dashboard.goTo('settings');
    await dashboard.click('export-backup');
    const backup = await screenOf(dashboard.page).saved('confirm');

    const anyToken = /eyJ[\w-]+\.eyJ/;
    expect(accessJwt).toMatch(anyToken);
    for (const text of [JSON.stringify(stores), backup]) {
      expect(text).toContain(did);
      expect(text).not.toMatch(anyToken);
      expect(text).not.toMatch(/1990-01-02|gardening/);
    }
    const sent = network.requests
      .map(({ url, headers, body }) => `${url} ${[...headers]} ${body}`)
      .join();
    expect(sent).toContain(accessJwt);
    expect(sent).not.toContain(refreshJwt);
  });
});
