/** Where GitHub's API keeps each setting. */
import * as v from 'valibot';
import { at, choice, profileText, toggle, unknownOption } from '../api/fields.ts';
import { isBody, type Body, type Field, type Form } from '../api/forms.ts';
import { idsOf } from '../api/options.ts';
import { jsonOf, parse } from '../http.ts';
import { Login, Organization, SocialAccount, type Access } from './api.ts';
import { LIMITS, PROFILE_TEXTS } from './settings.ts';

const DAY = 86_400_000;
const EXPIRY_DAYS = { one_day: 1, three_days: 3, one_week: 7, one_month: 31 };

const Texts = v.array(v.string());
const Emails = v.array(v.looseObject({ primary: v.boolean() }));

function profileForm({ api, self, hasToken }: Access): Form {
  // The API does not say how to clear a text. It takes null only for `twitter_username`.
  const fields: Record<string, Field> = { hireable: toggle('hireable') };
  for (const key of Object.keys(PROFILE_TEXTS)) {
    fields[key] = profileText(key, key === 'twitter_username' ? null : '');
  }
  // Anonymous callers are shown no address, although anyone with an account is.
  if (!hasToken) delete fields.email;
  return { fields, load: () => api.get(self), save: (body) => api.request('PATCH', '/user', body) };
}

/** Entries that are public for as long as they exist. They are kept for an undo. */
function entries(some: string, none: string): Field {
  return {
    read(list) {
      if (!v.is(Texts, list)) return undefined;
      return list.length > 0 ? { option: some, raw: list } : { option: none };
    },
    change({ option, raw }, list): Body {
      if (option === none) return { method: 'DELETE', list: v.parse(Texts, list) };
      if (!v.is(Texts, raw)) throw unknownOption(option);
      return { method: 'ADD', list: raw };
    },
  };
}

function socialLinksForm({ api, self }: Access): Form {
  return {
    fields: { social_links: entries('shown', 'empty') },
    async load() {
      const { rows, whole } = await api.list(
        `${self}/social_accounts?per_page=100`,
        SocialAccount,
        1,
      );
      return whole ? rows.map(({ url }) => url) : undefined;
    },
    save: ({ method, list = [] }) =>
      api.request(method === 'ADD' ? 'POST' : 'DELETE', '/user/social_accounts', {
        account_urls: list,
      }),
  };
}

function organizationsForm({ api, me }: Access): Form {
  return {
    fields: { organizations: entries('public', 'concealed') },
    async load() {
      const { rows, whole } = await api.list(
        `/users/${me.login}/orgs?per_page=100`,
        Organization,
        5,
      );
      return whole ? rows.map(({ login }) => login) : undefined;
    },
    async save({ method, list }) {
      for (const name of parse(v.array(Login), list, 'The organisations')) {
        await api.request(
          method === 'ADD' ? 'PUT' : 'DELETE',
          `/orgs/${name}/public_members/${me.login}`,
        );
      }
    },
  };
}

function emailForm({ api }: Access): Form {
  return {
    fields: { email_visibility: choice('visibility', ['public', 'private']) },
    load: async () =>
      parse(Emails, await api.get('/user/emails'), 'Emails').find(({ primary }) => primary),
    save: (body) => api.request('PATCH', '/user/email/visibility', body),
  };
}

const interactionLimits: Field = {
  read(limits) {
    if (!isBody(limits)) return undefined;
    if (Object.keys(limits).length === 0) return { option: 'none' };
    const option = idsOf(LIMITS).find((id) => id === limits.limit);
    return option ? { option, raw: at(limits, 'expires_at') ?? null } : undefined;
  },
  /** Every limit lapses. A new one lasts as long as it can, a restored one about as long as it had left. */
  change({ option, raw }) {
    const daysLeft = typeof raw === 'string' ? (Date.parse(raw) - Date.now()) / DAY : Infinity;
    const expiry = Object.entries(EXPIRY_DAYS).find(([, days]) => days >= daysLeft)?.[0];
    return { limit: option, expiry: expiry ?? 'six_months' };
  },
};

function limitsForm({ api }: Access): Form {
  const path = '/user/interaction-limits';
  return {
    fields: { interaction_limits: interactionLimits },
    async load() {
      const response = await api.request('GET', path);
      return response.status === 204 ? {} : jsonOf(response);
    },
    save: (body) =>
      body.limit === 'none' ? api.request('DELETE', path) : api.request('PUT', path, body),
  };
}

export function apiForms(access: Access): Form[] {
  const open = [profileForm(access), socialLinksForm(access), organizationsForm(access)];
  return access.hasToken ? [...open, emailForm(access), limitsForm(access)] : open;
}
