import { afterAll, afterEach, beforeAll, describe, expect, test } from 'vitest';
import { verdictOf } from '../../../src/plan/exposure.ts';
import { siteById } from '../../../src/sites/index.ts';
import { saveFile } from '../../../src/store/profile.ts';
import { keptLogin } from '../../../src/sync/logins.ts';
import { signIn } from '../../../src/sync/sign-in.ts';
import { answerLost, down, serverError } from '../../sandbox/faults.ts';
import { Solid } from '../../sandbox/solid/index.ts';
import { isWrite, podRig, windowFor } from './rig.ts';
import { NEW, OLD, openRules, phone, statuses } from './sample.ts';

// The tests of each group tell one story, in order.
describe.each(['wac', 'acp'])('under %s', (language) => {
  let rig, server, network, url;
  const held = async () => (await server.stored('phone'))[0];
  const textAt = async (address) => (await server.user.fetch(address)).text();
  const seenBy = (reader) => rig.phoneSeenBy(reader, url);

  beforeAll(async () => {
    rig = await podRig(language);
    ({ server, network } = rig);
    await rig.openPod();
  });
  afterEach(() => network.reset());
  afterAll(() => rig?.store.close());

  test('nothing is sent unasked, and then rules go before values', async () => {
    await rig.setCard({ ...phone(OLD), email: [{ email: 'hidden@example.org' }] });
    await rig.setPolicy('allow phone to group:friends\nallow email to me');
    network.reset();
    await rig.sync();
    expect(rig.writes()).toEqual([]);

    const { webId, pod } = server.user;
    const profile = await textAt(webId);
    expect(await rig.applyAll()).toMatchObject({ state: 'done', applied: 1 });
    const { rulesUrl } = ({ url } = await held());
    const written = rig.writes().map((request) => request.url.href);
    expect(written.slice(-2)).toEqual([rulesUrl, url]);
    expect(rig.writes().filter(({ body }) => body.includes('hidden@'))).toEqual([]);
    // Other apps' data: one statement is added to the WebID document, and nothing else is touched.
    expect(written.filter((each) => !each.startsWith(rig.folder))).toEqual([`${pod}profile/card`]);
    expect(profile).toContain('oidcIssuer');
    expect(await textAt(webId)).toMatch(/oidcIssuer[^]*seeAlso/);
  });

  test('no list of readers and no name of a field can be read', async () => {
    expect([await seenBy('bob'), await seenBy('carol'), await seenBy('anonymous')]).toEqual([
      OLD,
      403,
      401,
    ]);
    for (const secret of [rig.folder, `${rig.folder}ledger`, (await held()).rulesUrl]) {
      expect(await statuses(server, secret, 'bob', 'anonymous')).toEqual({
        bob: 403,
        anonymous: 401,
      });
    }
    const index = await (await server.as('anonymous')(`${rig.folder}index`)).text();
    expect(index).toBe(
      `<${server.user.webId}> <http://www.w3.org/2000/01/rdf-schema#seeAlso> <${url}>.\n`,
    );
    expect(url.slice(rig.folder.length)).toMatch(/^[\da-f]{32}$/);
  });

  test('a second sync writes nothing', async () => {
    expect(await rig.sync()).toMatchObject({ state: 'done', applied: 0 });
    expect([rig.writes(), await rig.verdict('phone')]).toEqual([[], 'safe']);
  });

  test('rules that another app opened are drift, and stay so until the user answers', async () => {
    await rig.put((await held()).rulesUrl, openRules(language, url, server.user.webId));
    await rig.sync();
    expect(await rig.entry('phone')).toMatchObject({ drift: { option: 'readers' } });
    expect([await rig.verdict('phone'), rig.writes()]).toEqual(['exposed', []]);
    await rig.applyAll();
    expect([await seenBy('anonymous'), await seenBy('bob')]).toEqual([401, OLD]);
  });

  test('a document that lost its rules is judged by those that it inherits', async () => {
    await server.user.fetch((await held()).rulesUrl, { method: 'DELETE' });
    await rig.sync();
    // Under WAC the folder's rules replace the pod's. Under ACP the pod's still count.
    const inherited = { wac: { option: 'readers', members: [] }, acp: { option: 'everyone' } };
    expect((await rig.entry('phone')).reading.value).toMatchObject(inherited[language]);
    expect(await seenBy('anonymous')).toBe({ wac: 401, acp: OLD }[language]);
    await rig.applyAll();
    expect([await seenBy('anonymous'), await seenBy('bob')]).toEqual([401, OLD]);
  });

  if (language === 'acp') return;

  test('when value and readers change at once, nobody ever gets the other’s version', async () => {
    await rig.setCard(phone(NEW));
    await rig.setPolicy('allow phone to group:family');
    const steps = [];
    const lookAfter = async (pass) => {
      const response = await pass();
      steps.push([await seenBy('bob'), await seenBy('carol')]);
      return response;
    };
    network.inject(rig.host, lookAfter, isWrite);
    expect(await rig.applyAll()).toMatchObject({ state: 'done', applied: 1 });
    expect(steps).toEqual([
      [403, 403],
      [403, 403],
      [403, NEW],
    ]);
  });

  test('an edit is pushed with no click, and can be undone', async () => {
    await rig.setCard(phone(OLD));
    expect((await rig.entry('phone')).caveats).toEqual(['outdated']);
    await rig.sync();
    expect([await seenBy('carol'), await rig.verdict('phone')]).toEqual([OLD, 'safe']);
    expect(await rig.undoLast()).toMatchObject({ state: 'done', applied: 1 });
    await rig.sync();
    expect([await seenBy('carol'), await rig.verdict('phone')]).toEqual([NEW, 'qualified']);
  });

  test('a deleted field is exposed for as long as the pod is down or only says yes', async () => {
    await rig.setCard({});
    const mend = network.inject(rig.host, down);
    expect((await rig.sync()).problem.kind).toBe('unreachable');
    expect(await rig.verdict('phone')).toBe('exposed');
    mend();
    server.mode = 'lying';
    expect((await rig.sync()).problem.kind).toBe('not_saved');
    server.mode = 'honest';
    expect([await rig.verdict('phone'), await seenBy('carol')]).toEqual(['exposed', NEW]);

    expect(await rig.sync()).toMatchObject({ state: 'done', applied: 1 });
    expect([await seenBy('alice'), await rig.entry('phone')]).toEqual([404, undefined]);
    expect(await textAt(`${rig.folder}index`)).toBe('');
  });

  test('undoing the deletion brings the value back, and the plan knows of it', async () => {
    await rig.undoLast();
    ({ url } = await held());
    expect([await seenBy('carol'), await rig.verdict('phone')]).toEqual([NEW, 'exposed']);
  });

  test('with the ledger gone, what is published is still found, and goes only on a click', async () => {
    await server.user.fetch(`${rig.folder}ledger`, { method: 'DELETE' });
    await rig.sync();
    // Else the phone's own row would call it safe.
    expect((await rig.entry('leftover')).item.facts).toContain('phone');
    expect([await rig.verdict('leftover'), await seenBy('carol')]).toEqual(['exposed', NEW]);
    expect((await rig.entry('leftover')).change.irreversible).toBe(true);
    await rig.applyAll();
    expect(await seenBy('alice')).toBe(404);
  });

  test('where rules need their document, it stays empty until it has them', async () => {
    await rig.setCard(phone(OLD));
    const isOfMissing = ({ url: { href } }) => /[\da-f]{32}\.acl$/.test(href) && !made();
    const made = () => rig.writes().some((request) => /[\da-f]{32}$/.test(request.url.href));
    const refuse = () => new Response(null, { status: 404 });
    network.inject(rig.host, refuse, (request) => isWrite(request) && isOfMissing(request));
    expect(await rig.applyAll()).toMatchObject({ state: 'done', applied: 1 });
    const { rulesUrl } = ({ url } = await held());
    const steps = rig.writes().map((request) => [request.url.href, request.body.includes(OLD)]);
    expect(steps.slice(-3)).toEqual([
      [url, false],
      [rulesUrl, false],
      [url, true],
    ]);
    expect(await seenBy('carol')).toBe(OLD);
  });

  test('rules that changed since they were read are not overwritten', async () => {
    await rig.setPolicy('allow phone to solid:contact');
    const { rulesUrl, rules } = await held();
    const getInFirst = async (pass) => {
      await rig.put(rulesUrl, `${rules}# edited`);
      return pass();
    };
    network.inject(rig.host, getInFirst, isWrite);
    expect((await rig.applyAll()).problem.kind).toBe('conflict');
    expect((await held()).rules).toContain('# edited');
  });

  test('a write whose answer is lost is found to have arrived', async () => {
    network.inject(rig.host, answerLost, isWrite);
    expect((await rig.applyAll()).applied).toBe(1);
    expect([await seenBy('bob'), await rig.verdict('phone')]).toEqual([OLD, 'safe']);
  });

  test('a file is downloaded once to check it, and again when the pod’s copy changes', async () => {
    const file = { id: 'a', title: 'A dot', type: 'image/png', size: 3, tags: [] };
    await saveFile(rig.store, file, new Blob([new Uint8Array([0, 255, 7])]));
    await rig.setCard({}, [file]);
    await rig.setPolicy('allow picture to here:signed_in');
    expect((await rig.applyAll()).problem).toBeUndefined();
    ({ url } = (await server.stored('file'))[0]);
    const bytes = await (await server.as('grace')(url)).arrayBuffer();
    expect([[...new Uint8Array(bytes)], await seenBy('anonymous')]).toEqual([[0, 255, 7], 401]);

    await rig.sync();
    const downloads = network.requests.filter(
      (each) => each.method === 'GET' && each.url.href === url,
    );
    expect(downloads).toHaveLength(1);
    await rig.put(url, 'another picture', 'image/png');
    await rig.sync();
    expect(await rig.entry('file')).toMatchObject({
      caveats: ['outdated'],
      drift: { edition: 'a' },
    });
  });

  test('a part that the pod will not show is unknown, and holds up no other revocation', async () => {
    const refuse = () => new Response(null, { status: 403 });
    network.inject(rig.host, refuse, (each) => each.url.href === url);
    await rig.setPolicy('allow picture to me');
    await rig.sync();
    expect([await rig.verdict('file'), await server.stored('description')]).toEqual([
      'unknown',
      [],
    ]);
  });

  test('the look as a stranger asks the pod, also for a part that it keeps from its owner', async () => {
    await rig.put(
      (await server.stored('file'))[0].rulesUrl,
      openRules(language, url, server.user.webId),
    );
    const refuse = () => new Response(null, { status: 403 });
    network.inject(rig.host, refuse, (each) => each.url.href === url && each.headers.has('dpop'));
    expect(await rig.lookAsStranger()).toEqual([{ thing: 'picture', visible: true }]);
  });

  test('a number that another app put into the public WebID document is exposed', async () => {
    const { webId } = server.user;
    const profile = await textAt(webId);
    await rig.setPolicy('allow phone to group:family\nallow name to everyone');
    const more = `<#me> <http://xmlns.com/foaf/0.1/name> "Alice Sample";
      <http://www.w3.org/2006/vcard/ns#hasTelephone> [ <http://www.w3.org/2006/vcard/ns#value> <tel:${OLD}> ].`;
    await rig.put(webId, profile + more);
    await rig.sync();
    const inDocument = async () =>
      (await rig.plan()).settings
        .filter(({ item }) => !item)
        .map((entry) => [entry.key, verdictOf(entry)]);
    expect(await inDocument()).toEqual([
      ['webid_name', 'safe'],
      ['webid_phone', 'exposed'],
    ]);
    expect(await rig.lookAsStranger()).toContainEqual({ thing: 'phone', visible: true });
    expect(rig.writes()).toEqual([]);

    await rig.put(webId, profile);
    const mend = network.inject(rig.host, serverError, (each) => webId.startsWith(`${each.url}#`));
    expect((await rig.sync()).state).toBe('done');
    expect(await inDocument()).toContainEqual(['webid_phone', 'unknown']);
    mend();
    await rig.sync();
    expect(await inDocument()).toEqual([]);
  });

  describe('the login', () => {
    const TOKEN = '/.oidc/token';
    async function expire() {
      const stored = await rig.store.database.get('credentials', rig.id);
      await rig.store.database.put('credentials', {
        ...stored,
        login: { ...stored.login, expiresAt: 0 },
      });
    }
    const asUser = () => siteById('solid').signIn.fetchAs(keptLogin(rig.store, rig.id), rig.fetch);
    const signInAt = (from, account = server.user) =>
      signIn(rig.store, siteById('solid'), from, rig.fetch, windowFor(network, account));

    test('is renewed once for many calls, and holds on another server', async () => {
      await expire();
      const fetch = await asUser();
      const elsewhere = `${(await server.person('bob')).pod}profile/`;
      const answers = await Promise.all([fetch(rig.folder), fetch(rig.folder), fetch(elsewhere)]);
      // 403 and not 401: that server knows who is asking.
      expect(answers.map(({ status }) => status)).toEqual([200, 200, 403]);
      expect(network.requests.filter((each) => each.url.pathname === TOKEN)).toHaveLength(1);
    });

    test('is not given up because the provider is in trouble', async () => {
      await expire();
      const mend = network.inject(rig.host, serverError, (each) => each.url.pathname === TOKEN);
      expect((await rig.sync()).problem.kind).toBe('unreachable');
      mend();
      expect((await rig.sync()).state).toBe('done');
    });

    test('answers a server that wants a nonce in the proof', async () => {
      const nonceIn = ({ headers }) =>
        JSON.parse(Buffer.from(headers.get('dpop').split('.')[1], 'base64url')).nonce;
      const headers = { 'www-authenticate': 'DPoP error="use_dpop_nonce"', 'dpop-nonce': 'n1' };
      const challenge = () => new Response(null, { status: 401, headers });
      network.inject(rig.host, challenge, (request) => nonceIn(request) !== 'n1');
      const fetch = await asUser();
      expect((await fetch(rig.folder)).status).toBe(200);
    });

    test('is not kept when the WebID does not name the provider', async () => {
      const before = await rig.store.database.get('credentials', rig.id);
      const other = () =>
        new Response(
          '<#me> <http://www.w3.org/ns/solid/terms#oidcIssuer> <https://other.example/>.',
        );
      network.inject(rig.host, other, (each) => each.url.pathname.endsWith('/profile/card'));
      await expect(signInAt({ address: rig.host })).rejects.toMatchObject({
        code: 'solid_sign_in_foreign_webid',
      });
      const after = await rig.store.database.get('credentials', rig.id);
      expect(after.login.accessToken).toBe(before.login.accessToken);
    });

    test('keeps to the pod that holds the profile, when the WebID names another one too', async () => {
      const { webId, pod } = server.user;
      const named = `<#me> <http://www.w3.org/ns/pim/space#storage> <https://${rig.host}/second/>.`;
      const withOther = async (pass) => new Response((await (await pass()).text()) + named);
      network.inject(rig.host, withOther, (each) => webId.startsWith(`${each.url}#`));
      await signInAt({ address: webId });
      expect((await rig.store.database.get('credentials', rig.id)).login.pod).toBe(pod);
    });

    test('must be of the same WebID to sign in again', async () => {
      const again = await rig.store.database.get('connections', rig.id);
      const { user } = await Solid.create(language);
      await expect(signInAt({ again }, user)).rejects.toMatchObject({ kind: 'account_switched' });
      expect(await rig.store.database.getAllKeys('credentials')).toEqual([rig.id]);
    });

    test('is of no use once it has been ended', async () => {
      const { login } = await rig.store.database.get('credentials', rig.id);
      await siteById('solid').signIn.end(login, rig.fetch);
      await expire();
      expect((await rig.sync()).problem.kind).toBe('login_expired');
    });

    test.each([
      ['', 'address'],
      ['http://pods.example.org', 'address'],
      ['alice@pods.example.org', 'address'],
      ['nothing.example', 'no_provider'],
    ])('at "%s" fails with a reason', async (address, reason) => {
      await expect(signInAt({ address })).rejects.toMatchObject({
        code: `solid_sign_in_${reason}`,
      });
    });
  });
});
