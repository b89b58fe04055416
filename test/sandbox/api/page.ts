import { cookieOf, escapeHtml, redirect, webPage, type WebPage } from '../web-page.ts';

const CSP =
  "default-src 'self'; script-src 'nonce-{nonce}'; style-src 'unsafe-inline'; img-src data:";

/** A page of a site that is worked through its API: its markers, and what the server holds. */
export function statePage(title: string, state: unknown, page: Partial<WebPage>): Response {
  const shown = `<pre>${escapeHtml(JSON.stringify(state ?? 'Logged out', undefined, 2))}</pre>`;
  return webPage({ ...page, title, csp: CSP, body: `<h1>${title}</h1>${page.body ?? ''}${shown}` });
}

export function logInAndGoTo(path: string, session: string): Response {
  return redirect(path, [`session=${session}; HttpOnly`]);
}

export function sessionOf(request: Request): string | undefined {
  return cookieOf(request, 'session');
}

export function bearerOf(request: Request): string | undefined {
  return request.headers.get('authorization')?.replace(/^Bearer /, '');
}

/** What `changed` mode does to an API: these fields get another name, in and out. */
export function renamed<Data>(data: Data, names: string[]): Data {
  const fields = new RegExp(`"(${names.join('|')})":`, 'g');
  return JSON.parse(JSON.stringify(data).replace(fields, '"$1_v2":'));
}

/** Copies the keys that a request has. All others are dropped without a word. */
export function assign<Target extends object>(
  target: Target,
  body: object,
  keys: (keyof Target)[],
) {
  const sent = Object.entries(body).filter(([key]) => keys.includes(key as keyof Target));
  Object.assign(target, Object.fromEntries(sent));
}
