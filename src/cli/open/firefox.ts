import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createServer, type AddressInfo } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { installTemporarily } from './firefox-debugger.ts';
import { runUntilClosed, type Launch } from './run.ts';

const PREFERENCES = {
  // An unsigned add-on is removed at exit. With these its data stays, as a signed one's does.
  'extensions.webextensions.keepStorageOnUninstall': true,
  'extensions.webextensions.keepUuidOnUninstall': true,
  // Only the debugger can load one.
  'devtools.debugger.remote-enabled': true,
  'devtools.chrome.enabled': true,
  'devtools.debugger.prompt-connection': false,
  'browser.shell.checkDefaultBrowser': false,
};

export async function openFirefox({ program, profile, extension }: Launch): Promise<void> {
  setPreferences(join(profile, 'user.js'));
  // Only this user can enter the folder, and so reach the debugger. Windows has only ports.
  const folder = mkdtempSync(join(tmpdir(), 'hedgerow-'));
  try {
    const address = process.platform === 'win32' ? await freePort() : join(folder, 'debugger');
    const args = ['--profile', profile, '--no-remote', '--start-debugger-server', String(address)];
    if (process.platform === 'win32') args.push('--wait-for-browser');
    const browser = spawn(program, args, { stdio: ['ignore', 'ignore', 'pipe'] });
    await runUntilClosed(browser, (closed) => installTemporarily(address, extension, closed));
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

/** The user's own lines stay. */
function setPreferences(file: string): void {
  const present = existsSync(file) ? readFileSync(file, 'utf8').split('\n').filter(Boolean) : [];
  const ours = Object.entries(PREFERENCES).map(([key, value]) => `user_pref("${key}", ${value});`);
  writeFileSync(
    file,
    `${[...present.filter((line) => !ours.includes(line)), ...ours].join('\n')}\n`,
  );
}

async function freePort(): Promise<number> {
  const probe = createServer();
  await once(probe.listen(0, '127.0.0.1'), 'listening');
  const { port } = probe.address() as AddressInfo;
  await once(probe.close(), 'close');
  return port;
}
