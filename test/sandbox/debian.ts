import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { onPath } from '../../src/cli/open/find.ts';

/** Tries only where that needs no password. The caller looks again for what it wanted. */
export function installFromDebian(debianPackage: string): void {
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
