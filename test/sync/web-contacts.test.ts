import 'fake-indexeddb/auto';
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import { buildDirectory } from '../../src/people/build-directory.ts';
import { provenanceOf } from '../../src/people/provenance.ts';
import { selfDeclaredWarnings } from '../../src/people/self-declared.ts';
import { emptyState } from '../../src/plan/site-state.ts';
import { compile } from '../../src/policy/index.ts';
import { siteById } from '../../src/sites/index.ts';
import { SiteError } from '../../src/sites/site-error.ts';
import { eraseEverything, exportBackup, importBackup } from '../../src/store/backup.ts';
import { loadPeople, replaceSource, saveNotes } from '../../src/store/people.ts';
import { Store } from '../../src/store/store.ts';
import { followDocument, refreshDocument } from '../../src/sync/web-contacts/documents.ts';
import { refreshDue } from '../../src/sync/web-contacts/routine.ts';
import {
  addWebId,
  refreshWebIds,
  removeWebId,
  storedCards,
} from '../../src/sync/web-contacts/webids.ts';
import { bluesky, source } from '../people/records.ts';
import { BOB, recordingWeb, status, turtle } from '../sites/web-contacts/web.ts';

const [CARD, MORE] = ['https://bob.example/card', 'https://bob.example/more'];
const [ALICE, CAROL] = ['alice', 'carol'].map((name) => `https://${name}.example/card#me`);
const PUBLIC = turtle(`<#me> foaf:name "Bob Sample"; rdfs:seeAlso <more>;
  foaf:topic_interest "Rowing"; foaf:account <https://bsky.app/profile/bob.test>;
  foaf:knows <${CAROL}>, <${ALICE}>. <${CAROL}> foaf:name "Your mother".`);

let store, web;
const people = async () => buildDirectory(await loadPeople(store));
const cardOfBob = async () => (await storedCards(store)).get(BOB);
const refresh = () => refreshWebIds(store, [BOB], web.fetch);

beforeEach(async () => {
  store = await Store.open(crypto.randomUUID());
  web = recordingWeb({
    [CARD]: PUBLIC,
    [MORE]: ({ headers }) =>
      headers.authorization
        ? new Response(turtle('<card#me> foaf:phone <tel:555-0100>.'), {
            headers: { 'content-type': 'text/turtle' },
          })
        : status(401)(),
  });
});
afterEach(() => {
  vi.restoreAllMocks();
  store.close();
});

/** A stand-in for the login. The real one is used against the real server, in a browser. */
async function signIn() {
  const account = { id: ALICE, handle: 'alice', name: 'Alice' };
  await store.database.put('connections', {
    id: 'solid:a',
    site: 'solid',
    account,
    state: emptyState(),
  });
  const login = { hasEnded: false };
  vi.spyOn(siteById('solid').signIn, 'fetchAs').mockImplementation(async (_kept, fetch) => {
    return async (url, init) => {
      if (login.hasEnded) throw new SiteError('login_expired');
      return fetch(url, { ...init, headers: { authorization: 'sample' } });
    };
  });
  return login;
}

