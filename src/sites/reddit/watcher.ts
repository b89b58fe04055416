import * as v from 'valibot';
import type { Contact } from '../../people/contact.ts';
import type { Watcher } from '../assisted/watch.ts';
import { SiteError } from '../site-error.ts';
import { accountOf, UserName } from './account.ts';
import { watchList } from './watch-list.ts';

const FRIEND = 'reddit:friend';

function nameInHeader(): unknown {
  return document.querySelector('body.loggedin #header-bottom-right > span.user > a')?.textContent;
}

function friend(name: string): Contact {
  const id = `handle:${name.toLowerCase()}`;
  const url = `https://www.reddit.com/user/${name}`;
  return { site: 'reddit', id, name, handle: name, url, facts: [FRIEND] };
}

export const watcher: Watcher = {
  origins: watchList.origins,
  /** The old site draws each page for one login and names it, so this needs no request. */
  async identify(page) {
    const name = await page.run(nameInHeader);
    if (!v.is(UserName, name)) throw new SiteError('signed_out');
    return accountOf(name);
  },
  /** The page gives no count, so it never proves the list whole. */
  read(capture, account) {
    if (capture.kind !== 'rows' || capture.beside.viewer !== account.handle) return undefined;
    const names = capture.rows.map(({ name }) => name).filter((name) => v.is(UserName, name));
    return { list: { fact: FRIEND, contacts: names.map(friend) } };
  },
};
