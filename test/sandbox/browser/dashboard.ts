import type { Page } from 'puppeteer-core';
import { hostsOf } from '../../../src/sites/hosts.ts';
import { siteById } from '../../../src/sites/index.ts';
import type { Job } from '../../../src/store/records.ts';
import type { StandIn } from '../stand-in.ts';
import { waitFor } from '../wait.ts';
import type { Driver } from './driver.ts';

/** Elements are named by their test ids, each inside the one before. */
function selector(ids: string[]): string {
  return ids.map((id) => `[data-testid="${id}"]`).join(' ');
}

/** Does the main job as a user does: with clicks and keys, on the extension's own pages. */
export class Dashboard {
  static async open(driver: Driver): Promise<Dashboard> {
    return new Dashboard(driver, await driver.open('dashboard.html#/sites'));
  }

  private constructor(
    private readonly driver: Driver,
    readonly page: Page,
  ) {}

  async click(...ids: string[]): Promise<void> {
    await this.#click(`${selector(ids)}:not([aria-disabled], :disabled)`);
  }

  async text(...ids: string[]): Promise<string> {
    const texts = await this.page.$$eval(selector(ids), (all) =>
      all.map((each) => each.textContent),
    );
    return texts.join('\n');
  }

  async goTo(page: string): Promise<void> {
    await this.click(`nav-${page}`);
    await this.page.waitForSelector(`${selector([`nav-${page}`])}[aria-current]`);
    await this.page.waitForSelector('main h1');
  }

  /** Turns on the account that is logged in at a site, and opts in where the site needs that. */
  async turnOn(id: string, server: StandIn): Promise<void> {
    const site = siteById(id);
    const { origin, host } = new URL(server.loginUrl);
    if (!site.signIn) await this.driver.acceptPrompt(...hostsOf(site, site.origin ?? origin));
    await this.goTo('sites');
    await this.click(`turn-on-${id}`);
    if (!site.origin) await this.#type('server', host);
    if (site.tokenPage) await this.#type('token', server.token ?? '');
    if (site.restricted) await this.click('opt-in');
    if (!site.origin || site.tokenPage || site.restricted) await this.click('turn-on-confirm');
    await server.signIn?.(this.driver.browser);

    await this.page.waitForSelector(
      `${selector([`account-${id}`])}, ${selector(['turn-on-problem'])}`,
    );
    const problem = await this.text('turn-on-problem');
    if (problem) throw new Error(`${site.name} could not be turned on: ${problem}`);
    await this.page.waitForSelector(selector(['turn-on-dialog']), { hidden: true });
    await this.idle();
  }

  /** Fills in an empty field of the user's profile, part by part. */
  async fillInField(field: string, parts: Record<string, string>): Promise<void> {
    await this.goTo('profile');
    await this.click(`field-${field}`, 'edit-field');
    for (const [part, text] of Object.entries(parts)) await this.#type(`part-${part}`, text);
    await this.click('save-field');
    await this.page.waitForSelector(selector(['save-field']), { hidden: true });
  }

  async addWebId(webId: string): Promise<void> {
    await this.goTo('people');
    await this.click('add-address');
    await this.#type('address', webId);
    await this.click('confirm-address');
    await this.page.waitForSelector(selector(['card-read']));
    await this.click('dialog-close');
  }

  /** Replaces the text of the rules, and asks to save it. */
  async writePolicy(text: string): Promise<void> {
    await this.goTo('rules');
    await this.click('rules-text-tab');
    const editor = await this.page.waitForSelector('.cm-content');
    await editor?.focus();
    const modifier = process.platform === 'darwin' ? 'Meta' : 'Control';
    await this.page.keyboard.down(modifier);
    await this.page.keyboard.press('a');
    await this.page.keyboard.up(modifier);
    // All at once, as a paste: typed key by key, a line break could accept a suggestion.
    await this.page.evaluate((pasted) => document.execCommand('insertText', false, pasted), text);
    await this.page.waitForSelector(selector(['policy-discard']));
    // The button moves down when the preview arrives above it.
    await this.page.waitForSelector(`${selector(['changes'])} [aria-busy="true"]`, {
      hidden: true,
    });
    await this.click('policy-save');
  }

  /** Saves rules and opens the review of what they would change. */
  async review(policy: string): Promise<void> {
    await this.writePolicy(policy);
    await this.click('to-review');
    await this.page.waitForSelector(selector(['review-page']));
  }

  /** Ticks all that the review offers to publish on a site. */
  async tickAll(site: string): Promise<void> {
    const ticks = selector([`review-${site}`, 'tick']);
    await this.page.waitForSelector(ticks);
    const unticked = `${ticks}:not(:checked)`;
    while (await this.page.$(unticked)) await this.#click(unticked);
  }

  /** Agrees to every list in the review, and applies what is ticked. */
  async apply(): Promise<void> {
    await this.page.waitForSelector(selector(['apply']));
    const unagreed = `${selector(['consent'])}:not(:checked, details:not([open]) *)`;
    while (await this.page.$(unagreed)) await this.#click(unagreed);
    await this.#startJob('apply');
  }

  async sync(site: string): Promise<void> {
    await this.goTo('sites');
    await this.#startJob(`account-${site}`, 'sync-now');
    await this.idle();
  }

  /** The verdict that the exposure page gives each thing on a site. */
  async exposure(site: string): Promise<Record<string, string>> {
    await this.goTo('exposure');
    await this.page.waitForSelector(selector(['grid']));
    const cells = await this.page.$$eval(`button[data-testid^="cell-${site}-"]`, (all) =>
      all.map(({ dataset }) => [dataset.testid?.split('-').at(-1), dataset.verdict]),
    );
    return Object.fromEntries(cells);
  }

  /** Waits until no job is under way. */
  async idle(timeoutMs?: number): Promise<void> {
    const isIdle = ({ state }: Job) => state !== 'queued' && state !== 'running';
    await waitFor('the jobs to end', async () => (await this.jobs()).every(isIdle), timeoutMs);
    await this.page.bringToFront();
    await this.page.waitForSelector(selector(['job-progress']), { hidden: true });
  }

  jobs(): Promise<Job[]> {
    return this.driver.readStore<Job>('jobs');
  }

  async #startJob(...ids: string[]): Promise<void> {
    const earlier = new Set((await this.jobs()).map(({ id }) => id));
    await this.click(...ids);
    await waitFor('a job to start', async () =>
      (await this.jobs()).some(({ id }) => !earlier.has(id)),
    );
  }

  async #click(css: string): Promise<void> {
    await this.page.bringToFront();
    const element = await this.page.waitForSelector(css);
    // At the window's edge, the bar with the Apply button may cover it.
    await element?.evaluate((node) =>
      node.scrollIntoView({ block: 'center', behavior: 'instant' }),
    );
    await this.page.locator(css).click();
  }

  async #type(id: string, text: string): Promise<void> {
    await this.click(id);
    await this.page.keyboard.type(text);
  }
}
