import { once } from 'node:events';
import type { IncomingMessage, ServerResponse } from 'node:http';
import { createServer } from 'node:https';
import type { AddressInfo } from 'node:net';
import { buffer } from 'node:stream/consumers';
import { generate } from 'selfsigned';
import { ConnectionLost, type Network } from './network.ts';

export interface Front {
  port: number;
  close(): Promise<void>;
}

/** Makes a browser's request fail at once. After a plain hang-up it would quietly send it again. */
const NO_ANSWER = 'HTTP/1.1 502 Bad Gateway\r\nContent-Length: 0\r\nContent-Length: 1\r\n\r\n';

/** Serves a network over HTTPS on a free loopback port. Browsers send every host name here. */
export async function startFront(network: Network): Promise<Front> {
  const { private: key, cert } = await generate([{ name: 'commonName', value: 'sandbox.test' }], {
    keyType: 'ec',
    algorithm: 'sha256',
  });
  const server = createServer({ key, cert }, async (incoming, outgoing) => {
    try {
      await send(await network.fetch(await toRequest(incoming)), outgoing);
    } catch (error) {
      if (!(error instanceof ConnectionLost) && !incoming.readableAborted) {
        console.error(`The sandbox failed on ${incoming.headers.host}${incoming.url}`, error);
      }
      outgoing.socket?.end(NO_ANSWER);
    }
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return {
    port: (server.address() as AddressInfo).port,
    async close() {
      server.close().closeAllConnections();
      await once(server, 'close');
    },
  };
}

async function toRequest(incoming: IncomingMessage): Promise<Request> {
  const body = await buffer(incoming);
  return new Request(`https://${incoming.headers.host}${incoming.url}`, {
    method: incoming.method,
    headers: Object.entries(incoming.headers).map(([name, value]) => [name, String(value)]),
    body: body.length > 0 ? new Uint8Array(body) : undefined,
  });
}

async function send(response: Response, outgoing: ServerResponse): Promise<void> {
  const body = Buffer.from(await response.arrayBuffer());
  outgoing.writeHead(response.status, [...response.headers].flat()).end(body);
}
