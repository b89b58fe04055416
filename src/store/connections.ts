import type { Connection } from './records.ts';
import type { Store, Transaction } from './store.ts';

/** Edits a connection inside a transaction. One that was turned off meanwhile stays gone. */
export async function editConnection(
  transaction: Transaction,
  id: string,
  edit: (connection: Connection) => void,
): Promise<void> {
  const table = transaction.objectStore('connections');
  const connection = await table.get(id);
  if (!connection) return;
  edit(connection);
  await table.put(connection);
}

export function updateConnection(
  store: Store,
  id: string,
  edit: (connection: Connection) => void,
): Promise<void> {
  return store.write(['connections'], (transaction) => editConnection(transaction, id, edit));
}
