import * as v from 'valibot';
import { Name, viewerOn } from '../meta/page-config.ts';
import { SiteError } from '../site-error.ts';
import type { Account, Page } from '../site.ts';

const WHERE = { cookie: 'c_user', block: 'CurrentUserInitialData' };

const CurrentUser = v.object({
  ACCOUNT_ID: v.string(),
  USER_ID: v.string(),
  NAME: v.fallback(Name, ''),
});

/** The two ids differ while the user acts as another profile, whose settings are not theirs. */
export async function identify(page: Page): Promise<Account> {
  const { id, config } = await viewerOn(page, WHERE, CurrentUser);
  if (config?.ACCOUNT_ID === '0') throw new SiteError('signed_out');
  if (config && (config.ACCOUNT_ID !== id || config.USER_ID !== id)) {
    throw new SiteError('account_switched', 'The page shows another profile.');
  }
  const name = config?.NAME || id;
  return { id, handle: name, name };
}
