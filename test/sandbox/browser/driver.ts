import { existsSync, rmSync } from 'node:fs';
import { mkdir, mkdtemp } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Browser, Page } from 'puppeteer-core';
import type { SourcedContact } from '../../../src/people/contact.ts';
import { fromBatches } from '../../../src/store/contact-log.ts';
import { EXTENSION_FOLDER } from '../../../scripts/build/files.ts';
import { PATIENCE_MS, waitFor } from '../wait.ts';
import { launchChromium } from './chromium.ts';
import type { BrowserName } from './find.ts';
import { launchFirefox } from './firefox.ts';
import type { Launched } from './launch.ts';

/** In the extension's pages, where the functions given to `evaluate` run. */
declare const chrome: {
  runtime: { sendMessage(message: unknown): Promise<unknown> };
  permissions: {
    request(wanted: { origins: string[] }): Promise<boolean>;
    contains(wanted: { origins: string[] }): Promise<boolean>;
    getAll(): Promise<{ origins: string[] }>;
  };
};

const LAUNCHERS = { chromium: launchChromium, firefox: launchFirefox };

/** A throwaway browser profile with the built extension, in which every host is the sandbox. */
export class Driver {
  static async start(name: BrowserName, port: number, { headless = true } = {}): Promise<Driver> {
    if (!existsSync(join(EXTENSION_FOLDER, 'manifest.json'))) {
      throw new Error('The extension is not built. Run `npm run build` first.');
    }
    const profile = await mkdtemp(join(tmpdir(), `hedgerow-${name}-`));
    const launch = () => LAUNCHERS[name]({ port, profile, headless });
    const driver = new Driver(profile, launch, await launch());
    await driver.#awaitFirstRun();
    return driver;
  }

  #ownPage?: Page;

