/** Every call here goes to a recording mock. The real `fetch` is out of reach throughout. */
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import { addressFrom, mayCall } from '../../../src/sites/web-contacts/address.ts';
import { readFoafAt } from '../../../src/sites/web-contacts/foaf.ts';
import { readFile, readWebId } from '../../../src/sites/web-contacts/webid.ts';
import { BOB, endless, never, recordingWeb, stalling, status, turtle } from './web.ts';

const DOCUMENT = 'https://bob.example/card';

const PRIVATE = `
  127.0.0.1 127.1 2130706433 0x7f000001 0x7f.1 0177.0.0.1 017700000001 127.0.0.1. 0 0.0.0.0
  %31%32%37.0.0.1 １２７.０.０.１ 127。0。0。1 ①②⑦.0.0.1 10.0.0.1 172.16.0.1 192.168.1.1 169.254.0.1
  100.64.0.1 [::1] [::] [0:0:0:0:0:0:0:1] [::ffff:127.0.0.1] [::ffff:7f00:1] [fd00::1] [fe80::1]
  [64:ff9b::7f00:1] localhost LOCALHOST. a.localhost ⓛocalhost localhost.example.org nas nas.local
  nas.local. db.internal router.home.arpa printer.lan fritz.box 127.0.0.1.nip.io
  app-10-0-0-1.example.org localtest.me bob.example@127.0.0.1 bob.example:6379`
  .trim()
  .split(/\s+/);

let realFetch;
beforeEach(() => vi.stubGlobal('fetch', (realFetch = vi.fn())));
afterEach(() => {
  vi.unstubAllGlobals();
  expect(realFetch).not.toHaveBeenCalled();
});

describe.each(PRIVATE)('%s', (host) => {
  const root = `https://${host}/`;

  test('is not called, wherever a card names it', async () => {
    for (const link of [
      `rdfs:seeAlso <${root}hedgerow/index>`,
      `pim:storage <${root}>; rdfs:seeAlso <${root}more>`,
      `foaf:made <${root}hedgerow/a-content>`,
    ]) {
      const web = recordingWeb({ [DOCUMENT]: turtle(`<#me> foaf:name "Bob"; ${link}.`) });
      await expect(readWebId(BOB, web)).rejects.toMatchObject({ code: 'web_private' });
      expect(web.called()).toEqual([DOCUMENT]);
    }
  });

  test('is not called as a friend, a picture or a redirect', async () => {
    const web = recordingWeb({
      [DOCUMENT]: turtle(`<#me> foaf:knows <${root}#me>; foaf:img <${root}me.png>.`),
    });
    const { card } = await readWebId(BOB, web);
    expect(card.knows).toEqual([]);
    await expect(readFile(card.files[0], BOB, web)).rejects.toMatchObject({ code: 'web_private' });
    await readFoafAt(DOCUMENT, web.fetch);
    web.pages[DOCUMENT] = status(302, { location: encodeURI(root) });
    await expect(readWebId(BOB, web)).rejects.toMatchObject({ code: 'web_redirect' });
    expect(web.called()).toEqual([DOCUMENT, DOCUMENT, DOCUMENT]);
  });
});

test('the browser is told to follow no redirect, and one that it hides is refused', async () => {
  const web = recordingWeb({ [DOCUMENT]: () => ({ type: 'opaqueredirect', status: 0 }) });
  await expect(readFoafAt(DOCUMENT, web.fetch)).rejects.toMatchObject({ code: 'web_redirect' });
  expect(web.calls).toMatchObject([
    { redirect: 'manual', credentials: 'omit', referrerPolicy: 'no-referrer' },
  ]);
});

test('a login changes nothing of the guard', async () => {
  const web = recordingWeb({
    [DOCUMENT]: turtle('<#me> foaf:name "Bob"; rdfs:seeAlso <more>.'),
    'https://bob.example/more': status(307, { location: 'https://nas.local/' }),
  });
  const sign = async (fetch) => (url) => fetch(url, { redirect: 'follow' });
  await expect(readWebId(BOB, { ...web, login: { webId: '', sign } })).rejects.toMatchObject({
    code: 'web_redirect',
  });
  expect(web.calls.map(({ redirect }) => redirect)).toEqual(['manual', 'manual']);
});

test.each([
  ['https://pods.example.org/bob', true],
  ['https://xn--bcher-kva.example./', true],
  ['https://192-cats.example/', true],
  ['https://bob.example:8443/more', true],
  ['https://other.example:8443/', false],
  ['http://bob.example/', false],
  ['file:///card', false],
])('from bob.example:8443, may %s be called: %s', (address, answer) => {
  expect(mayCall(address, 'https://bob.example:8443')).toBe(answer);
});

test.each([
  [' Bob.example/card#me ', BOB],
  ['bob.example:8443/card', 'https://bob.example:8443/card'],
  ['http://bob.example/', 'web_not_https'],
  ['Bob Sample', 'web_not_an_address'],
  ['https://0x7f.1/', 'web_private'],
])('the typed address %j gives %s', async (typed, result) => {
  expect(await (async () => addressFrom(typed))().catch(({ code }) => code)).toBe(result);
});

test.each([
  ['never answers', never, 'web_slow'],
  ['stalls midway', stalling, 'web_slow'],
  ['has no end', endless, 'web_huge'],
  ['is down', () => Promise.reject(new TypeError()), 'web_unreachable'],
  ['fails', status(500), 'web_failed'],
  ['is a web page', '<!DOCTYPE html><p>Hello', 'web_not_rdf'],
  ['is empty', ' ', 'web_not_rdf'],
  ['is cut off', turtle('<#me> foaf:name "Bo'), 'file_syntax'],
  ['is cut-off XML', '<?xml version="1.0"?><RDF xmlns="a:b"><Person>', 'file_cut_off'],
  ['nests without end', turtle(`<#me> foaf:knows ${'[ foaf:knows '.repeat(99)}`), 'file_too_deep'],
])('a document that %s is refused with the cause', async (_name, page, code) => {
  const web = recordingWeb({ [DOCUMENT]: page });
  const limits = { seconds: code === 'web_slow' ? 0.01 : 60, megabytes: 1 };
  await expect(readWebId(BOB, web, limits)).rejects.toMatchObject({ code });
  await expect(readFoafAt(DOCUMENT, web.fetch, limits)).rejects.toMatchObject({ code });
});

test('a document speaks for no WebID but its own', async () => {
  const other = 'https://carol.example/card#me';
  const web = recordingWeb({
    [DOCUMENT]: turtle(`<> foaf:primaryTopic <${other}>. <${other}> foaf:name "Carol".`),
  });
  await expect(readWebId(DOCUMENT, web)).rejects.toMatchObject({ code: 'web_no_person' });
});

test('a profile in RDF/XML is read at its document’s address', async () => {
  const web = recordingWeb({
    [DOCUMENT]: `<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns="http://xmlns.com/foaf/0.1/">
      <Person rdf:about="#me"><name>Bob Sample</name></Person></rdf:RDF>`,
  });
  expect(await readWebId(DOCUMENT, web)).toMatchObject({
    webId: BOB,
    card: { values: { name: [{ name: 'Bob Sample' }] } },
  });
});
