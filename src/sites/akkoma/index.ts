import * as v from 'valibot';
import { choice, toggle, readOnly } from '../api/fields.ts';
import { idsOf } from '../api/options.ts';
import { Token } from '../api/rest-client.ts';
import { lockWithBypass } from '../fediverse/follow-approval.ts';
import { accountForm, type Dialect } from '../mastodon/dialect.ts';
import type { Site } from '../site.ts';
import { model, SCOPES, SENDERS } from './settings.ts';

const LIST_SWITCHES = [
  'hide_followers',
  'hide_followers_count',
  'hide_follows',
  'hide_follows_count',
];

/** Runs in the tab. */
function akkomaNotice(): unknown {
  return document.querySelector('body > noscript')?.textContent?.includes('To use Akkoma');
}

/** Runs in the tab. The standard web client keeps its state with localForage. */
async function clientToken(origin: string): Promise<unknown> {
  if (location.origin !== origin) return null;
  // Opening a database that is not there would create it.
  if (!(await indexedDB.databases()).some(({ name }) => name === 'localforage')) return null;
  return new Promise((resolve) => {
    const opening = indexedDB.open('localforage');
    opening.addEventListener('error', () => resolve(null));
    opening.addEventListener('success', () => {
      const database = opening.result;
      try {
        const reading = database
          .transaction('keyvaluepairs')
          .objectStore('keyvaluepairs')
          .get('vuex-lz');
        reading.addEventListener('success', () => resolve(reading.result?.oauth?.userToken));
        reading.addEventListener('error', () => resolve(null));
      } catch {
        resolve(null);
      } finally {
        database.close();
      }
    });
  });
}

const dialect: Dialect = {
  model,
  async readLogin(page, origin) {
    const token = await page.run(clientToken, origin);
    return v.is(Token, token) ? { token } : undefined;
  },
  forms: ({ api }) => [
    accountForm(api, {
      locked: lockWithBypass('locked', 'akkoma.permit_followback'),
      new_posts: choice('source.privacy', idsOf(SCOPES), 'default_scope'),
      messages: choice('accepts_direct_messages_from', idsOf(SENDERS)),
      discoverable: toggle('source.pleroma.discoverable', { writeTo: 'discoverable' }),
      ...Object.fromEntries(
        LIST_SWITCHES.map((key) => [key, toggle(`pleroma.${key}`, { writeTo: key })]),
      ),
    }),
  ],
  postFields: { post_visibility: readOnly(choice('visibility', idsOf(SCOPES))) },
};

export const akkoma: Site = {
  ...model,
  name: 'Akkoma',
  evidence: 'stand_in',
  batchSize: 10,
  recognise: async (page) => (await page.run(akkomaNotice)) === true,
  open: async (env) => (await import('../mastodon/session.ts')).openSession(dialect, env),
};
