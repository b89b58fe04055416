/** The card as the documents of a pod, and which version of a part each document holds. */
import { DataFactory, Writer } from 'n3';
import type { Quad, Term } from 'n3';
import type { Item } from '../../plan/site-state.ts';
import type { Card } from '../../profile/card/card.ts';
import { FIELDS } from '../../profile/card/fields.ts';
import { fieldQuads, fileQuads } from '../../profile/card/rdf.ts';
import { PREFIXES } from '../../profile/card/terms.ts';
import { factsOf, isFile, itemsOf } from '../../profile/card/things.ts';
import type { Item as CardItem } from '../../profile/card/things.ts';

const { namedNode, quad } = DataFactory;

const FILE = 'file-';

/** The addresses in a part that depend on the pod. */
export interface Place {
  owner: string;
  /** Of a file's content. */
  content: string;
}

/** In their stead, so that a part has the same edition wherever it is published. */
export const NOWHERE: Place = { owner: 'urn:hedgerow:owner', content: 'urn:hedgerow:content' };

function idOf(item: CardItem): string {
  return isFile(item) ? FILE + item.id : item.id;
}

export function cardItem(card: Card, id: string): CardItem | undefined {
  return itemsOf(card).find((item) => idOf(item) === id);
}

/** None for an item of a later release. */
export function settingsOf(id: string): string[] {
  if (id.startsWith(FILE)) return ['description', 'file'];
  return FIELDS.some((field) => field.id === id) ? [id] : [];
}

/** A field's values, or a file's description. */
export function quadsOf(card: Card, item: CardItem): Quad[] {
  return isFile(item)
    ? fileQuads(item, NOWHERE.owner, NOWHERE.content)
    : fieldQuads(item, card.values[item.id] ?? [], NOWHERE.owner);
}

/** A field's label is empty: its values have no place in reports. */
export function describe(item: CardItem): Item {
  const id = idOf(item);
  const label = isFile(item) ? item.title : '';
  return { id, facts: factsOf(item), label, settings: settingsOf(id) };
}

export function profileItems(card: Card): Promise<Item[]> {
  return Promise.all(
    itemsOf(card).map(async (item) => {
      const edition = await editionOf(quadsOf(card, item));
      // A file's content never changes, so its id is its edition.
      const editions = isFile(item)
        ? { description: edition, file: item.id }
        : { [item.id]: edition };
      return { ...describe(item), editions };
    }),
  );
}

export function moved(quads: Quad[], from: Place, to: Place): Quad[] {
  const swap = <T extends Term>(term: T, part: keyof Place) =>
    term.equals(namedNode(from[part])) ? namedNode(to[part]) : term;
  return quads.map(({ subject, predicate, object }) =>
    quad(swap(swap(subject, 'owner'), 'content'), predicate, swap(object, 'content')),
  );
}

export function toTurtle(quads: Quad[]): string {
  const writer = new Writer({ prefixes: PREFIXES });
  let turtle = '';
  writer.addQuads(quads);
  writer.end((_error, result: string) => (turtle = result));
  return turtle;
}

/** A server may write the statements out anew, so their order and blank nodes' names do not count. */
export function editionOf(quads: Quad[]): Promise<string> {
  const plain = (term: Term): string => (term.termType === 'BlankNode' ? '_' : term.id);
  const said = new Map<string, string[]>();
  for (const { subject, predicate, object } of quads) {
    if (!said.has(subject.id)) said.set(subject.id, []);
    said.get(subject.id)!.push(`${predicate.id} ${plain(object)}`);
  }
  const key = (term: Term): unknown =>
    term.termType === 'BlankNode' ? (said.get(term.id)?.toSorted() ?? []) : term.id;
  const lines = quads.map(({ subject, predicate, object }) =>
    JSON.stringify([plain(subject), predicate.id, key(object)]),
  );
  return digest(new TextEncoder().encode([...new Set(lines)].toSorted().join('\n')));
}

export async function digest(bytes: BufferSource): Promise<string> {
  const hash = new Uint8Array(await crypto.subtle.digest('SHA-256', bytes));
  return Array.from(hash.slice(0, 16), (byte) => byte.toString(16).padStart(2, '0')).join('');
}
