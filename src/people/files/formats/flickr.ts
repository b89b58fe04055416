import * as v from 'valibot';
import { accountFromUrl } from '../../profile-url.ts';
import { asList, isObject } from '../json.ts';
import { childElements, type Element } from '../markup.ts';
import { Reading } from '../reading.ts';
import type { TextFile } from '../text-file.ts';
import { clean } from '../text.ts';

const CONTACT = 'flickr:contact';
const EXPORTED_LISTS = { contacts: CONTACT, followers: 'flickr:follower' };

const Flag = v.optional(
  v.pipe(
    v.union([v.picklist([0, 1, '0', '1']), v.boolean()]),
    v.transform((flag) => Number(flag) === 1),
  ),
);
const ApiContact = v.object({
  nsid: v.pipe(v.string(), v.trim(), v.regex(/^\d+@N\d+$/)),
  username: v.nullish(v.string()),
  realname: v.nullish(v.string()),
  friend: Flag,
  family: Flag,
});

/** The data export, `{contacts: {name: profile address}}`, or a saved reply of the API. */
export function readFlickrJson(json: unknown, file: TextFile): Reading | undefined {
  if (!isObject(json)) return undefined;
  if (isObject(json.contacts) && 'pages' in json.contacts && 'total' in json.contacts) {
    return readReply(json.contacts, asList(json.contacts.contact), file);
  }
  const [key, fact] = Object.entries(EXPORTED_LISTS).find(([name]) => name in json) ?? [];
  if (!key || !fact) return undefined;
  const list = json[key];
  const entries = isObject(list) ? Object.entries(list) : [];
  const accounts = entries.map(([, url]) => accountFromUrl(typeof url === 'string' ? url : ''));
  if (asList(list).length > 0 && !accounts.some((account) => account?.site === 'flickr')) {
    return undefined;
  }

  const part = Number(/_part(\d+)/i.exec(file.name)?.[1] ?? 1);
  const reading = new Reading(file, { format: 'flickr', lists: [fact], part });
  // A list keyed by name has room for only one of two namesakes.
  reading.incomplete = true;
  reading.note('file_note_flickr_export');
  entries.forEach(([name, url], index) => {
    const account = accounts[index];
    if (account?.site !== 'flickr') {
      return reading.skipItem(index, 'file_skip_not_profile', { value: JSON.stringify(url) });
    }
    const page = pageOf(account.id ?? account.handle!);
    reading.addAccount(account, { name: clean(name), url: page, facts: [fact] });
  });
  return reading;
}

/** A saved reply of `flickr.contacts.getList`, the only source of friend and family labels. */
export function readFlickrXml(root: Element, file: TextFile): Reading | undefined {
  const list = root.name === 'rsp' ? childElements(root, 'contacts')[0] : root;
  if (list?.name !== 'contacts' || !('pages' in list.attributes || root.name === 'rsp'))
    return undefined;
  const items = childElements(list, 'contact').map(({ attributes }) => attributes);
  return readReply(list.attributes, items, file);
}

function readReply(paging: Record<string, unknown>, items: unknown[], file: TextFile): Reading {
  const part = Number(paging.pages) > 1 ? Number(paging.page) || 1 : undefined;
  const reading = new Reading(file, { format: 'flickr', lists: [CONTACT], part });
  const labelsSeen = new Set<string>();
  items.forEach((item, index) => {
    const parsed = v.safeParse(ApiContact, item);
    if (!parsed.success) return reading.skipItem(index, 'file_skip_shape');
    const { nsid, username, realname, friend, family } = parsed.output;
    labelsSeen.add(`${friend} ${family}`);
    const facts = [
      CONTACT,
      ...(friend ? ['flickr:friend'] : []),
      ...(family ? ['flickr:family'] : []),
    ];
    const name = clean(realname) || clean(username);
    reading.add({ site: 'flickr', id: nsid, name, url: pageOf(nsid), facts });
  });
  // The reply does not say whether it was filtered by label. Mixed labels prove that it was not.
  if (labelsSeen.size > 1) reading.subject.lists.push('flickr:friend', 'flickr:family');
  if (labelsSeen.size < 2 || items.length !== Number(paging.total)) {
    reading.incomplete = true;
    reading.note('file_note_excerpt');
  }
  return reading;
}

function pageOf(user: string): string {
  return `https://www.flickr.com/people/${user}/`;
}
