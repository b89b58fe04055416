/** A stand-in for Instagram, written from public clients. */
import { configScript, META_CSP } from '../page-site/meta.ts';
import { MORE_BUTTON, numberOf, pagedList, PageSite } from '../page-site/stand-in.ts';
import { SAMPLE_PEOPLE, SAMPLE_TIES } from '../sample-people.ts';
import type { SampleName } from '../sample-people.ts';
import { friendshipsPage } from './friendships.ts';
import { draw, PAGES } from './pages.ts';

const CSRF = 'samplecsrftoken';

/** The real page asks for twelve at a time. */
const LOAD_USERS = `async (cursor, list) => {
  const query = new URLSearchParams({ count: 3, ...(cursor && { max_id: cursor }) });
  const response = await fetch(data + '?' + query, { headers: { 'x-csrftoken': '${CSRF}' } });
  const { users = [], next_max_id } = await response.json();
  for (const { username } of users) list.append(username, document.createElement('hr'));
  return next_max_id;
}`;

export class InstagramStandIn extends PageSite {
  followers = [...SAMPLE_TIES.followers];
  following = [...SAMPLE_TIES.following];
  /** Instagram shows only the start of each list. */
  capped = false;
  /** How many more pages of people it gives before it asks for a pause. */
  pagesLeft = 75;

  constructor() {
    super({
      name: 'Instagram',
      hosts: ['www.instagram.com', 'accountscenter.instagram.com'],
      csp: META_CSP,
      sessionCookie: 'sessionid',
      cookieScope: '; Domain=instagram.com',
      paths: { home: '/', login: '/accounts/login/', challenge: '/challenge/' },
      api: '/api/stand-in/settings',
      pages: PAGES,
      draw,
    });
  }

  /** For a list, who is ticked on it. */
  override stored(setting: string): unknown {
    if (setting !== 'close_friends' && setting !== 'stories') return super.stored(setting);
    return this.followers.filter((person) => super.stored(`${setting}/${person}`));
  }

  allows(person: SampleName, thing: string): boolean {
    if (thing !== 'tagging' && thing !== 'mention') {
      return !this.stored('private') || this.followers.includes(person);
    }
    const chosen = String(this.stored(thing === 'tagging' ? 'tags' : 'mentions'));
    return (
      chosen.endsWith('everyone') || (chosen.endsWith('follow') && this.following.includes(person))
    );
  }

  protected cookies(): string[] {
    return [`ds_user_id=${numberOf(this.viewer)}`, `csrftoken=${CSRF}`];
  }

  protected override head(): string {
    const id = numberOf(this.viewer);
    const { handle: username } = SAMPLE_PEOPLE[this.viewer];
    const data = { id, username, is_private: this.accounts[this.viewer].private };
    return configScript('PolarisViewer', { id, data });
  }

  protected async answer(request: Request): Promise<Response | undefined> {
    const { pathname, searchParams } = new URL(request.url);
    const [, owner, list] =
      /^\/(?:api\/v1\/friendships\/)?(\w+)\/(followers|following)\/$/.exec(pathname) ?? [];
    if (!owner) return undefined;
    if (!pathname.startsWith('/api/')) {
      const id = numberOf(owner.replace('sample', '') as SampleName);
      const body = `<div id="list" role="dialog"></div>${MORE_BUTTON}`;
      return this.page(body, pagedList(LOAD_USERS), `/api/v1/friendships/${id}/${list}/`);
    }
    if (request.headers.get('x-csrftoken') !== CSRF) return failure(403, 'login_required');
    if (this.pagesLeft-- <= 0)
      return failure(429, 'Please wait a few minutes before you try again.');
    const own = list === 'followers' ? this.followers : this.following;
    const people: SampleName[] = owner === numberOf('alice') ? own : ['mallory'];
    const text = JSON.stringify(friendshipsPage(people, searchParams, this.capped));
    return new Response(
      this.mode === 'changed' ? text.replace('next_max_id', 'next_cursor') : text,
    );
  }
}

function failure(status: number, message: string): Response {
  return Response.json({ message, status: 'fail' }, { status });
}
