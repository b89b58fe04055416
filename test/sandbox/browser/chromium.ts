import puppeteer from 'puppeteer-core';
import { EXTENSION_FOLDER } from '../../../scripts/build/files.ts';
import { PATIENCE_MS } from '../wait.ts';
import { ensureBrowser } from './find.ts';
import type { LaunchOptions, Launched } from './launch.ts';

declare const chrome: {
  developerPrivate: { addHostPermission(id: string, pattern: string): Promise<void> };
};

export async function launchChromium({
  port,
  profile,
  headless,
}: LaunchOptions): Promise<Launched> {
  const browser = await puppeteer.launch({
    executablePath: ensureBrowser('chromium'),
    userDataDir: profile,
    headless,
    pipe: true,
    enableExtensions: true,
    acceptInsecureCerts: true,
    defaultViewport: null,
    timeout: PATIENCE_MS,
    args: [
      `--host-resolver-rules=MAP *:443 127.0.0.1:${port}, MAP * ~NOTFOUND, EXCLUDE localhost`,
      '--ignore-certificate-errors',
      '--no-proxy-server',
      '--disable-background-networking',
      '--disable-component-update',
      '--disable-sync',
      '--disable-quic',
      '--disable-gpu',
      '--no-first-run',
      // Renderers that are started ahead of need take a third of a short test's time.
      '--disable-features=WebUIOmniboxPopup,WebUIOmniboxAimPopup,PreloadTopChromeWebUI,SpareRendererForSitePerProcess',
      // It holds for every window, and would make the guide's as wide as a site's.
      ...(headless ? ['--window-size=1280,900'] : []),
      // Chromium refuses to start as root otherwise.
      ...(process.getuid?.() === 0 ? ['--no-sandbox'] : []),
    ],
  });
  const id = await browser.installExtension(EXTENSION_FOLDER).catch(async (error) => {
    await browser.close();
    throw error;
  });
  const origin = `chrome-extension://${id}`;

  return {
    browser,
    origin,
    async navigate(page, url) {
      await page.goto(url);
    },
    async acceptPrompt(patterns) {
      const page = await browser.newPage();
      await page.goto('chrome://extensions');
      for (const pattern of patterns) {
        await page.evaluate(
          (...args) => chrome.developerPrivate.addHostPermission(...args),
          id,
          pattern,
        );
      }
      await page.close();
    },
    async stopBackground() {
      const target = await browser.waitForTarget(
        (candidate) => candidate.type() === 'service_worker' && candidate.url().startsWith(origin),
      );
      await (await target.worker())?.close();
    },
  };
}
