import { afterEach, expect, test, vi } from 'vitest';
import { reddit } from '../../../src/sites/reddit/index.ts';
import { serverError } from '../../sandbox/faults.ts';
import { RedditStandIn } from '../../sandbox/reddit/stand-in.ts';
import { harness, optionsOf, set } from '../api/harness.ts';

afterEach(() => vi.unstubAllGlobals());

/** The probes need no more of a tab than its cookies and its `fetch`. */
async function loggedIn(setUp = {}) {
  const page = async () => ({ run: (probe) => probe() });
  const tools = harness(reddit, Object.assign(new RedditStandIn(), setUp), {}, { page });
  async function logIn() {
    const { headers } = await tools.network.fetch(tools.server.loginUrl);
    const cookie = headers
      .getSetCookie()
      .map((each) => each.split(';')[0])
      .join('; ');
    vi.stubGlobal('document', { cookie });
    vi.stubGlobal('fetch', (path, init) =>
      tools.network.fetch(reddit.origin + path, { ...init, headers: { cookie } }),
    );
  }
  await logIn();
  return { ...tools, logIn, session: await tools.open() };
}

const patches = (network) => network.requests.filter(({ method }) => method === 'PATCH');
const assisted = reddit.settings.filter(({ mode }) => mode === 'assisted').map(({ id }) => id);

test('opening asks only who is logged in', async () => {
  const { session, network } = await loggedIn();
  expect(session.account.id).toBe('alicesample');
  expect(network.requests.map(({ url }) => url.pathname).slice(1)).toEqual(['/api/me.json']);
});

test('turns everything off in one call that names no other field', async () => {
  const { session, server, network } = await loggedIn();
  const others = server.otherFields();
  await set(session, Object.fromEntries(assisted.map((id) => [id, 'off'])));

  const { values, unwritable } = await session.readSettings();
  expect(assisted.filter((id) => values[id].option !== 'off')).toEqual([]);
  expect(unwritable).toEqual([]);
  expect(server.stored('search')).toBe(true);
  expect(server.stored('votes')).toBe(false);
  expect(server.otherFields()).toEqual(others);
  expect(patches(network)).toHaveLength(1);
  expect(decodeURIComponent(patches(network)[0].body)).not.toMatch(/lang|accept_pms/);
});

test('counts partner ads as on while any field is, and can put a mix back', async () => {
  const { session, server } = await loggedIn();
  server.preferences.alice.third_party_data_personalized_ads = false;
  const { partner_ads: mixed } = await session.read([{ setting: 'partner_ads' }]);
  expect(mixed.option).toBe('on');

  await set(session, { partner_ads: 'off' });
  expect(server.stored('partner_ads')).toEqual([false, false, false, false]);
  await set(session, { partner_ads: mixed });
  expect(server.stored('partner_ads')).toEqual([false, true, true, true]);
});

test('reads a guided setting back, and never writes it', async () => {
  const { session, server, network } = await loggedIn();
  server.preferences.alice.accept_pms = 'whitelisted';
  expect(optionsOf(await session.read([{ setting: 'inbox' }]))).toEqual({ inbox: 'trusted' });
  await expect(set(session, { inbox: 'everyone' })).rejects.toMatchObject({ kind: 'changed' });
  expect(patches(network)).toEqual([]);
});

test.each([{ mode: 'changed' }, { takesWebToken: false }])(
  'falls back to guided: %o',
  async (how) => {
    const { session } = await loggedIn(how);
    expect(await session.readSettings()).toEqual({ values: {}, unwritable: assisted });
  },
);

test('reads the truth after a write that was not saved', async () => {
  const { session } = await loggedIn({ mode: 'lying' });
  await set(session, { votes: 'off' });
  expect(optionsOf(await session.read([{ setting: 'votes' }]))).toEqual({ votes: 'on' });
});

test('uses no token of an account that logged in meanwhile', async () => {
  const { session, server, network, logIn } = await loggedIn();
  server.switchAccount();
  await expect(session.currentAccount()).rejects.toMatchObject({ kind: 'signed_out' });
  await logIn();
  const write = { target: { setting: 'votes' }, after: { option: 'off' } };
  await expect(session.write([write])).rejects.toMatchObject({ kind: 'account_switched' });
  expect(patches(network)).toEqual([]);
});

test('names a limit, a refusal inside a 200 and an outage', async () => {
  const { session, server, network } = await loggedIn({ callsLeft: 0 });
  const limited = await session.readSettings().catch((error) => error);
  expect(limited.kind).toBe('rate_limited');
  expect(limited.retryAt).toBeGreaterThan(Date.now() + 200_000);

  server.callsLeft = 100;
  const refusal = () => Response.json({ json: { errors: [['BAD', 'no', 'field']] } });
  network.inject('oauth.reddit.com', refusal, ({ method }) => method === 'PATCH');
  await expect(set(session, { votes: 'off' })).rejects.toMatchObject({ kind: 'refused' });

  network.inject('www.reddit.com', serverError);
  await expect(session.currentAccount()).rejects.toMatchObject({ kind: 'unreachable' });
});
