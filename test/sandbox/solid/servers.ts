import { once } from 'node:events';
import { request as send, type IncomingMessage } from 'node:http';
import { buffer } from 'node:stream/consumers';

/** By the language of their access rules. */
export const POD_HOSTS = { wac: 'pods.example.org', acp: 'pods.example.net' };

export type RuleLanguage = keyof typeof POD_HOSTS;

const HOP_HEADERS = /^(connection|keep-alive|transfer-encoding|content-length)$/;

/** The way to the two running servers, past the sandbox's log and faults. */
export class PodServers {
  static async connect(): Promise<PodServers> {
    const control = process.env.HEDGEROW_SOLID;
    if (!control) throw new Error('No Solid server is on offer. Is this test in test/browser?');
    const response = await fetch(control);
    if (!response.ok) throw new Error(await response.text());
    const { ports, serial } = await response.json();
    return new PodServers(ports, serial);
  }

  private constructor(
    private readonly ports: Record<string, number>,
    /** Another number for each caller, to keep the names of their pods apart. */
    readonly serial: number,
  ) {}

  readonly fetch = async (input: RequestInfo | URL, init?: RequestInit): Promise<Response> => {
    const request = new Request(input, init);
    const { host, pathname, search } = new URL(request.url);
    const port = this.ports[host];
    if (!port) throw new Error(`${host} is none of the sandbox's Solid servers.`);
    const body = Buffer.from(await request.arrayBuffer());
    const outgoing = send({
      host: '127.0.0.1',
      port,
      method: request.method,
      path: pathname + search,
      headers: { ...Object.fromEntries(endToEnd([...request.headers])), host },
    }).end(body.length > 0 ? body : undefined);
    const [incoming] = (await once(outgoing, 'response')) as [IncomingMessage];
    const answer = await buffer(incoming);
    const headers = Object.entries(incoming.headersDistinct).flatMap(([name, values = []]) =>
      values.map((value): [string, string] => [name, value]),
    );
    return new Response(answer.length > 0 ? new Uint8Array(answer) : null, {
      status: incoming.statusCode,
      headers: endToEnd(headers),
    });
  };
}

function endToEnd(headers: [string, string][]): [string, string][] {
  return headers.filter(([name]) => !HOP_HEADERS.test(name));
}
