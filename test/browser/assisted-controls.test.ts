import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { openAssisted } from '../../src/sites/assisted/session.ts';
import { x } from '../../src/sites/x/index.ts';
import { chosenBrowsers } from '../sandbox/browser/find.ts';
import { tabEnv } from '../sandbox/browser/tab-env.ts';
import { down, tooManyRequests } from '../sandbox/faults.ts';
import { startSandbox } from '../sandbox/sandbox.ts';
import { takeClick, webPage } from '../sandbox/web-page.ts';
import { XStandIn } from '../sandbox/x/stand-in.ts';

// One browser is enough for the logic. assisted.test.ts runs the routine in both.
let sandbox;
let tab;
beforeAll(async () => {
  sandbox = await startSandbox(chosenBrowsers()[0]);
  tab = await sandbox.driver.browser.newPage();
});
afterAll(() => sandbox?.close());

const change = (setting, before, after) => [
  { target: { setting }, before: { option: before }, after: { option: after } },
];

describe('on X', () => {
  async function open(setUp = {}) {
    sandbox.network.reset();
    const site = sandbox.network.add(Object.assign(new XStandIn(), setUp));
    await tab.goto(site.loginUrl);
    return { site, session: await x.open(tabEnv(tab, x.origin, sandbox.network)) };
  }

  test('reads every assisted setting and clicks nothing', async () => {
    const { site, session } = await open();
    Object.assign(site.accounts.alice.settings, { allow_dms_from: 'following' });
    Object.assign(site.accounts.alice.others, { allowDeviceAccess: false });
    const { values, unwritable } = await session.readSettings();

    expect(unwritable).toEqual([]);
    expect(values).toMatchObject({
      protected: { option: 'off' },
      protect_videos: { option: 'off' },
      messages: { option: 'following' },
      tagging: { option: 'all' },
      inferred_identity: { option: 'off' },
      grok_training: { option: 'on' },
    });
    expect(site.clicks).toEqual([]);
  });

  test.each([
    ['protected', 'off', 'on', true, ['protected', 'Protect']],
    ['inferred_identity', 'on', 'off', false, ['allowDeviceAccess']],
    ['messages', 'all', 'following', 'following', ['allow_dms_from=following']],
    ['tagging', 'all', 'off', 'none', ['allow_media_tagging']],
  ])('sets %s from %s to %s, with no other click', async (id, before, after, stored, clicks) => {
    const { site, session } = await open();
    await session.write(change(id, before, after));
    expect(await session.read([{ setting: id }])).toEqual({ [id]: { option: after } });
    expect(site.stored(id)).toBe(stored);
    expect(site.clicks).toEqual(clicks);
  });

  test('never opens tagging to everyone on the way to the people one follows', async () => {
    const { site, session } = await open();
    site.accounts.alice.settings.allow_media_tagging = 'none';
    await expect(session.write(change('tagging', 'off', 'following'))).rejects.toMatchObject({
      kind: 'changed',
    });
    expect(site.clicks).toEqual([]);
  });

  test('leaves a confirmation in other words to the user', async () => {
    const { site, session } = await open({ inCommunity: true });
    await expect(session.write(change('protected', 'off', 'on'))).rejects.toMatchObject({
      kind: 'changed',
    });
    expect(site.stored('protected')).toBe(false);
  });

  test.each(['doubled', 'gone', 'language'])('clicks nothing when changed: %s', async (how) => {
    const { site, session } = await open({ mode: 'changed', change: how });
    await expect(session.write(change('messages', 'all', 'following'))).rejects.toMatchObject({
      kind: 'changed',
    });
    expect(site.clicks).toEqual([]);
  });

  test.each([
    ['find_by_email', 'settings.json', tooManyRequests(9), 'rate_limited'],
    ['ads', 'preferences.json', down, 'unreachable'],
  ])('does not take %s for off when %s failed to load', async (setting, file, fault, kind) => {
    const { session } = await open();
    sandbox.network.inject('x.com', fault, ({ url }) => url.href.endsWith(file));
    await expect(session.read([{ setting }])).rejects.toMatchObject({ kind });
  });

  test('stops at a lock, at a newer value and at another account', async () => {
    const { site, session } = await open();
    const stops = (kind, before = 'all') =>
      expect(session.write(change('messages', before, 'following'))).rejects.toMatchObject({
        kind,
      });
    await stops('conflict', 'verified');
    site.locked = true;
    await stops('challenge');
    site.locked = false;
    site.switchAccount();
    await stops('signed_out');
    await tab.goto(site.loginUrl);
    await stops('account_switched');
    expect(site.clicks).toEqual([]);
  });
});

describe('a row that opens a dialog, behind a menu entry', () => {
  const script = `
    const [menu, row, save] = document.querySelectorAll('button');
    const dialog = document.querySelector('[role=dialog]');
    menu.onclick = () => { history.pushState(null, '', '/audience'); row.hidden = false; };
    row.onclick = () => { dialog.hidden = false; };
    save.onclick = () => fetch('/save?' + document.querySelector(':checked').value);`;
  const radio = (label) =>
    `<label><div>${label}<div>Help</div></div><input type="radio" name="a" value="${label}" data-control="${label}"></label>`;
  const dialog = { selector: '[role="dialog"]' };
  const control = {
    kind: 'row',
    via: [{ selector: 'button', labels: ['Audience'] }],
    at: { selector: 'button', labels: ['Who’s let in?'] },
    radios: { selector: 'input[type="radio"]', within: dialog },
    labels: { friends: ['Friends'], wider: ['Friends of friends'] },
    confirm: { at: { selector: 'button', labels: ['Save'], within: dialog }, optional: true },
  };

  async function open(value, mode = 'assisted') {
    const mock = { hosts: ['rows.example'], value, clicks: [], handle };
    async function handle(request) {
      const { pathname, search } = new URL(request.url);
      if (pathname === '/save') mock.value = decodeURIComponent(search.slice(1));
      const body = `<button>Audience</button>
        <button hidden data-control="row"><div>Who's let in?</div><div>${mock.value}</div></button>
        <div role="dialog" hidden>${radio('Friends of friends')}${radio('Friends')}<button>Save</button></div>`;
      return (
        (await takeClick(request, mock.clicks)) ?? webPage({ title: '', body, script, csp: '' })
      );
    }
    sandbox.network.add(mock);
    const session = await openAssisted(tabEnv(tab, 'https://rows.example', sandbox.network), {
      settings: [{ id: 'row', options: [], mode, page: '/settings', control }],
      stops: { challenge: /^\/checkpoint/, login: /^\/login/ },
      identify: async () => ({ id: '1' }),
    });
    return { mock, session };
  }

  test('is read from the row, and set in the dialog', async () => {
    const { mock, session } = await open('Friends of friends');
    expect((await session.readSettings()).values).toEqual({ row: { option: 'wider' } });
    await session.write(change('row', 'wider', 'friends'));
    expect(mock.value).toBe('Friends');
    expect(mock.clicks).toEqual(['Audience', 'row', 'Friends', 'Save']);
  });

  test('is unknown and unwritable with a value of the user’s own', async () => {
    const { session } = await open('Friends except Bob');
    expect(await session.readSettings()).toEqual({ values: {}, unwritable: ['row'] });
  });

  test('is never worked for a guided setting', async () => {
    const { mock, session } = await open('Friends', 'guided');
    await expect(session.write(change('row', 'friends', 'wider'))).rejects.toThrow(/guide/);
    expect(mock.clicks).toEqual([]);
  });
});
