/** A session that reads and writes through the site's own settings pages. */
import type { Target } from '../../plan/site-state.ts';
import { SiteError } from '../site-error.ts';
import type { Account, Page, Session, SettingsRead, SiteEnv, Values, Write } from '../site.ts';
import type { Control, PageSetting } from './control.ts';
import { choose, readControls } from './operate.ts';
import { Tab } from './tab.ts';
import type { Stops } from './tab.ts';

export interface SettingsPages {
  settings: PageSetting[];
  stops: Stops;
  /** Who is logged in on this page. Throws `signed_out`. */
  identify(page: Page): Promise<Account>;
  /** Values in the data that a page came with. They serve where a control is not understood. */
  carried?(page: Page): Promise<Values>;
}

type Placed = PageSetting & { control: Control; page: string };

export async function openAssisted(env: SiteEnv, pages: SettingsPages): Promise<Session> {
  return new AssistedSession(env, pages, await pages.identify(await env.page()));
}

class AssistedSession implements Session {
  readonly account: Account;
  readonly #env: SiteEnv;
  readonly #pages: SettingsPages;
  readonly #placed: Placed[];
  #lastLoaded: Tab | undefined;
  /** The page just read. A write goes on there, rather than loading it once more. */
  #untouched: { place: string; tab: Tab } | undefined;

  constructor(env: SiteEnv, pages: SettingsPages, account: Account) {
    this.account = account;
    this.#env = env;
    this.#pages = pages;
    this.#placed = pages.settings.filter((each): each is Placed => !!each.control && !!each.page);
  }

  async currentAccount(): Promise<string> {
    return (await this.#pages.identify(this.#lastLoaded?.page ?? (await this.#env.page()))).id;
  }

  async readSettings(): Promise<SettingsRead> {
    const { values, workable } = await this.#read(this.#placed);
    const unwritable = this.#pages.settings
      .filter(({ id, mode }) => mode === 'assisted' && !workable.includes(id))
      .map(({ id }) => id);
    return { values, unwritable };
  }

  async read(targets: Target[]): Promise<Values> {
    const wanted = this.#placed.filter(({ id }) => targets.some(({ setting }) => setting === id));
    return (await this.#read(wanted)).values;
  }

  async write(writes: Write[]): Promise<void> {
    for (const { target, before, after } of writes) {
      const setting = this.#placed.find(({ id }) => id === target.setting);
      const option = setting?.options.find(({ id }) => id === after.option);
      if (setting?.mode !== 'assisted' || option?.guided || after.members) {
        throw new SiteError('changed', 'This change can only be made with the guide.');
      }
      const open = this.#untouched?.place === placeOf(setting) ? this.#untouched.tab : undefined;
      const tab = open ?? (await this.#reach(setting));
      this.#untouched = undefined;
      if (!tab) throw new SiteError('changed', 'The way to the setting was not found.');
      const step = { before: before.option, after: after.option };
      await choose(tab, setting.control, step, () => this.#checkAccount(tab));
    }
  }

  /** Loads each page once, however many of the settings it holds. */
  async #read(settings: Placed[]): Promise<{ values: Values; workable: string[] }> {
    const values: Values = {};
    const workable: string[] = [];
    for (const place of new Set(settings.map(placeOf))) {
      const here = settings.filter((setting) => placeOf(setting) === place);
      const tab = await this.#reach(here[0]!);
      if (!tab) continue;
      const controls = here.map(({ control }) => control);
      const shown = await readControls(tab, controls);
      const carried = await this.#pages.carried?.(tab.page);
      await this.#checkAccount(tab);
      for (const [index, { id }] of here.entries()) {
        const value = shown[index];
        if (value) values[id] = { option: value.option };
        else if (carried?.[id]) values[id] = carried[id];
        if (value && !value.locked) workable.push(id);
      }
      this.#untouched = { place, tab };
    }
    return { values, workable };
  }

  async #reach({ page, control }: Placed): Promise<Tab | undefined> {
    this.#untouched = undefined;
    const tab = await Tab.load(this.#env, page, this.#pages.stops);
    this.#lastLoaded = tab;
    return (await tab.follow(control.via)) ? tab : undefined;
  }

  async #checkAccount(tab: Tab): Promise<void> {
    const { id } = await this.#pages.identify(tab.page);
    if (id !== this.account.id) throw new SiteError('account_switched');
  }
}

function placeOf({ page, control }: Placed): string {
  return JSON.stringify([page, control.via]);
}