describe('a contact by WebID', () => {
  test('is read anonymously, and with a login once there is one', async () => {
    await addWebId(store, 'bob.example/card', web.fetch);
    expect((await cardOfBob()).values.phone).toBeUndefined();
    await signIn();
    await refresh();
    expect(await cardOfBob()).toMatchObject({
      readAs: ALICE,
      values: { phone: [{ number: '555-0100' }] },
    });
  });

  test('brings self-declared facts, and friends who are neither named nor contacts', async () => {
    await signIn();
    await addWebId(store, BOB, web.fetch);
    const { people: all, personOf, sources, isUnread } = await people();
    expect(all.map(({ name }) => name)).toEqual(['Bob Sample', 'carol.example/card#me']);
    const declared = (webId) =>
      provenanceOf(personOf(`solid:${webId}`), sources).map((each) => [
        each.fact,
        each.selfDeclared,
      ]);
    expect(Object.fromEntries(declared(BOB))).toEqual({
      'solid:contact': false,
      'solid:following': false,
      'interest:Rowing': true,
    });
    expect(declared(CAROL)).toEqual([['solid:friend_of_friend', true]]);
    expect(isUnread('solid:contact')).toBe(false);
    expect(selfDeclaredWarnings(compile('allow phone to solid:friend_of_friend'))).toHaveLength(1);
  });

  test.each([
    [[], false],
    [[{ kind: 'link', url: BOB }], true],
  ])('is one with an account whose links are %j: %s', async (claims, isLinked) => {
    await replaceSource(store, source('bluesky'), [
      bluesky('bob', 'Bob Sample', 'bob.test', ...claims),
    ]);
    await addWebId(store, BOB, web.fetch);
    const { personOf } = await people();
    expect(personOf(`solid:${BOB}`) === personOf('bluesky:did:plc:bob')).toBe(isLinked);
  });

  test.each([
    ['refuses a part', { [MORE]: status(403) }, ['555-0100']],
    [
      'says less',
      { [CARD]: turtle('<#me> a foaf:Person.') },
      ['555-0100', 'Rowing', 'carol', 'Bob S'],
    ],
    ['is gone', { [CARD]: status(410) }, ['555-0100', 'Rowing', 'carol', 'Bob S']],
  ])('who %s leaves no trace of what was withdrawn', async (_name, pages, withdrawn) => {
    await signIn();
    await addWebId(store, BOB, web.fetch);
    const traces = async () => {
      const text = JSON.stringify(await loadPeople(store));
      return withdrawn.filter((word) => text.includes(word));
    };
    expect(await traces()).toEqual(withdrawn);
    Object.assign(web.pages, pages);
    await refresh();
    expect(await traces()).toEqual([]);
    expect((await people()).personOf(`solid:${BOB}`).facts).toContain('solid:contact');
  });

  test.each([
    ['web_failed', () => (web.pages[MORE] = status(503))],
    ['file_syntax', () => (web.pages[CARD] = PUBLIC.slice(0, -9))],
    ['web_login_refused', () => (web.pages[MORE] = status(401))],
    ['web_signed_out', (login) => (login.hasEnded = true)],
  ])('keeps their card on %s, which is no withdrawal', async (code, breakIt) => {
    const login = await signIn();
    await addWebId(store, BOB, web.fetch);
    const before = await cardOfBob();
    breakIt(login);
    expect(await refresh()).toBe(1);
    expect(await cardOfBob()).toEqual({ ...before, problem: expect.objectContaining({ code }) });
  });

  test('can be added while the login has ended, and the card says so', async () => {
    (await signIn()).hasEnded = true;
    await addWebId(store, BOB, web.fetch);
    const { readAs, problem } = await cardOfBob();
    expect([readAs, problem.code]).toEqual([undefined, 'web_signed_out']);
  });

  test('who cannot be read is not added', async () => {
    await expect(addWebId(store, CAROL, web.fetch)).rejects.toMatchObject({ code: 'web_missing' });
    expect((await people()).sources).toEqual([]);
  });

  test('who is removed during a refresh stays removed, with their groups', async () => {
    await addWebId(store, BOB, web.fetch);
    await saveNotes(store, [{ account: `solid:${BOB}`, groups: ['Family'] }]);
    web.pages[CARD] = async () => removeWebId(store, BOB).then(() => new Response(PUBLIC));
    await refresh();
    expect(await loadPeople(store)).toMatchObject({ contacts: [], notes: [] });
  });
});

describe('a followed document', () => {
  const LIST = 'https://club.example/foaf';
  const listing = (...names) =>
    turtle(
      `<#me> a foaf:Person; foaf:name "Club". ${names
        .map((name) => `<#me> foaf:knows <#${name}>. <#${name}> foaf:name "${name}".`)
        .join(' ')}`,
    );
  const known = async () =>
    (await people()).people
      .filter(({ facts }) => facts.includes('foaf:knows'))
      .map(({ name }) => name);
  const followed = async () => (await people()).sources.find(({ url }) => url);

  beforeEach(async () => {
    web.pages[LIST] = listing('A', 'B', 'C', 'D', 'E');
    await followDocument(store, LIST, web.fetch);
  });

  test('adds and drops people as it changes', async () => {
    web.pages[LIST] = listing('A', 'F');
    expect(await refreshDocument(store, await followed(), web.fetch)).toBe(true);
    expect(await known()).toEqual(['A', 'F']);
  });

  test.each([
    ['file_syntax', listing('A').slice(0, -3)],
    ['web_missing', undefined],
    ['web_shrunk', listing()],
  ])('changes nobody on %s', async (code, page) => {
    web.pages[LIST] = page;
    expect(await refreshDocument(store, await followed(), web.fetch)).toBe(false);
    expect([await known(), (await followed()).problem.code]).toEqual([[...'ABCDE'], code]);
  });

  test('is emptied on the user’s word', async () => {
    web.pages[LIST] = listing();
    await refreshDocument(store, await followed(), web.fetch, true);
    expect([await known(), (await followed()).problem]).toEqual([[], undefined]);
  });

  test('cannot rename somebody whom the user knows from a site', async () => {
    const id = 'https://social.example/users/dave';
    const dave = { site: 'mastodon', id, name: 'Dave', handle: 'dave@social.example', facts: [] };
    await replaceSource(store, source('mastodon'), [dave]);
    web.pages[LIST] = turtle(`<#me> foaf:knows <${id}>. <${id}> foaf:name "Your mother".`);
    await refreshDocument(store, await followed(), web.fetch);
    expect(await known()).toEqual(['Dave']);
  });

  test('survives a backup, as do cards, and both are read again once they are old', async () => {
    await addWebId(store, BOB, web.fetch);
    const [before, backup] = [await loadPeople(store), await exportBackup(store)];
    await eraseEverything(store);
    await importBackup(store, backup);
    expect(await loadPeople(store)).toEqual(before);
    web.calls.length = 0;
    await refreshDue(store, web.fetch);
    expect(web.called()).toEqual([]);
    await refreshDue(store, web.fetch, Date.now() + 7 * 3_600_000);
    expect(web.called().sort()).toEqual([CARD, MORE, LIST]);
  });
});
