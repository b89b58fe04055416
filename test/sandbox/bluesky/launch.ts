import { fork } from 'node:child_process';
import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { installServer, makeOpenFolder, sourceOf } from '../install.ts';
import { offerServer, whenListening, type RunningServer } from '../real-server.ts';

const PACKAGES = {
  id: 'bluesky',
  name: 'Bluesky',
  cost: '730 MB, a few minutes',
  // They put the server's own Node and the Postgres programs in place.
  needsInstallScripts: true,
};

/** Starts the real Bluesky stack as a child process. It takes about 20 seconds. */
export async function launchBluesky(): Promise<RunningServer> {
  const installed = await installServer(PACKAGES);
  // Inside the install, so that the script finds its packages. It deletes this folder as it ends.
  const scratch = makeOpenFolder(join(installed, 'run-'));
  cpSync(join(sourceOf(PACKAGES), 'main.js'), join(scratch, 'main.js'));
  const child = fork(join(scratch, 'main.js'), {
    execPath: join(installed, 'node_modules/node/bin/node'),
    execArgv: ['--no-warnings'],
    cwd: scratch,
    env: { PATH: `${process.env.PATH}:/usr/sbin:/sbin`, TMPDIR: scratch },
    stdio: ['ignore', 'ignore', 'inherit', 'ipc'],
  });
  return whenListening(PACKAGES, child);
}

export function offerBluesky(): Promise<() => Promise<void>> {
  return offerServer('HEDGEROW_BLUESKY', PACKAGES, launchBluesky);
}
