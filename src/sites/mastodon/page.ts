/** What Mastodon's own pages tell. Each probe runs in the tab and may use only its arguments. */
import * as v from 'valibot';
import { Token } from '../api/rest-client.ts';
import type { Page } from '../site.ts';
import type { Login } from './dialect.ts';
import { PRIVACY_PAGE } from './settings.ts';

/** Gives the token only in a page of `origin`. */
function initialState(origin: string): unknown {
  try {
    const { meta } = JSON.parse(document.querySelector('script#initial-state')?.textContent ?? '');
    const token = location.origin === origin ? meta.access_token : null;
    return { version: meta.version, token, domain: meta.domain };
  } catch {
    return null;
  }
}

/** Two switches have no API at all. The page is fetched with the tab's own login. */
async function privacySwitches(path: string): Promise<unknown> {
  try {
    const response = await fetch(path, { cache: 'no-store', signal: AbortSignal.timeout(20_000) });
    const page = new DOMParser().parseFromString(await response.text(), 'text/html');
    const { meta } = JSON.parse(page.querySelector('script#initial-state')?.textContent ?? '');
    const boxes = page.querySelectorAll('input[type="checkbox"][name^="account[settings]["]');
    const switches = [...boxes].map((box) => [
      box.getAttribute('name')?.slice('account[settings]['.length, -1),
      box.hasAttribute('checked'),
    ]);
    return { me: meta.me, switches };
  } catch {
    return null;
  }
}

const State = v.object({ version: v.string() });
const LoggedIn = v.object({ token: Token, domain: v.optional(v.string()) });
const Switches = v.object({
  me: v.string(),
  switches: v.array(v.tuple([v.string(), v.boolean()])),
});

export async function recognise(page: Page): Promise<boolean> {
  return v.is(State, await page.run(initialState, ''));
}

export async function readLogin(page: Page, origin: string): Promise<Login | undefined> {
  const { success, output } = v.safeParse(LoggedIn, await page.run(initialState, origin));
  return success ? output : undefined;
}

/** Empty when the form is another account's. A switch that shows twice is left out. */
export async function readSwitches(page: Page, me: string): Promise<Record<string, boolean>> {
  const found = await page.run(privacySwitches, PRIVACY_PAGE);
  if (!v.is(Switches, found) || found.me !== me) return {};
  const once = (name: string) => found.switches.filter(([other]) => other === name).length === 1;
  return Object.fromEntries(found.switches.filter(([name]) => once(name)));
}
