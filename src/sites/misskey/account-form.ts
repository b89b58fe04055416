import * as v from 'valibot';
import { at } from '../api/fields.ts';
import { isBody, type Form } from '../api/forms.ts';
import { unlessUnavailable } from '../http.ts';
import type { Client } from './client.ts';
import { FIELDS, NO_LIMITS, NOTIFICATION_CONFIG } from './fields.ts';

const Endpoint = v.object({ params: v.array(v.object({ name: v.string() })) });

/** These keys are left out while they are off. That means "off" only if the server knows them. */
async function omittedKeys(client: Client): Promise<object> {
  const endpoint = await unlessUnavailable(client.call('endpoint', { endpoint: 'i/update' }));
  const known = v.is(Endpoint, endpoint) ? endpoint.params.map(({ name }) => name) : [];
  return Object.fromEntries(Object.entries(NO_LIMITS).filter(([key]) => known.includes(key)));
}

export function accountForm(client: Client, account: string): Form {
  let omitted: object | undefined;
  return {
    fields: FIELDS,
    async load() {
      omitted ??= await omittedKeys(client);
      const me = await client.call('i');
      return isBody(me) ? { ...omitted, ...me } : undefined;
    },
    save(body, me) {
      // The server replaces this map whole, so the other kinds are sent along.
      const [changed, present] = [body[NOTIFICATION_CONFIG], at(me, NOTIFICATION_CONFIG)];
      const whole = isBody(changed) &&
        isBody(present) && { [NOTIFICATION_CONFIG]: { ...present, ...changed } };
      return client.change(account, 'i/update', { ...body, ...whole });
    },
  };
}
