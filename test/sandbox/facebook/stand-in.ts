/** A stand-in for Facebook, written from public clients and from a capture of its settings. */
import { configScript, META_CSP } from '../page-site/meta.ts';
import { MORE_BUTTON, numberOf, pagedList, PageSite } from '../page-site/stand-in.ts';
import { SAMPLE_PEOPLE } from '../sample-people.ts';
import type { SampleName } from '../sample-people.ts';
import { friendsPage } from './friends.ts';
import { CENTER, draw, PAGES } from './pages.ts';

const LOAD_FRIENDS = `async (cursor, list) => {
  const request = new XMLHttpRequest();
  request.open('POST', '/api/graphql/');
  request.send(new URLSearchParams({
    fb_dtsg: 'sample-page-token',
    fb_api_req_friendly_name: 'FriendingCometFriendsListPaginationQuery',
    variables: JSON.stringify({ count: 30, cursor }),
    doc_id: Date.now(),
  }).toString());
  await new Promise((resolve) => (request.onloadend = resolve));
  const { edges, page_info } = JSON.parse(request.response.split('\\n')[0]).data.viewer.all_friends;
  for (const { node } of edges) list.append(node.name ?? '', document.createElement('hr'));
  return page_info.has_next_page && page_info.end_cursor;
}`;

export class FacebookStandIn extends PageSite {
  friends: SampleName[] = ['bob', 'carol', 'dave'];
  /** The user has switched to a Page that they run. */
  actingAsPage = false;

  constructor() {
    super({
      name: 'Facebook',
      hosts: ['www.facebook.com', 'accountscenter.facebook.com'],
      csp: META_CSP,
      sessionCookie: 'xs',
      cookieScope: '; Domain=facebook.com',
      paths: { home: '/home.php', login: '/login/', challenge: '/checkpoint/' },
      api: '/api/graphql/stand-in',
      pages: { ...PAGES, '/': CENTER },
      draw,
    });
  }

  /** Only Accounts Center has controls on its first page. */
  override async handle(request: Request): Promise<Response> {
    const isHome = request.url === 'https://www.facebook.com/';
    return super.handle(isHome ? new Request(`${request.url}home.php`, request) : request);
  }

  allows(person: SampleName, thing: string): boolean {
    const audience = this.stored(thing === 'contacts' ? 'friends_list' : 'future_posts');
    return audience === 'Public' || (audience === 'Friends' && this.friends.includes(person));
  }

  protected cookies(): string[] {
    return [`c_user=${numberOf(this.viewer)}`];
  }

  protected override head(): string {
    const id = numberOf(this.viewer);
    const { name } = SAMPLE_PEOPLE[this.viewer];
    const user = { ACCOUNT_ID: id, USER_ID: this.actingAsPage ? '200000001' : id, NAME: name };
    // The trap: a button outside any dialog is worded like an audience.
    return `${configScript('CurrentUserInitialData', user)}<nav><div role="button">Friends</div></nav>`;
  }

  protected async answer(request: Request): Promise<Response | undefined> {
    const { pathname } = new URL(request.url);
    if (pathname === '/friends/list') {
      return this.page(`<div id="list"></div>${MORE_BUTTON}`, pagedList(LOAD_FRIENDS));
    }
    if (pathname !== '/api/graphql/') return undefined;
    const form = new URLSearchParams(await request.text());
    if (!form.get('fb_dtsg')) return Response.json({ errors: [{ message: 'No token.' }] });
    const { cursor = 0 } = JSON.parse(form.get('variables')!);
    const text = friendsPage(this.viewer, this.friends, Number(cursor));
    return new Response(this.mode === 'changed' ? text.replaceAll('"id"', '"key"') : text);
  }
}
