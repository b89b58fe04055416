/** The notification policy. It spares the user a notification, and stops nobody from writing. */
import * as v from 'valibot';
import { at, unknownOption } from '../api/fields.ts';
import type { Body, Field, Form } from '../api/forms.ts';
import type { RestClient } from '../api/rest-client.ts';

const PATH = '/api/v2/notifications/policy';

const Action = v.picklist(['accept', 'filter', 'drop']);

/** Filters that together make one audience. Each option lists those that it turns on. */
function filters(options: Record<string, string[]>): Field {
  const keys = [...new Set(Object.values(options).flat())];
  return {
    read(policy) {
      const actions = keys.map((key) => at(policy, key));
      if (!v.is(v.array(Action), actions)) return undefined;
      const active = String(keys.filter((_, index) => actions[index] !== 'accept').toSorted());
      const option = Object.keys(options).find((id) => String(options[id]?.toSorted()) === active);
      const raw = Object.fromEntries(keys.map((key, index) => [key, actions[index]!]));
      return option ? { option, raw } : undefined;
    },
    change({ option, raw }, policy) {
      const active = options[option];
      if (!active) throw unknownOption(option);
      const body: Body = {};
      for (const key of keys) {
        // `drop` throws notifications away, so it is kept or put back, and never chosen.
        const dropped = (at(raw, key) ?? at(policy, key)) === 'drop';
        body[key] = !active.includes(key) ? 'accept' : dropped ? 'drop' : 'filter';
      }
      return body;
    },
  };
}

export function notificationForm(api: RestClient): Form {
  return {
    fields: {
      notifications: filters({
        everyone: [],
        followers: ['for_not_followers'],
        following: ['for_not_following'],
        mutuals: ['for_not_followers', 'for_not_following'],
      }),
      message_notifications: filters({ everyone: [], following: ['for_private_mentions'] }),
    },
    load: () => api.get(PATH),
    save: (body) => api.request('PATCH', PATH, body),
  };
}
