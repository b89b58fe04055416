import * as v from 'valibot';
import { at } from '../api/fields.ts';
import { formAccess, readForms, unreadSettings, valuesIn } from '../api/forms.ts';
import { personForm } from '../api/people-forms.ts';
import { failureOf, jsonOf, parse, unlessUnavailable } from '../http.ts';
import { SiteError } from '../site-error.ts';
import type { Account, Session, SiteEnv, StrangerView } from '../site.ts';
import { accountForm } from './account-form.ts';
import { Client } from './client.ts';
import { contactsStamp, readContacts, tieCalls } from './contacts.ts';
import { readNotes } from './notes.ts';
import { preferencesForm, readToken } from './page.ts';
import { model } from './settings.ts';
import { handleOf, localActor, Me } from './users.ts';

type Me = v.InferOutput<typeof Me>;

/** The client's cached profile can be stale, so the server is asked. */
async function logIn(env: SiteEnv, token: string) {
  const client = new Client(env, token);
  const me = parse(Me, await client.call('i'), 'The account');
  const account: Account = {
    id: localActor(me.id, env.origin),
    handle: handleOf(me, env.origin),
    name: me.name || me.username,
  };
  return { client, me, account };
}

export async function openSession(env: SiteEnv): Promise<Session> {
  const token = await readToken(env);
  const { client, me, account } = await logIn(env, token);
  const own = accountForm(client, account.id);
  const preferences = preferencesForm(env, me.id);
  const ties = tieCalls(client, account.id);
  return {
    account,
    async currentAccount() {
      const now = await readToken(env);
      return now === token ? account.id : (await logIn(env, now)).account.id;
    },
    contactsStamp: () => contactsStamp(client),
    readContacts: () => readContacts(client),
    async readSettings() {
      const record = await own.load();
      const notes = await readNotes(client, me.id, record);
      const values = {
        ...notes.values,
        ...valuesIn(own, record),
        ...(await readForms([preferences])),
      };
      const absent = !values.chat && (await predatesChat(client)) ? ['chat'] : [];
      const unwritable = unreadSettings(model, values).filter((id) => !absent.includes(id));
      return { ...notes, values, absent, unwritable };
    },
    ...formAccess([own, preferences], (target) => personForm(target, ties)),
    lookAsStranger: () => lookAsStranger(new Client(env), me),
  };
}

/** Chat came with 2025.4. Versions before 2023 had another kind of messaging. */
async function predatesChat(client: Client): Promise<boolean> {
  const version = at(await unlessUnavailable(client.call('meta')), 'version');
  return typeof version === 'string' && /^(2023|2024|2025\.[1-3])\./.test(version);
}

/** A note that may not be read still comes, marked as hidden. A list that may not is forbidden. */
async function lookAsStranger(stranger: Client, me: Me): Promise<StrangerView[]> {
  async function shows(endpoint: string): Promise<boolean> {
    try {
      const rows = parse(
        v.array(v.unknown()),
        await stranger.call(endpoint, { userId: me.id }),
        endpoint,
      );
      return rows.some((row) => at(row, 'isHidden') !== true);
    } catch (error) {
      // Any other failure says nothing of what a stranger sees.
      if (error instanceof SiteError && error.kind === 'refused') return false;
      throw error;
    }
  }
  const feed = await stranger.env.fetch(`${stranger.env.origin}/@${me.username}.json`);
  if (!feed.ok && feed.status !== 404) throw failureOf(feed, 'The feed');
  const inFeed = v.is(v.pipe(v.array(v.unknown()), v.nonEmpty()), at(await jsonOf(feed), 'items'));
  const views = [{ thing: 'post', visible: inFeed || (await shows('users/notes')) }];
  if (me.followersCount + me.followingCount === 0) return views;
  const visible = (await shows('users/followers')) || (await shows('users/following'));
  return [...views, { thing: 'contacts', visible }];
}
