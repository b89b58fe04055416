import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { BROWSERS, findBrowser, onPath, type BrowserName } from '../../../src/cli/open/find.ts';

export { chosenBrowsers, findBrowser, type BrowserName } from '../../../src/cli/open/find.ts';

const DEBIAN_PACKAGES = { chromium: 'chromium', firefox: 'firefox-esr' };

/** The browser's program. With none, installs Debian's where that needs no password. */
export function ensureBrowser(name: BrowserName): string {
  const [{ setting }, debianPackage] = [BROWSERS[name], DEBIAN_PACKAGES[name]];
  if (!findBrowser(name)) installFromDebian(debianPackage);
  const program = findBrowser(name);
  if (program) return program;
  throw new Error(
    `No ${name} was found. Install it (on Debian: sudo apt-get install ${debianPackage}), ` +
      `or set ${setting} to its program.`,
  );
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
