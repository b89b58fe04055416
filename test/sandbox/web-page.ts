/** What the stand-ins with pages share: the page's frame, cookies, and a record of every click. */
import { randomUUID } from 'node:crypto';

/** How a page looks in `changed` mode. */
export type PageChange = 'doubled' | 'gone' | 'language';

const CLICK_PATH = '/stand-in/click';

/** Names a click by the nearest `data-control`, else by its text. A label's own click is skipped. */
const RECORD_CLICKS = `addEventListener('click', ({ target }) => {
  if (target.closest('label') && !target.matches('input')) return;
  const name = target.closest('[data-control]')?.dataset.control ?? target.textContent.slice(0, 80);
  const request = new XMLHttpRequest();
  request.open('POST', '${CLICK_PATH}', false);
  request.send(name);
}, true);`;

const STYLE = `body { font: 16px system-ui; max-width: 40rem; margin: 0 auto; padding: 1rem }
  .stand-in { background: #fde68a; color: #000; padding: .5rem }
  label { display: flex; justify-content: space-between; gap: 1rem; padding: .5rem 0 }`;

export interface WebPage {
  title: string;
  body: string;
  /** The site's Content-Security-Policy. `{nonce}` stands for the nonce of the page's scripts. */
  csp: string;
  script?: string;
  /** Given to the script as the constant `data`. */
  data?: unknown;
  language?: string;
  status?: number;
}

export function webPage(page: WebPage): Response {
  const { title, body, csp, script = '', data = null, language = 'en', status } = page;
  const nonce = randomUUID();
  const json = JSON.stringify(data).replaceAll('<', '\\u003c');
  const html = `<!doctype html><html lang="${language}"><meta charset="utf-8">
    <title>${escapeHtml(title)}</title><link rel="icon" href="data:,"><style>${STYLE}</style>
    <p class="stand-in">This is a stand-in with sample data, not the real site.</p>${body}
    <script nonce="${nonce}">${RECORD_CLICKS}\nconst data = ${json};\n${script}</script></html>`;
  const headers = {
    'content-type': 'text/html; charset=utf-8',
    'content-security-policy': csp.replace('{nonce}', nonce),
    'cache-control': 'no-store',
  };
  return new Response(html, { status, headers });
}

/** Answers a page's report of a click and adds it to `clicks`. Gives nothing for other requests. */
export async function takeClick(request: Request, clicks: string[]): Promise<Response | undefined> {
  if (new URL(request.url).pathname !== CLICK_PATH) return undefined;
  clicks.push(await request.text());
  return new Response(null, { status: 204 });
}

export function cookieOf(request: Request, name: string): string | undefined {
  const pairs = request.headers.get('cookie')?.split('; ') ?? [];
  return pairs.find((pair) => pair.startsWith(`${name}=`))?.slice(name.length + 1);
}

export function redirect(location: string, cookies: string[] = []): Response {
  const headers = new Headers({ location });
  for (const cookie of cookies) headers.append('set-cookie', `${cookie}; Path=/; Secure`);
  return new Response(null, { status: 302, headers });
}

export function escapeHtml(text: string): string {
  return text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}
