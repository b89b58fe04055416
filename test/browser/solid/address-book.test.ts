/** The shipped build against the real servers. Every reader's WebID is on the other server. */
import { readFileSync } from 'node:fs';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { readFiles, readValues } from '../../../src/profile/card/read.ts';
import { readCard } from '../../../src/sites/solid/read-card.ts';
import { Bluesky } from '../../sandbox/bluesky/index.ts';
import { Dashboard } from '../../sandbox/browser/dashboard.ts';
import { chosenBrowsers } from '../../sandbox/browser/find.ts';
import { startSandbox } from '../../sandbox/sandbox.ts';
import { Solid } from '../../sandbox/solid/index.ts';
import { hedgerowIn } from '../hedgerow.ts';
import { violationsOn } from '../ui/axe.ts';
import { screenOf } from '../ui/screen.ts';
import { FIGURE_2, peopleOn, statuses } from './sample.ts';

describe.each(chosenBrowsers())('a pod in %s', (browser) => {
  const isFullRun = browser === chosenBrowsers()[0];
  // Each language gets one browser, where there are two.
  const languages = chosenBrowsers().length > 1 ? [isFullRun ? 'wac' : 'acp'] : ['acp', 'wac'];
  let sandbox, driver, hedgerow, dashboard, server, id;

  beforeAll(async () => {
    sandbox = await startSandbox(browser);
    ({ driver } = sandbox);
    hedgerow = await hedgerowIn(driver);
    await hedgerow.setKeepInStep(false);
    dashboard = await Dashboard.open(driver);
  });
  afterAll(() => sandbox?.close());

  async function setPeople(notes) {
    const { source, contacts, notes: rows } = await peopleOn(server, notes);
    await inTable('contacts', (table) => void table.clear());
    await hedgerow.put('sources', source, 'sources');
    await hedgerow.putContacts(contacts);
    for (const note of rows) await hedgerow.put('notes', note, 'notes');
  }

  const setCard = (value) => hedgerow.put('singletons', { key: 'card', value }, 'card');
  const urlOf = async (field) => (await server.stored(field))[0].url;

  /** Runs `work` on the extension's own database, for what JSON cannot carry. */
  const inTable = (table, work, argument) =>
    dashboard.page.evaluate(`(async () => {
      const opening = indexedDB.open('hedgerow');
      await new Promise((resolve) => (opening.onsuccess = resolve));
      const writing = opening.result.transaction('${table}', 'readwrite');
      const table = writing.objectStore('${table}');
      const rows = table.getAll();
      await new Promise((resolve) => (rows.onsuccess = resolve));
      const result = (${work})(table, rows.result, ${JSON.stringify(argument)});
      await new Promise((resolve) => (writing.oncomplete = resolve));
      opening.result.close();
      return result;
    })()`);

  describe.each(languages)('under %s', (language) => {
    test('Figure 2 gives each reader the right answer', async () => {
      await hedgerow.leaveAll();
      server = sandbox.network.add(await Solid.create(language));
      id = `solid:${server.user.webId}`;
      await setPeople(FIGURE_2.people);
      await setCard(FIGURE_2.card);
      await hedgerow.setPolicy(FIGURE_2.policy);
      await dashboard.turnOn('solid', server);
      expect(await driver.grantedHosts()).toEqual([]);
      expect(await server.stored('name')).toEqual([]);

      await dashboard.click('to-publish');
      await dashboard.tickAll('solid');
      if (isFullRun && language === 'wac') expect(await violationsOn(dashboard.page)).toEqual([]);
      await dashboard.apply();
      await dashboard.idle();

      const ask = async (field) =>
        statuses(server, await urlOf(field), 'carol', 'bob', 'grace', 'anonymous');
      expect(await ask('name')).toEqual({ carol: 200, bob: 200, grace: 200, anonymous: 200 });
      expect(await ask('phone')).toEqual({ carol: 200, bob: 200, grace: 403, anonymous: 401 });
      expect(await ask('position')).toEqual({ carol: 200, bob: 403, grace: 403, anonymous: 401 });
      const { webId } = server.user;
      const { published } = await readCard(webId, server.as('bob'));
      const { name, phone } = FIGURE_2.card.values;
      expect(readValues(published, webId)).toEqual({ name, phone });
      expect(await dashboard.exposure('solid')).toEqual({
        name: 'safe',
        phone: 'safe',
        location: 'safe',
      });
    });
  });

  if (!isFullRun) return;

  // These go on with the last pod, in order.
  test('the key cannot be exported, and no part of the login is in a backup', async () => {
    const login = await inTable('credentials', (_, [{ login }]) => ({
      tokens: [login.accessToken, login.refreshToken],
      extractable: login.keys.privateKey.extractable,
    }));
    expect(login).toEqual({ tokens: [expect.any(String), expect.any(String)], extractable: false });
    await dashboard.goTo('settings');
    await dashboard.click('export-backup');
    const backup = await screenOf(dashboard.page).saved('confirm');
    expect(backup).toContain(server.user.webId);
    for (const token of login.tokens) expect(backup).not.toContain(token);
  });

  test('a revocation that cannot be pushed is exposed until the user has signed in again', async () => {
    await inTable('credentials', (table, [row]) => {
      table.put({ ...row, login: { ...row.login, expiresAt: 0, refreshToken: 'run-out' } });
    });
    await hedgerow.setKeepInStep(true);
    await hedgerow.setPolicy(FIGURE_2.policy.replace('solid:contact', 'group:family'));
    await hedgerow.idle();
    expect((await hedgerow.connection(id)).problem.kind).toBe('login_expired');
    expect((await dashboard.exposure('solid')).phone).toBe('exposed');
    expect(await server.allows('bob', 'phone')).toBe(true);

    await dashboard.goTo('sites');
    await dashboard.click('sign-in-again');
    await server.signIn(driver.browser);
    await expect.poll(() => server.allows('bob', 'phone')).toBe(false);
    await dashboard.idle();
    expect(await server.allows('carol', 'phone')).toBe(true);
    expect((await dashboard.exposure('solid')).phone).toBe('safe');
  });

  test('whoever is taken off a Bluesky list loses the phone number at the next sync', async () => {
    const bluesky = sandbox.network.add(await Bluesky.create());
    await driver.visit(bluesky.loginUrl);
    await driver.grant('https://*/*');
    const origin = 'https://bsky.app';
    const { connection } = await hedgerow.command('connect', { site: 'bluesky', origin });
    await hedgerow.idle();
    for (const name of ['bob', 'carol']) {
      const [a, b] = [
        `bluesky:${bluesky.people[name].did}`,
        `solid:${(await server.person(name)).webId}`,
      ];
      await hedgerow.put('decisions', { a, b, same: true, at: Date.now() }, 'decisions');
    }
    await hedgerow.setPolicy('allow phone to bluesky:list:"Close friends" or bluesky:list:Family');
    const { changes } = await hedgerow.plan(id);
    expect(changes.map(({ key }) => key)).toEqual(['phone/phone']);
    await hedgerow.sync(id, changes);
    const phone = await urlOf('phone');
    expect(await statuses(server, phone, 'bob', 'carol')).toEqual({ bob: 200, carol: 200 });

    const { client, user, people } = bluesky;
    const collection = 'app.bsky.graph.listitem';
    const { uri } = (await client.records(user, collection)).find(
      ({ value }) => value.subject === people.bob.did,
    );
    const rkey = uri.split('/').at(-1);
    await client.procedure(user, 'com.atproto.repo.deleteRecord', {
      repo: user.did,
      collection,
      rkey,
    });
    await client.settle();
    await hedgerow.sync(connection);
    await expect
      .poll(() => statuses(server, phone, 'bob', 'carol'))
      .toEqual({ bob: 403, carol: 200 });
    await hedgerow.idle();
    await hedgerow.command('disconnect', { connection });
  });

  test('the six cases of the trust paper give full, preview and no access', async () => {
    const files = ['private', 'cycling'].map((tag) => ({
      id: tag,
      title: `A ${tag} video`,
      type: 'video/mp4',
      size: 14,
      tags: [tag],
    }));
    await inTable(
      'files',
      (table, _, all) =>
        all.forEach(({ id }) => table.put({ id, content: new Blob([`frames ${id}`]) })),
      files,
    );
    await setCard({ values: {}, files });
    // In the paper: Josef, Sarfraz, Mushfiq, George and Najeeb.
    await setPeople({
      bob: { groups: ['friends'], communities: ['cycling'], trust: 0.9 },
      carol: { groups: ['friends'], communities: ['cycling'], trust: 0.5 },
      dave: { communities: ['cycling'] },
      erin: { groups: ['friends'], communities: ['rowing'], trust: 0.8 },
      grace: { communities: ['rowing'] },
    });
    await hedgerow.setPolicy(readFileSync('examples/trust.hedge', 'utf8'));
    await hedgerow.idle();
    await hedgerow.sync(id, (await hedgerow.plan(id)).changes);

    const { webId } = server.user;
    async function access(reader, tag) {
      const { published } = await readCard(webId, server.as(reader));
      const described = readFiles(published, webId).some(({ title }) => title === `A ${tag} video`);
      const { url } = (await server.stored('file')).find(({ item }) => item === `file-${tag}`);
      const content = await server.as(reader)(url);
      if (content.ok) expect([described, await content.text()]).toEqual([true, `frames ${tag}`]);
      else expect(content.status).toBe(403);
      return content.ok ? 'full' : described ? 'preview' : 'none';
    }
    expect({
      1: await access('bob', 'private'),
      2.1: await access('carol', 'private'),
      2.2: await access('erin', 'private'),
      3: await access('grace', 'private'),
      4: await access('dave', 'cycling'),
      5: await access('grace', 'cycling'),
    }).toEqual({ 1: 'full', 2.1: 'preview', 2.2: 'preview', 3: 'none', 4: 'full', 5: 'preview' });
    // The fields were deleted from the profile, and so from the pod.
    expect(await server.stored('phone')).toEqual([]);
  });
});
