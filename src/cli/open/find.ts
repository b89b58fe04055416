import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';

export const BROWSERS = {
  chromium: {
    setting: 'HEDGEROW_CHROMIUM',
    commands: [
      'chromium',
      'chromium-browser',
      'google-chrome',
      'google-chrome-stable',
      'microsoft-edge',
    ],
    onMac: ['Chromium', 'Google Chrome', 'Microsoft Edge'].map(
      (name) => `${name}.app/Contents/MacOS/${name}`,
    ),
    onWindows: ['Google/Chrome/Application/chrome.exe', 'Microsoft/Edge/Application/msedge.exe'],
  },
  firefox: {
    setting: 'HEDGEROW_FIREFOX',
    commands: ['firefox-esr', 'firefox'],
    onMac: ['Firefox.app/Contents/MacOS/firefox'],
    onWindows: ['Mozilla Firefox/firefox.exe'],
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
  const { setting, commands, onMac, onWindows } = BROWSERS[name];
  const chosen = process.env[setting];
  if (chosen) {
    const program = [chosen, ...onPath(chosen)].find(existsSync);
    if (!program) throw new Error(`${setting} names ${chosen}, which does not exist.`);
    return program;
  }
  const windowsFolders = ['PROGRAMFILES', 'PROGRAMFILES(X86)', 'LOCALAPPDATA'].flatMap(
    (variable) => process.env[variable] ?? [],
  );
  return [
    ...commands.flatMap(onPath),
    ...onMac.map((path) => join('/Applications', path)),
    ...onWindows.flatMap((path) => windowsFolders.map((folder) => join(folder, path))),
  ].find(existsSync);
}

export function onPath(command: string): string[] {
  return (process.env.PATH ?? '').split(delimiter).map((folder) => join(folder, command));
}
