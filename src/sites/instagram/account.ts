import * as v from 'valibot';
import { viewerOn } from '../meta/page-config.ts';
import { SiteError } from '../site-error.ts';
import type { Account, Page, Values } from '../site.ts';

const WHERE = { cookie: 'ds_user_id', block: 'PolarisViewer' };

export const UserName = v.pipe(v.string(), v.regex(/^[\w.]{1,30}$/));

const Viewer = v.object({
  id: v.string(),
  data: v.object({
    username: UserName,
    is_private: v.fallback(v.optional(v.boolean()), undefined),
  }),
});

export async function identify(page: Page): Promise<Account> {
  const { id, config } = await viewerOn(page, WHERE, Viewer);
  if (config && config.id !== id) {
    throw new SiteError('account_switched', 'The page shows another account.');
  }
  const handle = config?.data.username ?? id;
  return { id, handle, name: handle };
}

/** Each page says whether the account is private, in every language. */
export async function carried(page: Page): Promise<Values> {
  const isPrivate = (await viewerOn(page, WHERE, Viewer)).config?.data.is_private;
  return isPrivate === undefined ? {} : { private: { option: isPrivate ? 'on' : 'off' } };
}
