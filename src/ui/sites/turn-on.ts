import browser from 'webextension-polyfill';
import { hostsOf } from '../../sites/hosts.ts';
import type { Site } from '../../sites/site.ts';
import { updateConnection } from '../../store/connections.ts';
import type { Connection } from '../../store/records.ts';
import { t } from '../i18n.ts';
import { ask, isSample, store } from '../state.ts';

/** Call it before any `await`: browsers ask for a permission only within the user's click. */
export async function allowHosts(site: Site, origin: string): Promise<void> {
  if (isSample.value) throw new Error(t('ui_sample_refusal'));
  const granted = await browser.permissions.request({ origins: hostsOf(site, origin) });
  if (!granted) throw new Error(t('sites_permission_refused', { site: site.name }));
}

async function choose(connection: string, edit: (connection: Connection) => void): Promise<void> {
  await updateConnection(store, connection, edit);
  if (!isSample.value) await ask('replan', {});
}

/** The user's opt-in on a site whose terms restrict automation. */
export function setAssisted(connection: string, on: boolean): Promise<void> {
  return choose(connection, (edited) => void (edited.assisted = on));
}

export function setUseLists(connection: string, on: boolean): Promise<void> {
  return choose(connection, (edited) => void (edited.state.useLists = on));
}

/** Turns on the account that is logged in at `origin`, and gives its connection's id. */
export async function turnOn(
  site: Site,
  origin: string,
  { token, assisted }: { token?: string; assisted?: boolean } = {},
): Promise<string> {
  await allowHosts(site, origin);
  const { connection } = await ask('connect', { site: site.id, origin, token });
  if (assisted) {
    await setAssisted(connection, true);
    await ask('sync', { connection });
  }
  return connection;
}
