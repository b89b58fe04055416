/** A run against any server with the Mastodon API. */
import * as v from 'valibot';
import { formAccess, readForms, unreadSettings } from '../api/forms.ts';
import { personForm } from '../api/people-forms.ts';
import { RestClient } from '../api/rest-client.ts';
import { jsonOf, parse } from '../http.ts';
import { SiteError } from '../site-error.ts';
import type { Account, Session, SettingsRead, SiteEnv, StrangerView } from '../site.ts';
import { actorUri, handleOf, OwnAccount } from './accounts.ts';
import { contactsStamp, readContacts, tieCalls } from './contacts.ts';
import { OWN_ACCOUNT, type Dialect, type Login, type Server } from './dialect.ts';
import { postForm, readPosts } from './posts.ts';

export async function openSession(dialect: Dialect, env: SiteEnv): Promise<Session> {
  async function readLogin(): Promise<Login> {
    const found = await dialect.readLogin(await env.page(), env.origin);
    if (!found) throw new SiteError('signed_out');
    return found;
  }

  async function logIn({ token, domain = new URL(env.origin).host }: Login): Promise<Server> {
    const api = new RestClient(env, env.origin, token);
    const me = parse(OwnAccount, await api.get(OWN_ACCOUNT), 'The account');
    return { site: dialect.model.id, env, api, domain, me };
  }

  const login = await readLogin();
  const server = await logIn(login);
  const account = accountOf(server);
  const ties = tieCalls(server);
  return {
    account,
    async currentAccount() {
      // A token belongs to one account for good, so only a new one needs a call.
      const now = await readLogin();
      return now.token === login.token ? account.id : accountOf(await logIn(now)).id;
    },
    contactsStamp: () => contactsStamp(server),
    readContacts: () => readContacts(server),
    readSettings: () => readSettings(dialect, server),
    ...formAccess(
      dialect.forms(server),
      (target) => personForm(target, ties) ?? postForm(server, dialect.postFields, target),
    ),
    lookAsStranger: () => lookAsStranger(server),
  };
}

/** The id is always on the server's own origin, so no server can pose as an account elsewhere. */
function accountOf({ env, me, domain }: Server): Account {
  const uri = actorUri(me);
  const ownUri = uri?.startsWith(`${env.origin}/`) ? uri : undefined;
  return {
    id: ownUri ?? `${env.origin}/users/${encodeURIComponent(me.acct)}`,
    handle: handleOf(me, domain),
    name: me.display_name || me.acct,
  };
}

async function readSettings(dialect: Dialect, server: Server): Promise<SettingsRead> {
  const posts = await readPosts(server, dialect.postFields);
  const { items, values } = posts;
  const unreadOnPosts = Object.keys(dialect.postFields).filter((setting) =>
    items.some(({ id }) => !values[`${setting}/${id}`]),
  );
  Object.assign(values, await readForms(dialect.forms(server)));
  const unread = dialect.model.settings
    .filter(({ id, mode, perItem }) => mode !== 'fixed' && !perItem && !values[id])
    .map(({ id }) => id);
  const absent = (await dialect.absent?.(server, [...unread, ...unreadOnPosts])) ?? [];
  const unwritable = [...unreadSettings(dialect.model, values), ...unreadOnPosts].filter(
    (id) => !absent.includes(id),
  );
  return { ...posts, unwritable, absent };
}

/** A closed API says nothing of feeds and web pages, and an empty list nothing of who may see it. */
async function lookAsStranger({ env, me }: Server): Promise<StrangerView[]> {
  const stranger = new RestClient(env, env.origin);
  async function shows(list: string, count: number): Promise<boolean | undefined> {
    if (count === 0) return undefined;
    const response = await stranger.attempt('GET', `/api/v1/accounts/${me.id}/${list}?limit=1`);
    const rows = await jsonOf(response);
    return response.ok && v.is(v.array(v.unknown()), rows) ? rows.length > 0 : undefined;
  }
  const seen = {
    post: [await shows('statuses', me.statuses_count)],
    contacts: [
      await shows('followers', me.followers_count),
      await shows('following', me.following_count),
    ],
  };
  return Object.entries(seen)
    .filter(([, answers]) => answers.some((answer) => answer !== undefined))
    .map(([thing, answers]) => ({ thing, visible: answers.includes(true) }));
}
