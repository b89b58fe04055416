import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';

const BROWSERS = {
  chromium: {
    setting: 'HEDGEROW_CHROMIUM',
    debianPackage: 'chromium',
    commands: ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable'],
    elsewhere: [
      '/Applications/Chromium.app/Contents/MacOS/Chromium',
      '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
    ],
  },
  firefox: {
    setting: 'HEDGEROW_FIREFOX',
    debianPackage: 'firefox-esr',
    commands: ['firefox-esr', 'firefox'],
    elsewhere: ['/Applications/Firefox.app/Contents/MacOS/firefox'],
  },
};

export type BrowserName = keyof typeof BROWSERS;

/** The browsers to run in: both, or those that HEDGEROW_BROWSERS names. */
export function chosenBrowsers(): BrowserName[] {
  const known = Object.keys(BROWSERS);
  const names = (process.env.HEDGEROW_BROWSERS || known.join())
    .split(',')
    .map((name) => name.trim());
  const unknown = names.find((name) => !known.includes(name));
  if (unknown !== undefined) {
    throw new Error(`HEDGEROW_BROWSERS names "${unknown}". Use ${known.join(' or ')}.`);
  }
  return names as BrowserName[];
}

/** The browser's program, if its setting names one or it is installed. */
export function findBrowser(name: BrowserName): string | undefined {
  const { setting, commands, elsewhere } = BROWSERS[name];
  const chosen = process.env[setting];
  if (!chosen) return [...commands.flatMap(onPath), ...elsewhere].find(existsSync);
  const program = [chosen, ...onPath(chosen)].find(existsSync);
  if (!program) throw new Error(`${setting} names ${chosen}, which does not exist.`);
  return program;
}

/** The browser's program. With none, installs Debian's where that needs no password. */
export function ensureBrowser(name: BrowserName): string {
  const { setting, debianPackage } = BROWSERS[name];
  if (!findBrowser(name)) installFromDebian(debianPackage);
  const program = findBrowser(name);
  if (program) return program;
  throw new Error(
    `No ${name} was found. Install it (on Debian: sudo apt-get install ${debianPackage}), ` +
      `or set ${setting} to its program.`,
  );
}

function onPath(command: string): string[] {
  return (process.env.PATH ?? '').split(delimiter).map((folder) => join(folder, command));
}

function installFromDebian(debianPackage: string): void {
  if (!onPath('apt-get').some(existsSync)) return;
  console.log(`Installing ${debianPackage}…`);
  const aptGet = (...args: string[]) => {
    const command = ['DEBIAN_FRONTEND=noninteractive', 'apt-get', '-qq', ...args];
    if (process.getuid?.() === 0) spawnSync('env', command, { stdio: 'inherit' });
    else spawnSync('sudo', ['--non-interactive', 'env', ...command], { stdio: 'inherit' });
  };
  aptGet('update');
  aptGet('install', '--yes', '--no-install-recommends', debianPackage);
}
