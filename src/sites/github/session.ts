import * as v from 'valibot';
import { at } from '../api/fields.ts';
import { formAccess, readForms, unreadSettings } from '../api/forms.ts';
import { personForm } from '../api/people-forms.ts';
import { Token } from '../api/rest-client.ts';
import { jsonOf, parse } from '../http.ts';
import { SiteError } from '../site-error.ts';
import type { Session, SettingsRead, SiteEnv, StrangerView, Values } from '../site.ts';
import {
  GitHubApi,
  Organization,
  seesOrganizations,
  User,
  type Access,
  type ListedUser,
} from './api.ts';
import { contactsStamp, readContacts, tieCalls } from './contacts.ts';
import { apiForms } from './forms.ts';
import { openPageForm, pageIfOpen, readUser } from './page.ts';
import { model } from './settings.ts';

async function withToken(env: SiteEnv, token: string): Promise<Access> {
  if (!v.is(Token, token)) throw new SiteError('refused', 'That is not a GitHub token');
  const api = new GitHubApi(env, token);
  const response = await api.request('GET', '/user');
  const me = parse(User, await jsonOf(response), 'The account');
  const scopes = response.headers.get('x-oauth-scopes')?.match(/[\w:]+/g) ?? [];
  return { env, api, me, hasToken: true, scopes, self: '/user' };
}

function withoutToken(env: SiteEnv, me: ListedUser | undefined): Access {
  if (!me) throw new SiteError('signed_out');
  const self = `/users/${me.login}`;
  return { env, api: new GitHubApi(env), me, hasToken: false, scopes: [], self };
}

export async function openSession(env: SiteEnv): Promise<Session> {
  const token = env.credential?.trim();
  async function userInTab(): Promise<ListedUser | undefined> {
    const page = token ? await pageIfOpen(env) : await env.page();
    return page && readUser(page, env);
  }

  const user = await userInTab();
  const access = token ? await withToken(env, token) : withoutToken(env, user);
  const { me } = access;
  if (user && user.id !== me.id)
    throw new SiteError('account_switched', 'The token is another account’s');

  const forms = [...apiForms(access), openPageForm(env, me.login)];
  const ties = tieCalls(access);
  const { read, write } = formAccess(forms, (target) => personForm(target, ties));
  return {
    account: { id: String(me.id), handle: me.login, name: me.name || me.login },
    async currentAccount() {
      // With a token, a tab matters only when it shows somebody else.
      const now = (await userInTab()) ?? (token ? me : undefined);
      if (!now) throw new SiteError('signed_out');
      return String(now.id);
    },
    contactsStamp: () => contactsStamp(access),
    readContacts: () => readContacts(access),
    async readSettings() {
      const values = { ...(await profilePrivacy(access)), ...(await readForms(forms)) };
      return { values, ...(await reach(access, values)) };
    },
    read,
    async write(writes) {
      if (!access.hasToken) throw new SiteError('refused', 'Changing GitHub takes a token');
      await write(writes);
    },
    lookAsStranger: () => lookAsStranger(access),
  };
}

/** Which settings this token can write, and which the user does not have. */
async function reach(access: Access, values: Values): Promise<Omit<SettingsRead, 'values'>> {
  if (!access.hasToken) return { unwritable: [...unreadSettings(model, {}), 'block'] };
  const unwritable = unreadSettings(model, values);
  if (!access.scopes.includes('user') && values.organizations) unwritable.push('organizations');
  if (!seesOrganizations(access)) return { unwritable };
  const { rows, whole } = await access.api.list('/user/orgs?per_page=1', Organization, 1);
  return { unwritable, absent: whole && rows.length === 0 ? ['organizations'] : [] };
}

/** Whether a logged-out caller is shown the follow counts. Undefined when there are none to show. */
async function showsCounts({ env, api, self, hasToken }: Access): Promise<boolean | undefined> {
  const me = parse(User, await api.get(self), 'The account');
  if (me.followers + me.following === 0) return undefined;
  if (!hasToken) return true;
  const response = await new GitHubApi(env).attempt('GET', `/users/${me.login}`);
  const seen = await jsonOf(response);
  return v.is(User, seen) ? seen.followers + seen.following > 0 : undefined;
}

/** The API has no such field. A private profile is one that shows strangers no counts. */
async function profilePrivacy(access: Access): Promise<Values> {
  const shown = await showsCounts(access);
  return shown === undefined ? {} : { private_profile: { option: shown ? 'off' : 'on' } };
}

async function lookAsStranger({ env, me }: Access): Promise<StrangerView[]> {
  const stranger = new GitHubApi(env);
  const path = `/users/${me.login}`;
  const profile = await stranger.get(path);
  const has = (key: string) => Boolean(at(profile, key));
  const lists = async (name: string) => {
    const rows = parse(
      v.array(v.unknown()),
      await stranger.get(`${path}/${name}?per_page=1`),
      name,
    );
    return rows.length > 0;
  };
  return [
    { thing: 'name', visible: has('name') },
    { thing: 'location', visible: has('location') },
    { thing: 'organization', visible: has('company') || (await lists('orgs')) },
    { thing: 'contacts', visible: has('followers') || has('following') },
    { thing: 'activity', visible: (await lists('starred')) || (await lists('events/public')) },
  ];
}
