import { fork } from 'node:child_process';
import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { installPackages, makeOpenFolder, sourceOf } from '../install.ts';
import { offerServer, whenListening, type RunningServer } from '../real-server.ts';
import { ensureNode, ensurePostgres } from './programs.ts';

const PACKAGES = {
  id: 'bluesky',
  source: 'bluesky/server',
  name: 'the Bluesky server',
  cost: '480 MB, a few minutes',
};

async function install(): Promise<{ packages: string; node: string; postgres: string }> {
  return {
    packages: await installPackages(PACKAGES),
    node: await ensureNode(),
    postgres: await ensurePostgres(),
  };
}

/** Starts the real Bluesky stack as a child process. It takes about 20 seconds. */
export async function launchBluesky(): Promise<RunningServer> {
  const { packages, node, postgres } = await install();
  // Inside the install, so that the script finds its packages. It deletes this folder as it ends.
  const scratch = makeOpenFolder(join(packages, 'run-'));
  for (const file of ['main.js', 'postgres.js']) {
    cpSync(join(sourceOf(PACKAGES), file), join(scratch, file));
  }
  const child = fork(join(scratch, 'main.js'), [postgres], {
    execPath: node,
    execArgv: ['--no-warnings'],
    cwd: scratch,
    env: { PATH: process.env.PATH, TMPDIR: scratch },
    stdio: ['ignore', 'ignore', 'inherit', 'ipc'],
  });
  return whenListening(PACKAGES, child);
}

export function offerBluesky(): Promise<() => Promise<void>> {
  return offerServer('HEDGEROW_BLUESKY', install, launchBluesky);
}
