/** The way from a page to other people's documents. Their parsers load on first use. */
import browser from 'webextension-polyfill';
import type { Source } from '../../../people/contact.ts';
import type { TheirFile } from '../../../profile/card/their-card.ts';
import { t } from '../../i18n.ts';
import { isSample, settled, store } from '../../state.ts';

const webIds = () => import('../../../sync/web-contacts/webids.ts');
const documents = () => import('../../../sync/web-contacts/documents.ts');

/** Sample data never leaves the page. Resolves once the result shows. */
async function online<T>(work: () => Promise<T>): Promise<T> {
  if (isSample.peek()) throw new Error(t('ui_sample_refusal'));
  const result = await work();
  await settled();
  return result;
}

export const addWebId = (typed: string): Promise<string> =>
  online(async () => (await webIds()).addWebId(store, typed, fetch));

export const refreshWebIds = (ids: string[]): Promise<number> =>
  online(async () => (await webIds()).refreshWebIds(store, ids, fetch));

export const fetchTheirFile = (webId: string, file: TheirFile): Promise<Blob> =>
  online(async () => (await webIds()).fetchTheirFile(store, webId, file, fetch));

export const followDocument = (typed: string): Promise<string> =>
  online(async () => (await documents()).followDocument(store, typed, fetch));

export const refreshDocument = (source: Source, trusted: boolean): Promise<boolean> =>
  online(async () => (await documents()).refreshDocument(store, source, fetch, trusted));

export async function removeWebId(webId: string): Promise<void> {
  await (await webIds()).removeWebId(store, webId);
  await settled();
}

/** For a server that does not let other pages read it. It must start within a click. */
export function allowHost(host: string): Promise<boolean> {
  return browser.permissions.request({ origins: [`https://${host.replace(/:\d+$/, '')}/*`] });
}
