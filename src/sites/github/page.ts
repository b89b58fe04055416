/** What GitHub's own pages tell. Nothing on them is ever clicked or sent. */
import * as v from 'valibot';
import { toggle } from '../api/fields.ts';
import type { Form } from '../api/forms.ts';
import { parse } from '../http.ts';
import { SiteError } from '../site-error.ts';
import type { Page, SiteEnv } from '../site.ts';
import { GitHubApi, ListedUser, Login } from './api.ts';

/** These boxes have no dependable name or id. */
const LABELS: Record<string, string> = {
  private_profile: 'Make profile private and hide activity',
  private_contributions: 'Include private contributions on my profile',
  achievements: 'Show Achievements on my profile',
  local_time: 'Display current local time',
  block_email_pushes: 'Block command line pushes that expose my email',
};

const PageUser = v.object({ login: Login, id: v.nullish(v.string()) });

/** Runs in the tab. */
function pageUser(): unknown {
  const meta = (name: string) =>
    document.querySelector(`meta[name="${name}"]`)?.getAttribute('content');
  return { login: meta('user-login'), id: meta('octolytics-actor-id') };
}

/** Runs in the tab. It gives each box as the server sent it, as a tick may not be saved yet. */
function savedBoxes(login: string, labels: Record<string, string>): unknown {
  const user = document.querySelector('meta[name="user-login"]')?.getAttribute('content');
  if (user !== login || !location.pathname.startsWith('/settings/')) return {};
  const boxes = [...document.querySelectorAll<HTMLInputElement>('input[type="checkbox"]')];
  const found = Object.entries(labels).flatMap(([setting, words]) => {
    const matches = boxes.filter((box) =>
      [...(box.labels ?? [])].some((label) => label.textContent?.trim().startsWith(words)),
    );
    return matches.length === 1 ? [[setting, matches[0]!.defaultChecked]] : [];
  });
  return Object.fromEntries(found);
}

/** The page's word spares a call, of which a visitor with no token has 60 an hour. */
export async function readUser(page: Page, env: SiteEnv): Promise<ListedUser | undefined> {
  const user = await page.run(pageUser);
  if (!v.is(PageUser, user)) return undefined;
  if (/^\d+$/.test(user.id ?? '')) return { id: Number(user.id), login: user.login };
  return parse(ListedUser, await new GitHubApi(env).get(`/users/${user.login}`), 'The account');
}

/** With a token, work goes on while GitHub is not open. */
export async function pageIfOpen(env: SiteEnv): Promise<Page | undefined> {
  try {
    return await env.page();
  } catch (error) {
    if (error instanceof SiteError && error.kind === 'no_tab') return undefined;
    throw error;
  }
}

/** Reads the boxes of whichever settings page the user has open. */
export function openPageForm(env: SiteEnv, login: string): Form {
  return {
    fields: Object.fromEntries(Object.keys(LABELS).map((id) => [id, toggle(id)])),
    load: async () => (await pageIfOpen(env))?.run(savedBoxes, login, LABELS),
  };
}
