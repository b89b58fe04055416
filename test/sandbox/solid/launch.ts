import { fork } from 'node:child_process';
import { join } from 'node:path';
import { installServer, sourceOf } from '../install.ts';
import { offerServer, whenListening, type RunningServer } from '../real-server.ts';
import { POD_HOSTS } from './servers.ts';

const PACKAGES = {
  id: 'solid',
  name: 'Solid',
  cost: '105 MB, about a minute',
  needsInstallScripts: false,
};

/** Starts both Solid servers in one child process. */
export async function launchSolid(): Promise<RunningServer> {
  const child = fork(join(sourceOf(PACKAGES), 'main.js'), [JSON.stringify(POD_HOSTS)], {
    execArgv: ['--no-warnings'],
    cwd: await installServer(PACKAGES),
    env: {},
    stdio: ['ignore', 'ignore', 'inherit', 'ipc'],
  });
  return whenListening(PACKAGES, child);
}

export function offerSolid(): Promise<() => Promise<void>> {
  return offerServer('HEDGEROW_SOLID', PACKAGES, launchSolid);
}
