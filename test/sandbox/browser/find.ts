import { BROWSERS, findBrowser, type BrowserName } from '../../../src/cli/open/find.ts';
import { installFromDebian } from '../debian.ts';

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
