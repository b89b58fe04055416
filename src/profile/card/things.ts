/** A card as the policy sees it: each field and each file is one thing. */
import type { Access, Thing } from '../../policy/index.ts';
import type { Card, CardFile } from './card.ts';
import { FIELDS } from './fields.ts';
import type { Field } from './fields.ts';

/** The card is on this site wherever it goes, so a pod, an export and an app get the same answer. */
export const CARD_SITE = 'solid';

/** The tie of everyone whom the user added by WebID. They are accounts of `CARD_SITE`, by WebID. */
export const CONTACT_FACT = `${CARD_SITE}:contact`;

/** The fact that only this contact has. Facts ignore letter case, and WebIDs do not. */
export function personFact(webId: string): string {
  return `person:${webId.replace(/%[\dA-F]{2}|[A-Z]/g, (found) =>
    found.length > 1 ? found : `%${found.charCodeAt(0).toString(16)}`,
  )}`;
}

/** What has one audience: a field with all its entries, or a file. */
export type Item = Field | CardFile;

export function isFile(item: Item): item is CardFile {
  return 'tags' in item;
}

/** The fields that are filled in, and the files. */
export function itemsOf({ values, files }: Card): Item[] {
  return [...FIELDS.filter(({ id }) => values[id]?.length), ...files];
}

/** The facts that single an item out, and that it keeps for life. */
export function ownFacts(item: Item): string[] {
  if (!isFile(item)) return item.facts;
  const kind = { image: 'picture', video: 'video' }[item.type.split('/')[0]!];
  return [...(kind ? [kind] : []), markOf(item)];
}

/** The one fact that no other item has. */
export function markOf(item: Item): string {
  return `${isFile(item) ? 'file' : 'card'}:${item.id}`;
}

export function isMark(fact: string): boolean {
  return /^(?:file|card):/.test(fact);
}

/** All its facts but the site, as a setting's `guards` wants them. */
export function factsOf(item: Item): string[] {
  if (!isFile(item)) return [...new Set([...item.facts, markOf(item)])];
  const tags = item.tags.map((tag) => `tag:${tag}`);
  return [...(item.isPortrait ? ['profile'] : []), ...ownFacts(item), ...tags];
}

export function thingOf(item: Item): Thing {
  return { facts: [...factsOf(item), `on:${CARD_SITE}`] };
}

/** What one reader gets of a card. */
export interface CardView extends Card {
  /** The ids of the files whose content they get too. */
  opened: string[];
}

/** A field has no description, so a preview of it gives nothing. */
export function viewOf(card: Card, accessTo: (thing: Thing) => Access): CardView {
  const view: CardView = { values: {}, files: [], opened: [] };
  for (const item of itemsOf(card)) {
    const access = accessTo(thingOf(item));
    if (!isFile(item)) {
      if (access === 'full') view.values[item.id] = card.values[item.id];
    } else if (access !== 'none') {
      view.files.push({ ...item, tags: [] });
      if (access === 'full') view.opened.push(item.id);
    }
  }
  return view;
}
