/** What differs between the servers that speak the Mastodon API. */
import type { SiteModel } from '../../plan/setting.ts';
import type { Field, Form } from '../api/forms.ts';
import type { RestClient } from '../api/rest-client.ts';
import type { Page, SiteEnv } from '../site.ts';
import type { OwnAccount } from './accounts.ts';

export const OWN_ACCOUNT = '/api/v1/accounts/verify_credentials';
export const UPDATE_ACCOUNT = '/api/v1/accounts/update_credentials';

export interface Login {
  token: string;
  /** The domain in the server's handles, where the page tells it. */
  domain?: string;
}

/** One logged-in account on one server. */
export interface Server {
  site: string;
  env: SiteEnv;
  api: RestClient;
  domain: string;
  me: OwnAccount;
}

export interface Dialect {
  model: SiteModel;
  /** Undefined when nobody is logged in. */
  readLogin(page: Page, origin: string): Promise<Login | undefined>;
  forms(server: Server): Form[];
  /** The settings of each post. */
  postFields: Record<string, Field>;
  /** Which of these settings, none of which could be read, the server is known not to have. */
  absent?(server: Server, unread: string[]): Promise<string[]>;
}

/** The account's own record, for a server that saves it without surprises. */
export function accountForm(api: RestClient, fields: Record<string, Field>): Form {
  return {
    fields,
    load: () => api.get(OWN_ACCOUNT),
    save: (body) => api.request('PATCH', UPDATE_ACCOUNT, body),
  };
}
