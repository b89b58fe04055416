/** Real servers run as child processes, and start only when a test first asks for one. */
import type { ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import type { Packages } from './install.ts';

export interface RunningServer {
  controlUrl: string;
  stop(): Promise<void>;
}

/** The child's first message is its control address. */
export async function whenListening(
  { name }: Packages,
  child: ChildProcess,
): Promise<RunningServer> {
  const ended = once(child, 'exit');
  const controlUrl = await Promise.race([
    once(child, 'message').then(([url]) => String(url)),
    ended.then(() => undefined),
  ]);
  if (!controlUrl) throw new Error(`Starting ${name} failed. Its error is above.`);
  return {
    controlUrl,
    async stop() {
      child.kill();
      await ended;
    },
  };
}

/**
 * Points a setting, for this process and its children, at an address that starts the server when
 * it is first asked. Does nothing if the setting names a running server. Returns how to stop.
 */
export async function offerServer(
  setting: string,
  install: () => Promise<unknown>,
  launch: () => Promise<RunningServer>,
): Promise<() => Promise<void>> {
  if (process.env[setting]) return async () => {};
  await install();
  let server: Promise<RunningServer> | undefined;
  const doorbell = createServer((request, response) => {
    server ??= launch();
    server.then(
      ({ controlUrl }) => response.writeHead(307, { location: controlUrl + request.url }).end(),
      (error) => response.writeHead(500).end(String(error)),
    );
  });
  await once(doorbell.listen(0, '127.0.0.1'), 'listening');
  process.env[setting] = `http://127.0.0.1:${(doorbell.address() as AddressInfo).port}`;
  return async () => {
    doorbell.close().closeAllConnections();
    await server?.then(
      ({ stop }) => stop(),
      () => {},
    );
  };
}
