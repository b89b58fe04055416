/** Two calls of Firefox's remote debugging protocol. web-ext has them, but is far too large to depend on. */
import { once } from 'node:events';
import { connect, type Socket } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';

const STARTING_MS = 120_000;

interface Packet {
  from: string;
  /** Only events have one. */
  type?: string;
  error?: string;
  message?: string;
  addonsActor?: string;
}

/** `address` is a port on loopback, or the path of a socket. */
export async function installTemporarily(
  address: number | string,
  addonPath: string,
  closed: AbortSignal,
): Promise<void> {
  const socket = await connectWhenUp(address, closed);
  const packets = packetsFrom(socket);

  async function answerFrom(actor: string): Promise<Packet> {
    for (;;) {
      const { value: packet } = await packets.next();
      if (!packet) throw new Error('Firefox closed the connection.');
      if (packet.from !== actor || packet.type) continue;
      if (packet.error) throw new Error(packet.message ?? packet.error);
      return packet;
    }
  }

  function call(to: string, request: object): Promise<Packet> {
    const json = JSON.stringify({ to, ...request });
    socket.write(`${Buffer.byteLength(json)}:${json}`);
    return answerFrom(to);
  }

  try {
    await answerFrom('root'); // The greeting.
    const { addonsActor = '' } = await call('root', { type: 'getRoot' });
    await call(addonsActor, { type: 'installTemporaryAddon', addonPath });
  } finally {
    socket.destroy();
  }
}

async function connectWhenUp(address: number | string, signal: AbortSignal): Promise<Socket> {
  const deadline = Date.now() + STARTING_MS;
  while (Date.now() < deadline) {
    const socket = typeof address === 'number' ? connect(address, '127.0.0.1') : connect(address);
    try {
      await once(socket, 'connect');
      return socket;
    } catch {
      await sleep(200, undefined, { signal });
    }
  }
  throw new Error("Firefox's debugger did not start. Is this profile open already?");
}

/** Each packet is its length in bytes, a colon, and JSON. */
async function* packetsFrom(socket: Socket): AsyncGenerator<Packet, undefined> {
  let bytes = Buffer.alloc(0);
  for await (const chunk of socket) {
    bytes = Buffer.concat([bytes, chunk]);
    for (let colon = bytes.indexOf(':'); colon > 0; colon = bytes.indexOf(':')) {
      const end = colon + 1 + Number(bytes.subarray(0, colon).toString());
      if (bytes.length < end) break;
      yield JSON.parse(bytes.subarray(colon + 1, end).toString()) as Packet;
      bytes = bytes.subarray(end);
    }
  }
}
