/** Runs in the page's own world. It sees the named responses go by, and changes none of them. */
import { CAPTURE_EVENT, MAX_CAPTURE } from './watch.ts';
import type { Capture, WatchedRequest } from './watch.ts';

type Report = (body: string) => void;

export function watchRequests(watched: WatchedRequest[]): void {
  /** How to report this request's response, if it is one of the named. */
  function reporterFor(address: string | URL, sent: unknown): Report | undefined {
    const url = URL.parse(address, location.href);
    if (!url) return undefined;
    const form = typeof sent === 'string' || sent instanceof URLSearchParams ? sent : '';
    const field = (key: string): string | null =>
      url.searchParams.get(key) ?? new URLSearchParams(form).get(key);
    const match = watched.find(
      ({ url: pattern, page, having = {} }) =>
        pattern.test(url.origin + url.pathname) &&
        (page?.test(location.pathname) ?? true) &&
        Object.entries(having).every(([key, value]) => field(key) === value),
    );
    if (!match) return undefined;
    const { name, keep = [] } = match;
    const fields = Object.fromEntries(keep.map((key) => [key, field(key) ?? '']));
    return (body) => {
      if (body.length > MAX_CAPTURE) return;
      const capture: Capture = { kind: 'response', name, path: url.pathname, fields, body };
      document.dispatchEvent(new CustomEvent(CAPTURE_EVENT, { detail: JSON.stringify(capture) }));
    };
  }

  watchXhr(reporterFor);
  watchFetch(reporterFor);
}

type ReporterFor = (address: string | URL, sent: unknown) => Report | undefined;

function watchXhr(reporterFor: ReporterFor): void {
  const addresses = new WeakMap<XMLHttpRequest, string | URL>();
  const { prototype } = XMLHttpRequest;
  prototype.open = new Proxy(prototype.open, {
    apply(open, request: XMLHttpRequest, args) {
      addresses.set(request, args[1]);
      return Reflect.apply(open, request, args);
    },
  });
  prototype.send = new Proxy(prototype.send, {
    apply(send, request: XMLHttpRequest, args) {
      const report = reporterFor(addresses.get(request) ?? '', args[0]);
      const onEnd = (): void => {
        const { status, response, responseType } = request;
        if (status !== 200) return;
        if (responseType === 'json') report?.(JSON.stringify(response));
        else if (typeof response === 'string') report?.(response);
      };
      if (report) request.addEventListener('loadend', onEnd, { once: true });
      return Reflect.apply(send, request, args);
    },
  });
}

function watchFetch(reporterFor: ReporterFor): void {
  window.fetch = new Proxy(window.fetch, {
    apply(fetch, self, args: Parameters<typeof window.fetch>) {
      const [input, init] = args;
      const answer: Promise<Response> = Reflect.apply(fetch, self, args);
      const report = reporterFor(input instanceof Request ? input.url : input, init?.body);
      if (report) {
        answer
          .then(
            async (response) => response.status === 200 && report(await response.clone().text()),
          )
          .catch(() => {
            // The page hears of its own failure through `answer`.
          });
      }
      return answer;
    },
  });
}
