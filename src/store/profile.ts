/** The user's card and the content of its files. `store.get('card')` reads the card. */
import { EMPTY_CARD } from '../profile/card/card.ts';
import type { Card, CardFile, Entry } from '../profile/card/card.ts';
import type { FieldId } from '../profile/card/fields.ts';
import type { Store, Transaction } from './store.ts';

/** With no entries, the field is emptied. */
export function saveField(store: Store, id: FieldId, entries: Entry[]): Promise<void> {
  return store.update('card', (card) => {
    const { [id]: _, ...others } = card.values;
    return { ...card, values: entries.length > 0 ? { ...others, [id]: entries } : others };
  });
}

export async function fileContent(store: Store, id: string): Promise<Blob | undefined> {
  return (await store.database.get('files', id))?.content;
}

/** Adds a file, given its content, or else changes the description of one that is there. */
export function saveFile(store: Store, file: CardFile, content?: Blob): Promise<void> {
  return store.write(['card', 'files'], async (transaction) => {
    if (content) await transaction.objectStore('files').add({ id: file.id, content });
    await changeFiles(transaction, (files) =>
      (content ? [...files, file] : files).map((other) => {
        if (other.id === file.id) return file;
        const { isPortrait: _, ...plain } = other;
        return file.isPortrait ? plain : other;
      }),
    );
  });
}

export function removeFile(store: Store, id: string): Promise<void> {
  return store.write(['card', 'files'], async (transaction) => {
    await transaction.objectStore('files').delete(id);
    await changeFiles(transaction, (files) => files.filter((file) => file.id !== id));
  });
}

async function changeFiles(
  transaction: Transaction,
  change: (files: CardFile[]) => CardFile[],
): Promise<void> {
  const singletons = transaction.objectStore('singletons');
  const card = ((await singletons.get('card'))?.value ?? EMPTY_CARD) as Card;
  await singletons.put({ key: 'card', value: { ...card, files: change(card.files) } });
}
