/** Makes contacts of the rows on the user's page of connections. */
import type { Contact } from '../../people/contact.ts';
import { accountFromUrl } from '../../people/profile-url.ts';
import type { Watcher } from '../assisted/watch.ts';
import { identify } from './account.ts';
import { ORIGIN, watchList } from './watch-list.ts';

const CONNECTION = 'linkedin:connection';

/** Only the recorded wording counts. Any other may be a rounded number, or a search's. */
const TOTAL = /^(\d+(?:,\d{3})*) connections?$/;

export const watcher: Watcher = {
  origins: watchList.origins,
  identify,
  read(capture) {
    if (capture.kind !== 'rows') return undefined;
    const found = capture.rows.flatMap(contactOf);
    const contacts = [...new Map(found.map((contact) => [contact.id, contact])).values()];
    const total = Number(TOTAL.exec(capture.beside.total ?? '')?.[1]?.replaceAll(',', ''));
    // Rows stay on the page as more are loaded, so one look can hold them all.
    const position = contacts.length === total ? { at: '', next: null } : undefined;
    return { list: { fact: CONNECTION, contacts, position } };
  },
};

/** The id is the one that `Connections.csv` gives, so both describe the same account. */
function contactOf({ link = '', name = '' }: Record<string, string>): Contact[] {
  const account = accountFromUrl(URL.parse(link, ORIGIN)?.href ?? '');
  if (account?.site !== 'linkedin' || !account.handle) return [];
  const { handle } = account;
  return [
    {
      site: 'linkedin',
      id: `handle:${handle}`,
      name: name.slice(0, 200) || handle,
      handle,
      url: `${ORIGIN}/in/${encodeURIComponent(handle)}`,
      facts: [CONNECTION],
    },
  ];
}
