import { fork } from 'node:child_process';
import { join } from 'node:path';
import { installPackages, sourceOf } from '../install.ts';
import { offerServer, whenListening, type RunningServer } from '../real-server.ts';
import { POD_HOSTS } from './servers.ts';

const PACKAGES = {
  id: 'solid',
  source: 'solid/server',
  name: 'the Solid server',
  cost: '105 MB, about a minute',
};

/** Starts both Solid servers in one child process. */
export async function launchSolid(): Promise<RunningServer> {
  const child = fork(join(sourceOf(PACKAGES), 'main.js'), [JSON.stringify(POD_HOSTS)], {
    execArgv: ['--no-warnings'],
    cwd: await installPackages(PACKAGES),
    env: {},
    stdio: ['ignore', 'ignore', 'inherit', 'ipc'],
  });
  return whenListening(PACKAGES, child);
}

export function offerSolid(): Promise<() => Promise<void>> {
  return offerServer('HEDGEROW_SOLID', () => installPackages(PACKAGES), launchSolid);
}
