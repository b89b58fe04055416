import * as v from 'valibot';
import { SiteError } from '../site-error.ts';
import type { Account, Page } from '../site.ts';

/** The cookie `twid` holds the account's id and is no secret. No other cookie leaves the page. */
function whoIsShown(): unknown {
  return {
    id: /(?:^|; )twid="?u(?:=|%3D)(\d+)/.exec(document.cookie)?.[1],
    link: document.querySelector('a[data-testid="AppTabBar_Profile_Link"]')?.getAttribute('href'),
  };
}

const Shown = v.object({
  id: v.pipe(v.string(), v.regex(/^\d{1,20}$/)),
  link: v.fallback(v.optional(v.pipe(v.string(), v.regex(/^\/\w{1,15}$/))), undefined),
});

/** The handle is only for show, so the id stands in while the page has not drawn its menu. */
export async function identify(page: Page): Promise<Account> {
  const shown = v.safeParse(Shown, await page.run(whoIsShown));
  if (!shown.success) throw new SiteError('signed_out');
  const { id, link } = shown.output;
  const handle = link?.slice(1) ?? id;
  return { id, handle, name: handle };
}
