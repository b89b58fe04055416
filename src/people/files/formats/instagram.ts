import * as v from 'valibot';
import { accountFromUrl } from '../../profile-url.ts';
import { ContactFileError } from '../error.ts';
import { asList, isObject } from '../json.ts';
import { childElements, findAll, textOf, type Element } from '../markup.ts';
import { Reading } from '../reading.ts';
import type { TextFile } from '../text-file.ts';
import { simplify } from '../text.ts';
import { entryBoxes, listNameOf, partOf, repairText } from './meta.ts';

/** Each list by its fact, the key that wraps it in older files, and its file name. */
const LISTS = [
  { fact: 'instagram:follower', key: 'followers', name: /^followers$/ },
  { fact: 'instagram:following', key: 'following', name: /^following$/ },
  { fact: 'instagram:close_friend', key: 'close_friends', name: /^close-friends$/ },
  { fact: 'instagram:story_hidden', key: 'hide_stories_from', name: /^hide-story-from$/ },
  { fact: 'instagram:blocked', key: 'blocked_users', name: /^blocked-(?:profiles|accounts)$/ },
  {
    fact: 'instagram:restricted',
    key: 'restricted_users',
    name: /^restricted-(?:profiles|accounts)$/,
  },
];
const KEY_PREFIX = 'relationships_';

/** Labels come in the account's language. Where none is known, the profile link serves. */
const USERNAME_LABEL =
  /^(?:username|benutzername|nomdutilisateur|nombredeusuario|nomeutente|nomedeusuario|gebruikersnaam)$/;
const NAME_LABEL = /^(?:name|nom|nombre|nome|naam)$/;

const Text = v.nullish(v.string(), '');
const Item = v.object({
  title: Text,
  string_list_data: v.nullish(v.array(v.object({ href: Text, value: Text })), []),
  label_values: v.nullish(v.array(v.object({ label: Text, value: Text })), []),
});

interface Entry {
  handles: string[];
  links: string[];
  labelled: { label: string; value: string }[];
}

export function readInstagramJson(json: unknown, file: TextFile): Reading | undefined {
  const wrapper = Object.entries(isObject(json) ? json : {}).find(([key]) =>
    key.startsWith(KEY_PREFIX),
  );
  const items = asList(wrapper ? wrapper[1] : json);
  const named = listNamed(file);
  if (!wrapper && !items.some(isItem) && !(named && items.length === 0)) return undefined;

  const key = wrapper?.[0].slice(KEY_PREFIX.length);
  const list = key === undefined ? named : LISTS.find((candidate) => candidate.key === key);
  if (!list && key) throw new ContactFileError('file_other_list', { file: file.name, list: key });
  if (!list) {
    const examples = 'followers_1.json, close_friends.json';
    throw new ContactFileError('file_which_list', { file: file.name, examples });
  }

  const reading = startReading(list.fact, file);
  items.forEach((item, index) => {
    const parsed = v.safeParse(Item, item);
    if (!parsed.success) return reading.skipItem(index, 'file_skip_shape');
    const { title, string_list_data: data, label_values: labelled } = parsed.output;
    const handles = [...data.map(({ value }) => value), title];
    addEntry(reading, index, { handles, links: data.map(({ href }) => href), labelled });
  });
  return reading;
}

export function readInstagramPage(page: Element, file: TextFile): Reading | undefined {
  const list = listNamed(file);
  const boxes = entryBoxes(page);
  const linksIn = (parent: Element): string[] =>
    findAll(parent, ({ name }) => name === 'a').map(({ attributes }) => attributes.href ?? '');
  // The class names have changed before. The profile links have not.
  const entries: Entry[] =
    boxes.length > 0
      ? boxes.map((box) => ({ handles: [], links: linksIn(box), labelled: tableIn(box) }))
      : linksIn(page)
          .filter(handleIn)
          .map((link) => ({ handles: [], links: [link], labelled: [] }));
  if (!list || entries.length === 0) return undefined;

  const reading = startReading(list.fact, file);
  entries.forEach((entry, index) => addEntry(reading, index, entry));
  return reading;
}

function isItem(item: unknown): boolean {
  return isObject(item) && ('string_list_data' in item || 'label_values' in item);
}

function listNamed(file: TextFile): (typeof LISTS)[number] | undefined {
  return LISTS.find(({ name }) => name.test(listNameOf(file)));
}

function startReading(fact: string, file: TextFile): Reading {
  // A renamed file of followers may still be one part of several.
  const unnumbered = fact === 'instagram:follower' ? 1 : undefined;
  return new Reading(file, {
    format: 'instagram',
    lists: [fact],
    part: partOf(file) ?? unnumbered,
  });
}

function tableIn(box: Element): Entry['labelled'] {
  return findAll(box, ({ name }) => name === 'tr').map((row) => {
    const [label, value] = childElements(row, 'td');
    return { label: textOf(label), value: textOf(value) };
  });
}

function handleIn(link: string): string | undefined {
  const account = accountFromUrl(link);
  return account?.site === 'instagram' ? account.handle : undefined;
}

function addEntry(reading: Reading, index: number, { handles, links, labelled }: Entry): void {
  const valueOf = (pattern: RegExp): string =>
    repairText(
      labelled.find(({ label }) => pattern.test(simplify(repairText(label))))?.value ?? '',
    );
  // A labelled URL may be the person's own website, so it is the last resort.
  const candidates = [...handles, ...links.map(handleIn), valueOf(USERNAME_LABEL)];
  const handle = [...candidates, ...labelled.map(({ value }) => handleIn(value))]
    .map((candidate) => candidate?.trim().toLowerCase() ?? '')
    .find((candidate) => /^[\w.]+$/.test(candidate));
  const threads = links.find((link) => /^https:\/\/(?:www\.)?threads\./.test(link));

  if (threads) reading.skipItem(index, 'file_skip_not_profile', { value: threads });
  else if (!handle) reading.skipItem(index, 'file_skip_no_account');
  else if (handle.startsWith('__deleted__')) reading.skipItem(index, 'file_skip_deleted');
  else {
    const url = `https://www.instagram.com/${handle}/`;
    const name = valueOf(NAME_LABEL) || handle;
    reading.addAccount({ site: 'instagram', handle }, { name, url, facts: reading.subject.lists });
  }
}
