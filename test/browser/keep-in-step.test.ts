import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { chosenBrowsers } from '../sandbox/browser/find.ts';
import { GitHub } from '../sandbox/github/index.ts';
import { Mastodon, SECOND_SERVER } from '../sandbox/mastodon/index.ts';
import { startSandbox } from '../sandbox/sandbox.ts';
import { waitFor } from '../sandbox/wait.ts';
import { hedgerowIn } from './hedgerow.ts';

const POLICY = `
allow post or follow to here:follower
allow contacts or search_indexing to nobody
allow discovery to everyone
`;

const accountOn = (host) => `mastodon:https://${host}/users/alicesample`;

// The tests tell one story, in order.
describe.each(chosenBrowsers())('keeping in step, in %s', (browser) => {
  const [home, second] = [new Mastodon(), new Mastodon(SECOND_SERVER)];
  const id = accountOn(home.host);
  let sandbox, driver, network, hedgerow;

  beforeAll(async () => {
    sandbox = await startSandbox(browser);
    ({ driver, network } = sandbox);
    network.add(home);
    network.add(second);
    await driver.grant('https://*/*');
    hedgerow = await hedgerowIn(driver);
    await hedgerow.setPolicy(POLICY);
    await hedgerow.setKeepInStep(true);
  });
  afterAll(() => sandbox?.close());

  /** Opens a page as the user would, and waits for the sync that the background starts for it. */
  async function visit(url) {
    const earlier = new Set((await hedgerow.idle()).map((job) => job.id));
    const tab = await driver.visit(url);
    const isNew = (job) => !earlier.has(job.id) && ['joined', 'visit'].includes(job.trigger);
    const job = await waitFor('the visit to be noticed', async () =>
      (await hedgerow.idle()).find(isNew),
    );
    return { tab, job };
  }
  const writesTo = ({ host }) =>
    network.requests.filter(({ method, url }) => url.host === host && method !== 'GET');
  const entryOf = async (key) =>
    (await hedgerow.plan(id)).settings.find((each) => each.key === key);

  test('a server never seen before is narrowed with no click, and never widened', async () => {
    second.settings.discoverable = false;
    // More posts than are audited must not keep the account's settings from being made.
    for (let post = 1000; post < 2100; post++)
      second.posts.unshift({ ...second.posts.at(-1), id: post });
    const { tab, job } = await visit(second.loginUrl);
    expect(job).toMatchObject({ trigger: 'joined', state: 'done' });
    expect(second.settings).toMatchObject({
      locked: true,
      privacy: 'private',
      hide_collections: true,
      indexable: false,
      discoverable: false,
    });
    expect(second.allows('grace', 'post')).toBe(false);
    const journal = await hedgerow.journal(accountOn(second.host));
    expect(journal.map(({ why, outcome }) => `${why} ${outcome}`)).toEqual(
      Array(4).fill('joined applied'),
    );
    await expect.poll(hedgerow.badge).not.toBe('');
    await tab.close();
  });

  test('each server has its own account, and is sent only its own token', async () => {
    await visit(home.loginUrl);
    await hedgerow.job(
      (await hedgerow.command('connect', { site: 'mastodon', origin: `https://${home.host}` })).job,
    );
    const stores = await driver.readStores();
    expect(stores.connections.map((each) => each.id)).toEqual([accountOn(second.host), id]);
    for (const { host, pageToken } of [home, second]) {
      const sent = network.requests.filter(({ headers }) =>
        headers.get('authorization')?.includes(pageToken),
      );
      expect(new Set(sent.map(({ url }) => url.host))).toEqual(new Set([host]));
      expect(JSON.stringify(stores)).not.toContain(pageToken);
    }
    await hedgerow.command('disconnect', { connection: accountOn(second.host) });
  });

  test('a change made on the site shows on the badge, and is not fought over', async () => {
    expect(home.stored('hide_collections')).toBe(true);
    Object.assign(home.settings, { hide_collections: false, indexable: true });
    network.reset();
    await visit(`https://${home.host}/home`);
    await expect.poll(hedgerow.badge).toBe('2');
    await visit(`https://${home.host}/notifications`);
    expect(writesTo(home)).toEqual([]);
    expect(await entryOf('hide_collections')).toMatchObject({
      status: 'will_change',
      drift: { option: 'on' },
    });
  });

  test('one is restored with a click, the other kept as an exception', async () => {
    await hedgerow.sync(id, [(await entryOf('hide_collections')).change]);
    await hedgerow.command('except', { connection: id, keys: ['indexable'], keep: true });
    await visit(`https://${home.host}/home`);
    expect(home.settings).toMatchObject({ hide_collections: true, indexable: true });
    expect((await hedgerow.plan(id)).settings.filter(({ drift }) => drift)).toEqual([]);
  });

  test('an undo holds, also at the next visit', async () => {
    await hedgerow.undo((await hedgerow.journal(id)).slice(-1));
    expect(home.stored('hide_collections')).toBe(false);
    await visit(`https://${home.host}/home`);
    expect(home.stored('hide_collections')).toBe(false);
  });

  test('followers whom the policy refuses are removed, and friends let in, on a click only', async () => {
    home.follow('erin');
    home.follow('grace');
    await hedgerow.setPolicy('allow post or follow to here:following');
    await hedgerow.sync(id);
    const followers = () =>
      home.ties
        .to('follow', 'alice')
        .map(({ from }) => from)
        .toSorted();
    expect(followers()).toEqual(['bob', 'carol', 'dave', 'frank']);

    const offers = (await hedgerow.plan(id)).changes.filter(({ action }) => action);
    expect(offers.map(({ action }) => `${action.kind} ${action.person.name}`).toSorted()).toEqual([
      'approve_follower Erin Sample',
      'remove_follower Dave Sample',
      'remove_follower Frank Sample',
    ]);
    await hedgerow.sync(id, offers);
    expect(followers()).toEqual(['bob', 'carol', 'erin']);
    await hedgerow.sync(id);
    expect((await entryOf('new_posts')).status).toBe('matches');
    expect((await entryOf('post_visibility/901')).status).toBe('exposed');
  });

  test('a stranger’s view is taken without the user’s cookie', async () => {
    home.settings.hide_collections = true;
    const views = await hedgerow.command('lookAsStranger', { connection: id });
    expect(views).toContainEqual({ thing: 'contacts', visible: false });
  });

  test('a guided step on GitHub is read back from its page, unless the page has changed', async () => {
    const github = network.add(new GitHub());
    await hedgerow.setPolicy('allow activity or location to nobody');
    const { tab, job } = await visit('https://github.com/settings/profile');
    const { connection } = job;
    const confirm = async (key) =>
      (await hedgerow.command('confirm', { connection, key, value: { option: 'off' } })).outcome;
    expect((await hedgerow.plan(connection)).changes.every(({ mode }) => mode === 'guided')).toBe(
      true,
    );

    // Unticked, and not saved.
    await tab.$$eval('input', (boxes) => boxes.forEach((box) => (box.checked = false)));
    expect(await confirm('achievements')).toBe('not_applied');
    github.account.boxes.achievements = false;
    await tab.reload();
    expect(await confirm('achievements')).toBe('applied');
    github.mode = 'changed';
    await tab.reload();
    expect(await confirm('local_time')).toBe('confirmed');
    await hedgerow.idle();
    expect((await hedgerow.connection(connection)).state.readings.achievements.by).toBe('site');
    expect(github.clicks).toEqual([]);
  });
});
