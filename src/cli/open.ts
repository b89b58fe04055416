import { cpSync, existsSync, mkdirSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { readdir } from 'node:fs/promises';
import { homedir } from 'node:os';
import { join, resolve } from 'node:path';
import { Command, Option } from 'commander';
import { built } from './built.ts';
import { openChromium } from './open/chromium.ts';
import { BROWSERS, chosenBrowsers, findBrowser, type BrowserName } from './open/find.ts';
import { openFirefox } from './open/firefox.ts';

const OPENERS = { chromium: openChromium, firefox: openFirefox };

/** Marks a folder as ours, and says for which browser. */
const MARK = 'hedgerow-profile';

interface Options {
  browser?: BrowserName;
  profile?: string;
}

function dataFolder(): string {
  const { XDG_DATA_HOME, LOCALAPPDATA } = process.env;
  if (XDG_DATA_HOME) return XDG_DATA_HOME;
  if (process.platform === 'win32' && LOCALAPPDATA) return LOCALAPPDATA;
  const usual = process.platform === 'darwin' ? 'Library/Application Support' : '.local/share';
  return join(homedir(), usual);
}

function folderFor(name: BrowserName, { profile }: Options): string {
  return resolve(profile ?? join(dataFolder(), 'hedgerow', name));
}

/** A browser that has been used comes first, so that installing another one hides no data. */
function chooseBrowser(options: Options): [name: BrowserName, program: string] {
  const names = options.browser ? [options.browser] : chosenBrowsers();
  const used = names.filter((name) =>
    existsSync(join(folderFor(name, options), `${MARK}-${name}`)),
  );
  for (const name of [...used, ...names]) {
    const program = findBrowser(name);
    if (program) return [name, program];
  }
  const settings = names.map((name) => BROWSERS[name].setting).join(' or ');
  throw new Error(
    `No ${names.join(' or ')} was found. Install one, or set ${settings} to its program.`,
  );
}

/** We change the profile's settings and replace a folder in it, so it must not be anyone else's. */
async function claim(folder: string, name: BrowserName): Promise<void> {
  const mark = `${MARK}-${name}`;
  mkdirSync(folder, { recursive: true, mode: 0o700 });
  const entries = await readdir(folder);
  if (entries.length > 0 && !entries.includes(mark)) {
    throw new Error(`${folder} is neither empty nor a profile that Hedgerow made for ${name}.`);
  }
  writeFileSync(join(folder, mark), '');
}

/** Chromium files an extension's data under its path, which must outlast an update of the package. */
function copyExtension(source: string, folder: string): string {
  const copy = join(realpathSync(folder), 'hedgerow-extension');
  rmSync(copy, { recursive: true, force: true });
  cpSync(source, copy, { recursive: true });
  return copy;
}

export const open = new Command('open')
  .description('start your browser with the extension, in a profile that keeps its data')
  .addOption(new Option('--browser <name>', 'which browser').choices(Object.keys(BROWSERS)))
  .option('--profile <folder>', 'where to keep the profile')
  .action(async (options: Options) => {
    const source = built('extension');
    const [name, program] = chooseBrowser(options);
    const profile = folderFor(name, options);
    await claim(profile, name);
    console.log(`Starting ${program}. Its logins and Hedgerow's data are kept in ${profile}`);
    await OPENERS[name]({ program, profile, extension: copyExtension(source, profile) });
  });
