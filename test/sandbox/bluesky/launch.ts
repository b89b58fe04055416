import { fork } from 'node:child_process';
import { once } from 'node:events';
import { cpSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { installBluesky, makeOpenFolder, SERVER_SOURCE } from './install.ts';

interface RunningServer {
  controlUrl: string;
  stop(): Promise<void>;
}

/** Starts the real Bluesky stack as a child process. It takes about 20 seconds. */
export async function launchBluesky(): Promise<RunningServer> {
  const installed = await installBluesky();
  // Inside the install, so that the script finds its packages. It deletes this folder as it ends.
  const scratch = makeOpenFolder(join(installed, 'run-'));
  cpSync(join(SERVER_SOURCE, 'main.js'), join(scratch, 'main.js'));
  const child = fork(join(scratch, 'main.js'), {
    execPath: join(installed, 'node_modules/node/bin/node'),
    execArgv: ['--no-warnings'],
    cwd: scratch,
    env: { PATH: `${process.env.PATH}:/usr/sbin:/sbin`, TMPDIR: scratch },
    stdio: ['ignore', 'ignore', 'inherit', 'ipc'],
  });
  const ended = once(child, 'exit');
  const controlUrl = await Promise.race([
    once(child, 'message').then(([url]) => String(url)),
    ended.then(() => undefined),
  ]);
  if (!controlUrl) throw new Error('The Bluesky server did not start. Its error is above.');
  return {
    controlUrl,
    async stop() {
      child.kill();
      await ended;
    },
  };
}

/**
 * Points HEDGEROW_BLUESKY, for this process and its children, at an address that starts the server
 * when it is first asked. Does nothing if the setting names a running server. Returns how to stop.
 */
export async function offerBluesky(): Promise<() => Promise<void>> {
  if (process.env.HEDGEROW_BLUESKY) return async () => {};
  await installBluesky();
  let server: Promise<RunningServer> | undefined;
  const doorbell = createServer((request, response) => {
    server ??= launchBluesky();
    server.then(
      ({ controlUrl }) => response.writeHead(307, { location: controlUrl + request.url }).end(),
      (error) => response.writeHead(500).end(String(error)),
    );
  });
  await once(doorbell.listen(0, '127.0.0.1'), 'listening');
  process.env.HEDGEROW_BLUESKY = `http://127.0.0.1:${(doorbell.address() as AddressInfo).port}`;
  return async () => {
    doorbell.close().closeAllConnections();
    await server?.then(
      ({ stop }) => stop(),
      () => {},
    );
  };
}