  private constructor(
    private readonly profile: string,
    private readonly launch: () => Promise<Launched>,
    private launched: Launched,
  ) {
    // On Ctrl-C, Puppeteer ends the browser and then the process, and `close` is never reached.
    process.once('exit', this.#removeProfile);
  }

  readonly #removeProfile = (): void => {
    process.off('exit', this.#removeProfile);
    rmSync(this.profile, { recursive: true, force: true, maxRetries: 5 });
  };

  get browser(): Browser {
    return this.launched.browser;
  }

  get origin(): string {
    return this.launched.origin;
  }

  /** Opens one of the extension's pages in a new tab. Firefox cannot reload one: open it again. */
  async open(path = 'dashboard.html'): Promise<Page> {
    const page = await this.#newPage();
    await this.launched.navigate(page, `${this.origin}/${path}`);
    await waitFor(`${path} to load`, () =>
      page.evaluate(
        (origin) => location.href.startsWith(origin) && document.readyState === 'complete',
        this.origin,
      ),
    );
    return page;
  }

  /** Opens a site's page in a new tab. */
  async visit(url: string): Promise<Page> {
    const page = await this.#newPage();
    await page.goto(url);
    // A stand-in that stores its login only after the page has loaded says so with this promise.
    await page.evaluate('window.loggingIn');
    return page;
  }

  /** Call before clicking a button that asks for hosts, such as `https://bsky.app/*`. */
  acceptPrompt(...patterns: string[]): Promise<void> {
    return this.launched.acceptPrompt(patterns);
  }

  /** Grants hosts outright, for a test that sends commands rather than clicking through. */
  async grant(...origins: string[]): Promise<void> {
    await this.acceptPrompt(...origins);
    const page = await this.#extensionPage();
    await page.bringToFront();
    // Browsers take the request only from a real click.
    const button = await page.evaluateHandle((origins) => {
      const element = document.body.appendChild(document.createElement('button'));
      element.style.cssText = 'position: fixed; inset: 0; width: 100%; height: 100%; z-index: 9999';
      element.addEventListener('click', () => {
        void chrome.permissions.request({ origins });
        element.remove();
      });
      return element;
    }, origins);
    await button.click();
    await waitFor(`the grant of ${origins.join(', ')}`, () =>
      page.evaluate((origins) => chrome.permissions.contains({ origins }), origins),
    );
  }

  async grantedHosts(): Promise<string[]> {
    const page = await this.#extensionPage();
    return page.evaluate(async () => (await chrome.permissions.getAll()).origins);
  }

  /** Sends a runtime message from an extension page, and returns the background's answer. */
  async send<Answer>(message: unknown): Promise<Answer> {
    const page = await this.#extensionPage();
    return (await page.evaluate((sent) => chrome.runtime.sendMessage(sent), message)) as Answer;
  }

  /** The rows of the extension's IndexedDB stores, by name: of all, or of `only` one. */
  async readStores(only?: string): Promise<Record<string, unknown[]>> {
    const page = await this.#extensionPage();
    return page.evaluate(async (only) => {
      const stores: Record<string, unknown[]> = {};
      for (const { name = '' } of await indexedDB.databases()) {
        const opening = indexedDB.open(name);
        await new Promise((resolve) => opening.addEventListener('success', resolve));
        for (const store of opening.result.objectStoreNames) {
          if (only && store !== only) continue;
          const reading = opening.result.transaction(store).objectStore(store).getAll();
          await new Promise((resolve) => reading.addEventListener('success', resolve));
          stores[store] = reading.result;
        }
        opening.result.close();
      }
      return stores;
    }, only);
  }

  async readStore<Row>(name: string): Promise<Row[]> {
    const rows = (await this.readStores(name))[name];
    if (!rows) throw new Error(`The extension has no store named "${name}".`);
    return rows as Row[];
  }

  async readContacts(): Promise<SourcedContact[]> {
    return fromBatches(await this.readStore('contacts'));
  }

  /** Ends the service worker or background page, whatever it is doing. A message wakes it. */
  stopBackground(): Promise<void> {
    return this.launched.stopBackground();
  }

  /** Loads the present build in place of the running one, and opens the dashboard where it was. */
  async reloadExtension(): Promise<void> {
    let place = `${this.origin}/dashboard.html`;
    // Firefox reports no address for an extension's page, so each page is asked.
    for (const page of await this.browser.pages()) {
      const address = await page.evaluate(() => location.href).catch(() => '');
      if (!address.startsWith(this.origin)) continue;
      if (address.includes('/dashboard.html#')) place = address;
      await page.close();
    }
    await this.browser.installExtension(EXTENSION_FOLDER);
    await (await this.open(place.slice(this.origin.length + 1))).bringToFront();
  }

  /** Quits the browser and starts it again on the same profile. Earlier pages are gone. */
  async restart(): Promise<void> {
    const hosts = await this.grantedHosts();
    await this.browser.close();
    this.#ownPage = undefined;
    this.launched = await this.launch();
    // Automation installs the extension anew at each start, and Chromium then forgets its grants.
    if (hosts.length > 0) await this.grant(...hosts);
  }

  async screenshot(page: Page, file: `${string}.png`): Promise<void> {
    await mkdir(dirname(file), { recursive: true });
    await page.bringToFront();
    await page.screenshot({ path: file, fullPage: true });
  }

  async close(): Promise<void> {
    if (this.browser.connected) await this.browser.close();
    this.#removeProfile();
  }

  /** Installing opens the dashboard, in any empty tab: also in one that a test has just made. */
  async #awaitFirstRun(): Promise<void> {
    const findIt = async (): Promise<Page | undefined> => {
      const pages = await this.browser.pages();
      const paths = await Promise.all(pages.map((page) => page.evaluate('location.pathname')));
      return pages[paths.indexOf('/dashboard.html')];
    };
    // A tab that is asked in the middle of that may never answer.
    this.#ownPage = await waitFor('the first run', () =>
      Promise.race([findIt(), sleep(5000, undefined)]),
    );
  }

  async #newPage(): Promise<Page> {
    const page = await this.browser.newPage();
    page.setDefaultTimeout(PATIENCE_MS);
    return page;
  }

  async #extensionPage(): Promise<Page> {
    if (!this.#ownPage || this.#ownPage.isClosed()) this.#ownPage = await this.open();
    return this.#ownPage;
  }
}
