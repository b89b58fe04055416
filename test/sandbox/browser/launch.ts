import type { Browser, Page } from 'puppeteer-core';

export interface LaunchOptions {
  /** The port of the sandbox's front, where every host name leads. */
  port: number;
  profile: string;
  headless: boolean;
}

/** A running browser with the extension installed, and the steps that differ between browsers. */
export interface Launched {
  browser: Browser;
  /** The extension's origin, without a final slash. */
  origin: string;
  /** Starts loading one of the extension's pages. */
  navigate(page: Page, url: string): Promise<void>;
  /** Says yes in advance to the prompt for these hosts, which no test can click. */
  acceptPrompt(patterns: string[]): Promise<void>;
  stopBackground(): Promise<void>;
}
