/** Where Mastodon keeps each setting. */
import * as v from 'valibot';
import { at, choice, toggle, unknownOption, readOnly } from '../api/fields.ts';
import { isBody, type Field, type Form } from '../api/forms.ts';
import { idsOf } from '../api/options.ts';
import { unlessUnavailable } from '../http.ts';
import { VISIBILITIES } from './common-settings.ts';
import { OWN_ACCOUNT, UPDATE_ACCOUNT, type Server } from './dialect.ts';
import { notificationForm } from './notifications.ts';
import { readSwitches } from './page.ts';
import { QUOTERS } from './settings.ts';

/** The first `api_versions.mastodon` with each setting. Servers before 4.3 state none. */
const SINCE: Record<string, number> = {
  notifications: 1,
  message_notifications: 1,
  new_quotes: 7,
  post_quotes: 7,
};

const QuoteApproval = v.object({ automatic: v.array(v.string()), manual: v.array(v.string()) });

const Instance = v.object({
  version: v.string(),
  api_versions: v.optional(v.object({ mastodon: v.number() })),
});

const postQuotes: Field = {
  read(status) {
    const approval = at(status, 'quote_approval');
    if (!v.is(QuoteApproval, approval)) return undefined;
    const option = approval.automatic.join() || 'nobody';
    const known = idsOf(QUOTERS).includes(option) && approval.manual.length === 0;
    return { option: known ? option : 'custom' };
  },
  change({ option }) {
    if (!idsOf(QUOTERS).includes(option)) throw unknownOption(option);
    return { quote_approval_policy: option };
  },
};

export const postFields = {
  post_visibility: readOnly(choice('visibility', idsOf(VISIBILITIES))),
  post_quotes: postQuotes,
};

function credentialsForm({ api }: Server): Form {
  return {
    fields: {
      locked: toggle('locked'),
      new_posts: choice('source.privacy', idsOf(VISIBILITIES)),
      new_quotes: choice('source.quote_policy', idsOf(QUOTERS)),
      hide_collections: toggle('source.hide_collections', { writeTo: 'hide_collections' }),
      discoverable: toggle('discoverable'),
      indexable: toggle('source.indexable', { writeTo: 'indexable' }),
      search_engines: {
        read(account) {
          const noindex = at(account, 'noindex');
          return typeof noindex === 'boolean' ? { option: noindex ? 'off' : 'on' } : undefined;
        },
      },
    },
    load: () => api.get(OWN_ACCOUNT),
    async save(body, account) {
      const privacy = at(account, 'source.privacy');
      if (!('locked' in body) || typeof privacy !== 'string') {
        return api.request('PATCH', UPDATE_ACCOUNT, body);
      }
      // Until it is first saved, the default for new posts flips with the lock, so it is sent too.
      const source = { privacy, ...(isBody(body.source) ? body.source : {}) };
      if (body.locked) return api.request('PATCH', UPDATE_ACCOUNT, { ...body, source });
      // The server saves the lock first. Unlocking would make new posts public in between.
      await api.request('PATCH', UPDATE_ACCOUNT, { source });
      return api.request('PATCH', UPDATE_ACCOUNT, body);
    },
  };
}

function privacyPageForm({ env, me }: Server): Form {
  return {
    fields: {
      show_application: toggle('show_application'),
      email_subscriptions: toggle('email_subscriptions'),
    },
    load: async () => readSwitches(await env.page(), me.id),
  };
}

export function forms(server: Server): Form[] {
  return [credentialsForm(server), notificationForm(server.api), privacyPageForm(server)];
}

/** A missing field may only have been renamed, so it takes more than that to rule a setting out. */
export async function absent({ api }: Server, unread: string[]): Promise<string[]> {
  // The form was read, and offers e-mail sign-ups only to some roles.
  const noSignUps = unread.includes('email_subscriptions') && !unread.includes('show_application');
  const found = noSignUps ? ['email_subscriptions'] : [];
  if (!unread.some((id) => id in SINCE)) return found;
  const instance = await unlessUnavailable(api.get('/api/v2/instance'));
  if (!v.is(Instance, instance)) return found;
  const level = instance.api_versions?.mastodon ?? 0;
  return [...found, ...unread.filter((id) => level < (SINCE[id] ?? 0))];
}
