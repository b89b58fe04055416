import type { Page as BrowserPage } from 'puppeteer-core';
import type { Page, SiteEnv } from '../../../src/sites/site.ts';
import type { Network } from '../network.ts';

/** Chromium drops an object's null fields on their way into a page. */
function withoutNulls(_: string, value: unknown): unknown {
  return value ?? undefined;
}

/** Lets a test run one site's code against a real tab, with no job runner in between. */
export function tabEnv(tab: BrowserPage, origin: string, network: Network): SiteEnv {
  const page: Page = {
    run: (probe, ...args) => tab.evaluate(`(${probe})(...${JSON.stringify(args, withoutNulls)})`),
  };
  return {
    origin,
    page: async () => page,
    async visit(url) {
      await tab.goto(url);
      return page;
    },
    fetch: network.fetch,
    sleep: async () => {},
    progress() {},
    recall: async () => undefined,
    remember: async () => {},
  };
}
