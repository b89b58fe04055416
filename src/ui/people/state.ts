/** What the People screen derives from the store, and how it changes the store. */
import { computed, signal } from '@preact/signals';
import { Categories } from '../../people/categories.ts';
import type { LinkDecision, Note } from '../../people/contact.ts';
import type { Person } from '../../people/directory.ts';
import { language } from '../i18n.ts';
import { href, route } from '../router.ts';
import { directory, policy, settled, store } from '../state.ts';

const MAX_UNDO = 50;

export const categories = computed(() => new Categories(directory.value, policy.value));

/** Positions in the directory, in the order of names. */
export const alphabetical = computed(() => {
  const { people } = directory.value;
  const { compare } = new Intl.Collator(language);
  return [...people.keys()].sort((a, b) => compare(people[a]!.name, people[b]!.name));
});

/** The view is kept in the address, so that Back works and other pages can link into it. */
export type View = Partial<Record<'tab' | 'person' | 'category' | 'source' | 'missing', string>>;

export const view = computed((): View => Object.fromEntries(route.value.params));

export function viewHref(next: View): string {
  return href('people', Object.fromEntries(Object.entries(next).filter(([, value]) => value)));
}

export function changeView(change: View): void {
  location.hash = viewHref({ ...view.value, ...change });
}

/** The persons behind these accounts, each once. */
export function peopleBehind(keys: Iterable<string>): Person[] {
  return [...new Set([...keys].flatMap((key) => directory.value.personOf(key) ?? []))];
}

export interface Edit {
  /** Says what was done, beside the button that undoes it. */
  text: string;
  decisions?: LinkDecision[];
  notes?: Note[];
}

/** The edits of this visit, the latest last. */
export const edits = signal<{ text: string; undo(): Promise<void> }[]>([]);

let queue: Promise<unknown> = Promise.resolve();

/** Edits and undos are stored in the order that the user made them. Resolves once it shows. */
function inTurn(work: () => Promise<void>): Promise<void> {
  const done = queue.then(work);
  queue = done.catch(() => {});
  return done.then(settled);
}

/**
 * An edit that builds on the present state is given as a function. It runs once all earlier edits
 * show, however fast they came. Any other is stored at once.
 */
export function commit(edit: Edit | (() => Edit)): Promise<void> {
  return inTurn(async () => {
    const {
      text,
      decisions = [],
      notes = [],
    } = typeof edit === 'function' ? await settled().then(edit) : edit;
    const undo = await replaceRows(
      decisions.map((row) => ({ key: [row.a, row.b], row })),
      notes.map((row) => ({ key: row.account, row })),
    );
    edits.value = [...edits.value.slice(1 - MAX_UNDO), { text, undo }];
  });
}

export function undoLast(): Promise<void> {
  return inTurn(async () => {
    await edits.value.at(-1)?.undo();
    edits.value = edits.value.slice(0, -1);
  });
}

type Rows<Key, Row> = { key: Key; row: Row | undefined }[];

interface Table<Key, Row> {
  get(key: Key): Promise<Row | undefined>;
  put(row: Row): Promise<unknown>;
  delete(key: Key): Promise<unknown>;
}

/** Writes all of the rows or none, and returns the function that puts the old ones back. */
async function replaceRows(
  decisions: Rows<[string, string], LinkDecision>,
  notes: Rows<string, Note>,
): Promise<() => Promise<void>> {
  const before = await store.write(['decisions', 'notes'], (transaction) =>
    Promise.all([
      swap(transaction.objectStore('decisions'), decisions),
      swap(transaction.objectStore('notes'), notes),
    ]),
  );
  return async () => void (await replaceRows(...before));
}

async function swap<Key, Row>(
  table: NoInfer<Table<Key, Row>>,
  rows: Rows<Key, Row>,
): Promise<Rows<Key, Row>> {
  const before = await Promise.all(
    rows.map(async ({ key }) => ({ key, row: await table.get(key) })),
  );
  await Promise.all(rows.map(({ key, row }) => (row ? table.put(row) : table.delete(key))));
  return before;
}
