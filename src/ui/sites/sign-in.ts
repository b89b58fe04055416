/** Signing in happens on the page, which stays alive however long the user takes. */
import browser from 'webextension-polyfill';
import { SiteError } from '../../sites/site-error.ts';
import type { Fetch, SignInWindow, Site } from '../../sites/site.ts';
import { CommandError } from '../../sync/commands.ts';
import { problemFrom } from '../../sync/problems.ts';
import { signIn } from '../../sync/sign-in.ts';
import { t } from '../i18n.ts';
import { ask, isSample, store } from '../state.ts';

const REQUEST_TIME = 30_000;

const fetchPlainly: Fetch = (url, init) =>
  fetch(url, {
    redirect: 'error',
    ...init,
    credentials: 'omit',
    cache: 'no-store',
    signal: AbortSignal.timeout(REQUEST_TIME),
  }).catch(() => {
    throw new SiteError('unreachable');
  });

function signInWindow(): SignInWindow {
  return {
    redirectUrl: browser.identity.getRedirectURL(),
    open: (url) =>
      browser.identity.launchWebAuthFlow({ url, interactive: true }).catch(() => {
        throw new Error(t('sites_sign_in_closed'));
      }),
  };
}

/** Gives the connection's id. */
export async function signInTo(site: Site, from: Parameters<typeof signIn>[2]): Promise<string> {
  if (isSample.value) throw new Error(t('ui_sample_refusal'));
  const { id } = await signIn(store, site, from, fetchPlainly, signInWindow()).catch(
    (error: unknown) => {
      throw error instanceof SiteError ? new CommandError(problemFrom(error)) : error;
    },
  );
  // Changes that were approved and waited for the login go on too.
  await ask('sync', { connection: id });
  return id;
}
