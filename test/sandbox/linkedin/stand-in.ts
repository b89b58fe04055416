/** A stand-in for LinkedIn, written from public clients and from recordings of its pages. */
import { MORE_BUTTON, numberOf, pagedList, PageSite } from '../page-site/stand-in.ts';
import { SAMPLE_PEOPLE, SAMPLE_TIES } from '../sample-people.ts';
import type { SampleName } from '../sample-people.ts';
import { cookieOf } from '../web-page.ts';
import { draw, PAGES } from './pages.ts';

const CSRF = 'ajax:0123456789';

/** The real page loads ten rows at a time. */
const PAGE_SIZE = 2;

const LOAD_ROWS = `async (start = 0, list) => {
  const { rows, next } = await (await fetch('/stand-in/rows?start=' + start)).json();
  list.insertAdjacentHTML('beforeend', rows);
  return next;
}`;

export class LinkedInStandIn extends PageSite {
  connections: SampleName[] = ['bob', 'carol', ...SAMPLE_TIES.colleagues];
  /** Connections that the total counts and the list never shows. */
  unlisted = 0;
  /** LinkedIn takes the browser for a robot, and answers its calls with 999. */
  denied = false;

  constructor() {
    super({
      name: 'LinkedIn',
      hosts: ['www.linkedin.com'],
      csp: "default-src 'none'; connect-src 'self'; script-src 'nonce-{nonce}' 'strict-dynamic'; style-src 'self' 'unsafe-inline'; img-src data:; frame-ancestors 'self'",
      sessionCookie: 'li_at',
      paths: { home: '/feed/', login: '/uas/login', challenge: '/checkpoint/challenge/' },
      api: '/stand-in/api/settings',
      pages: PAGES,
      draw,
    });
  }

  allows(person: SampleName, thing: string): boolean {
    const isConnection = this.connections.includes(person);
    if (thing === 'contacts') return isConnection && this.stored('connections') === true;
    return thing !== 'message' || isConnection || this.stored('inmail') === true;
  }

  protected cookies(): string[] {
    return [`JSESSIONID="${CSRF}"`];
  }

  /** The trap: the first profile link on a page is somebody else's. */
  protected override head(): string {
    return `<aside><a href="/in/${SAMPLE_PEOPLE.frank.handle}/">People you may know</a></aside>`;
  }

  protected async answer(request: Request): Promise<Response | undefined> {
    const { pathname, searchParams } = new URL(request.url);
    if (pathname === '/voyager/api/me') return this.#me(request);
    if (pathname === '/stand-in/rows') return this.#rows(Number(searchParams.get('start')));
    if (pathname !== '/mynetwork/invite-connect/connections/') return undefined;
    const total = this.connections.length + this.unlisted;
    const body = `<div componentkey="ConnectionsPage_ConnectionsListHeader"><p>${total} connections</p></div>
      <div id="list" data-testid="lazy-column"></div>${MORE_BUTTON}`;
    return this.page(body, pagedList(LOAD_ROWS));
  }

  #me(request: Request): Response {
    // The constructor takes no status above 599.
    if (this.denied) return Object.defineProperty(new Response(''), 'status', { value: 999 });
    if (`"${request.headers.get('csrf-token')}"` !== cookieOf(request, 'JSESSIONID')) {
      return new Response('CSRF check failed.', { status: 403 });
    }
    const { name, handle } = SAMPLE_PEOPLE[this.viewer];
    const [firstName, lastName] = name.split(' ');
    const entityUrn = `urn:li:fs_miniProfile:ACoAA${numberOf(this.viewer)}`;
    return Response.json({
      miniProfile: { entityUrn, firstName, lastName, publicIdentifier: handle },
    });
  }

  #rows(start: number): Response {
    const end = start + PAGE_SIZE;
    const hook = this.mode === 'changed' ? 'MemberTile' : 'ConnectionCard';
    const rows = this.connections.slice(start, end).map((person) => {
      const { name, handle } = SAMPLE_PEOPLE[person];
      const link = `https://www.linkedin.com/in/${handle}/`;
      return `<div componentkey="${hook}_${start}-${handle}"><a href="${link}"></a>
        <a href="${link}"><p>${name}</p><p><span>A sample headline</span></p></a>
        <p>Connected on October 27, 2026</p></div>`;
    });
    return Response.json({ rows: rows.join(''), next: end < this.connections.length ? end : null });
  }
}
