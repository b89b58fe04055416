import type { StandIn } from './stand-in.ts';

export interface LoggedRequest {
  method: string;
  url: URL;
  headers: Headers;
  body: string;
}

/** Answers in the site's place. `pass` hands the request on to the site. To throw is to hang up. */
export type Fault = (pass: () => Promise<Response>) => Response | Promise<Response>;

export type RequestFilter = (request: LoggedRequest) => boolean;

/** What a client sees of a server that is down: no answer at all. */
export class ConnectionLost extends TypeError {}

/** Routes requests to the sites by host name, keeps a log of them, and injects faults. */
export class Network {
  /** Every request to a site, oldest first. */
  readonly requests: LoggedRequest[] = [];
  /** Requests to hosts that no site answers for. */
  readonly strays: LoggedRequest[] = [];
  readonly #sites = new Map<string, Pick<StandIn, 'handle'>>();
  readonly #faults = new Set<{ host: string; fault: Fault; only: RequestFilter }>();

  /** Takes the place of whatever answered for the same hosts before. */
  add<Site extends Pick<StandIn, 'hosts' | 'handle'>>(site: Site): Site {
    for (const host of site.hosts) this.#sites.set(host, site);
    return site;
  }

  /** Puts a fault in front of a host, until the returned function is called. */
  inject(host: string, fault: Fault, only: RequestFilter = () => true): () => void {
    const entry = { host, fault, only };
    this.#faults.add(entry);
    return () => void this.#faults.delete(entry);
  }

  /** Forgets the log and every fault. */
  reset(): void {
    this.requests.length = 0;
    this.strays.length = 0;
    this.#faults.clear();
  }

  /** A `fetch` that needs no socket. It keeps no cookies and follows no redirects. */
  readonly fetch = async (input: RequestInfo | URL, init?: RequestInit): Promise<Response> => {
    const request = new Request(input, init);
    const { method, headers } = request;
    const url = new URL(request.url);
    const logged = { method, url, headers, body: await request.clone().text() };
    const site = this.#sites.get(url.hostname);
    if (!site) {
      this.strays.push(logged);
      throw new ConnectionLost(`No site in the sandbox answers for ${url.hostname}.`);
    }
    this.requests.push(logged);
    const pass = async () => site.handle(request);
    const injected = [...this.#faults].find(
      ({ host, only }) => host === url.hostname && only(logged),
    );
    return injected ? injected.fault(pass) : pass();
  };
}
