/** A made-up web behind a `fetch` that records its calls and can open no connection. */

export const BOB = 'https://bob.example/card#me';

export function turtle(statements) {
  return `@prefix foaf: <http://xmlns.com/foaf/0.1/>. @prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#>.
    @prefix pim: <http://www.w3.org/ns/pim/space#>. ${statements}`;
}

/** A page is its text, or a function that answers for it. */
export function recordingWeb(pages = {}) {
  const calls = [];
  async function fetch(url, init) {
    calls.push({ url, ...init });
    const page = pages[url];
    if (typeof page === 'function') return page(init);
    const headers = { 'content-type': 'text/turtle' };
    return page === undefined ? new Response('', { status: 404 }) : new Response(page, { headers });
  }
  return { pages, calls, fetch, called: () => calls.map(({ url }) => url) };
}

export const status = (code, headers) => () => new Response(null, { status: code, headers });

export const never = ({ signal }) =>
  new Promise((_, reject) => signal.addEventListener('abort', () => reject(signal.reason)));

export const stalling = () => new Response(new ReadableStream());

export const endless = () =>
  new Response(new ReadableStream({ pull: (stream) => stream.enqueue(new Uint8Array(2 ** 16)) }), {
    headers: { 'content-length': '10' },
  });
