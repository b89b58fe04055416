/** What Misskey's web client keeps. Each probe runs in the tab and may use only its arguments. */
import * as v from 'valibot';
import type { Form } from '../api/forms.ts';
import { idsOf } from '../api/options.ts';
import { Token } from '../api/rest-client.ts';
import { SiteError } from '../site-error.ts';
import type { Page, SiteEnv } from '../site.ts';
import { VISIBILITIES } from './settings.ts';

function misskeyMarkers(): unknown {
  const meta = document.querySelector('meta[name="application-name"][content="Misskey"]');
  return Boolean(meta && document.querySelector('script#misskey_meta'));
}

function storedToken(origin: string): unknown {
  if (location.origin !== origin) return null;
  try {
    return JSON.parse(localStorage.getItem('account') ?? '').token;
  } catch {
    return null;
  }
}

function storedPreferences(): unknown {
  try {
    const { preferences } = JSON.parse(localStorage.getItem('preferences') ?? '');
    return [preferences.defaultNoteVisibility, preferences.rememberNoteVisibility];
  } catch {
    return null;
  }
}

const Scope = v.object({ server: v.nullish(v.string()), account: v.nullish(v.string()) });
const Records = v.array(v.tuple([Scope, v.unknown()]));

export async function recognise(page: Page): Promise<boolean> {
  return (await page.run(misskeyMarkers)) === true;
}

/** The account's master token. It must never leave the session. */
export async function readToken(env: SiteEnv): Promise<string> {
  const token = await (await env.page()).run(storedToken, env.origin);
  if (!v.is(Token, token)) throw new SiteError('signed_out');
  return token;
}

/** The default visibility is a preference of this browser's client. The server has none. */
export function preferencesForm(env: SiteEnv, userId: string): Form {
  const host = new URL(env.origin).host;
  function inForce(records: v.InferOutput<typeof Records>): unknown {
    const find = (server?: string, account?: string) =>
      records.find(
        ([scope]) =>
          (scope.server ?? undefined) === server && (scope.account ?? undefined) === account,
      );
    return (find(host, userId) ?? find(host) ?? find())?.[1];
  }
  function read(stored: unknown) {
    if (!v.is(v.tuple([Records, Records]), stored)) return undefined;
    const [visibility, remembered] = stored.map(inForce);
    if (remembered === true) return { option: 'remembered' };
    const option = [...idsOf(VISIBILITIES), 'specified'].find((id) => id === visibility);
    return option && remembered === false ? { option } : undefined;
  }
  return {
    fields: { new_notes: { read } },
    load: async () => (await env.page()).run(storedPreferences),
  };
}
