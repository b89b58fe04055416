// A page that opened a tab can steer it to another site for the instant in which a probe runs.
import { runInNewContext } from 'node:vm';
import { IDBFactory } from 'fake-indexeddb';
import { expect, test, vi } from 'vitest';
import { siteById } from '../../src/sites/index.ts';

const TOKEN = 'sample-token';
const [HOME, OTHER] = ['https://home.example', 'https://other.example'];
const did = 'did:plc:sample';
const STORED = {
  account: { token: TOKEN },
  'persist:gotosocial-settings': { login: JSON.stringify({ token: TOKEN, instanceUrl: HOME }) },
  BSKY_STORAGE: {
    session: { currentAccount: { did }, accounts: [{ did, service: HOME, accessJwt: TOKEN }] },
  },
};

/** A stand-in for a page of HOME, with the login of every kind of site in it. */
async function homePage() {
  const indexedDB = new IDBFactory();
  const opening = indexedDB.open('localforage');
  opening.addEventListener('upgradeneeded', () =>
    opening.result
      .createObjectStore('keyvaluepairs')
      .put({ oauth: { userToken: TOKEN } }, 'vuex-lz'),
  );
  await new Promise((resolve) => opening.addEventListener('success', resolve));
  const textContent = JSON.stringify({ meta: { version: '4', access_token: TOKEN } });
  const globals = {
    URL,
    indexedDB,
    location: { origin: HOME },
    document: { querySelector: () => ({ textContent }) },
    localStorage: { getItem: (key) => JSON.stringify(STORED[key]) },
  };
  return {
    run: async (probe, ...args) =>
      runInNewContext(`(${probe})(...${JSON.stringify(args)})`, globals),
  };
}

test.each(['mastodon', 'misskey', 'akkoma', 'gotosocial', 'bluesky'])(
  '%s takes a login only from a page of the origin that it asked for',
  async (id) => {
    async function sendsToken(origin) {
      const fetch = vi.fn(async () => new Response('{}', { status: 401 }));
      const env = { origin, page: homePage, fetch, recall: async () => {}, sleep: async () => {} };
      await expect(siteById(id).open(env)).rejects.toThrow();
      return fetch.mock.calls.some(([, { headers }]) =>
        new Headers(headers).get('authorization')?.includes(TOKEN),
      );
    }
    expect([await sendsToken(HOME), await sendsToken(OTHER)]).toEqual([true, false]);
  },
);
