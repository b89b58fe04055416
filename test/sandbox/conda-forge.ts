import { spawnSync } from 'node:child_process';
import { existsSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { onPath } from '../../src/cli/open/find.ts';
import { cacheFolder } from './install.ts';

/** The folder of a package's programs, if the cache has it or `micromamba` can install it there. */
export function fromCondaForge(name: string, version: number): string | undefined {
  const folder = join(cacheFolder(), `conda-forge-${name}-${version}`);
  // Its programs remember where they were installed, so it cannot be drafted under another name.
  const mark = join(folder, 'installed');
  if (!existsSync(mark)) {
    const micromamba = onPath('micromamba').find(existsSync);
    if (!micromamba) return undefined;
    console.log(`Installing conda-forge's ${name} ${version} into ${folder}…`);
    rmSync(folder, { recursive: true, force: true });
    const flags = ['--yes', '--quiet', '--override-channels', '--channel=conda-forge'];
    const args = ['create', ...flags, `--prefix=${folder}`, `${name}=${version}`];
    if (spawnSync(micromamba, args, { stdio: 'inherit' }).status !== 0) return undefined;
    writeFileSync(mark, '');
  }
  return join(folder, 'bin');
}
