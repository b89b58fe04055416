import { join } from 'node:path';
import puppeteer, { type Browser } from 'puppeteer-core';
import { EXTENSION_FOLDER, readJson } from '../../../scripts/build/files.ts';
import { PATIENCE_MS } from '../wait.ts';
import { ensureBrowser } from './find.ts';
import type { LaunchOptions, Launched } from './launch.ts';

/** Firefox picks a random origin for an extension unless it is given one. */
const UUID = '6d1b7c1e-52c4-4a0e-9f55-3f6f0c2f7a10';

interface Manifest {
  browser_specific_settings: { gecko: { id: string } };
}

export async function launchFirefox({ port, profile, headless }: LaunchOptions): Promise<Launched> {
  const manifest = readJson<Manifest>(join(EXTENSION_FOLDER, 'manifest.json'));
  const { id } = manifest.browser_specific_settings.gecko;
  const browser = await puppeteer.launch({
    browser: 'firefox',
    executablePath: ensureBrowser('firefox'),
    userDataDir: profile,
    headless,
    acceptInsecureCerts: true,
    defaultViewport: null,
    timeout: PATIENCE_MS,
    args: ['--remote-allow-system-access', '--width=1280', '--height=900'],
    extraPrefsFirefox: {
      'extensions.webextensions.uuids': JSON.stringify({ [id]: UUID }),
      'extensions.webextOptionalPermissionPrompts': false,
      // An unsigned add-on is removed at exit. With these its data stays, as a signed one's does.
      'extensions.webextensions.keepStorageOnUninstall': true,
      'extensions.webextensions.keepUuidOnUninstall': true,
      'network.dns.forceResolve': '127.0.0.1',
      'network.socket.forcePort': `443=${port};80=${port}`,
      'network.trr.mode': 5,
      'network.proxy.type': 0,
      'network.dns.native_https_query': false,
      'network.http.http3.enable': false,
      'network.captive-portal-service.enabled': false,
      'network.connectivity-service.enabled': false,
    },
  });
  await browser.installExtension(EXTENSION_FOLDER).catch(async (error) => {
    await browser.close();
    throw error;
  });

  return {
    browser,
    origin: `moz-extension://${UUID}`,
    async navigate(page, url) {
      // The page loads, but Firefox never reports that it has.
      await page.goto(url, { timeout: 200 }).catch(() => {});
    },
    // A preference above turns the prompt off.
    async acceptPrompt() {},
    stopBackground: () =>
      runInBrowserWindow(
        browser,
        `WebExtensionPolicy.getByID(${JSON.stringify(id)}).extension.terminateBackground({
          disableResetIdleForTest: true,
          ignoreDevToolsAttached: true,
        })`,
      ),
  };
}

interface BidiConnection {
  send<Result>(method: string, params: object): Promise<{ result: Result }>;
}

/** Evaluates in Firefox's own window, which Puppeteer has no call for. */
async function runInBrowserWindow(browser: Browser, expression: string): Promise<void> {
  const { connection } = browser as unknown as { connection: BidiConnection };
  const tree = await connection.send<{ contexts: { context: string }[] }>(
    'browsingContext.getTree',
    { 'moz:scope': 'chrome' },
  );
  const { result } = await connection.send<{ exceptionDetails?: { text: string } }>(
    'script.evaluate',
    { expression, target: { context: tree.result.contexts[0]?.context }, awaitPromise: true },
  );
  if (result.exceptionDetails) throw new Error(result.exceptionDetails.text);
}
