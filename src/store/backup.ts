/** Everything in one file, and back. Credentials, jobs and sites' notes are never in it. */
import * as v from 'valibot';
import type { SourcedContact } from '../people/contact.ts';
import { compile, PolicyError } from '../policy/index.ts';
import { packCard, unpackCard } from './backup-card.ts';
import { BackupError } from './backup-error.ts';
import { pack, unpack } from './backup-file.ts';
import { CONTENT_SCHEMA, TABLE_SCHEMAS } from './backup-schema.ts';
import type { BackedUpTable } from './backup-schema.ts';
import { fromBatches, toBatches, type ContactBatch } from './contact-log.ts';
import { SINGLETONS } from './store.ts';
import type { Store, Topic, Transaction } from './store.ts';

export { BackupError };

type Content = v.InferOutput<typeof CONTENT_SCHEMA>;

const TABLES = Object.keys(TABLE_SCHEMAS) as BackedUpTable[];
const EVERYTHING: Topic[] = [
  ...SINGLETONS,
  ...TABLES,
  'files',
  'jobs',
  'siteNotes',
  'credentials',
  'prompts',
];

export async function exportBackup(store: Store, passphrase?: string): Promise<Blob> {
  // Asked for together, so that a sync cannot come between two tables.
  const transaction = store.database.transaction(TABLES);
  const [policy, draft, preferences, card, contents, ...records] = await Promise.all([
    store.get('policy'),
    store.get('draft'),
    store.get('preferences'),
    store.get('card'),
    store.database.getAll('files'),
    ...TABLES.map((table) => transaction.objectStore(table).getAll()),
  ]);
  const stored = Object.fromEntries(TABLES.map((table, position) => [table, records[position]]));
  const tables = { ...stored, contacts: fromBatches(stored.contacts as ContactBatch[]) };
  return pack(
    { policy, draft, preferences, card: await packCard(card, contents), tables },
    passphrase,
  );
}

/** Replaces all that is stored, or, when anything is wrong, nothing. */
export async function importBackup(store: Store, file: Blob, passphrase?: string): Promise<void> {
  const { tables, card: packed, ...rest } = check(await unpack(file, passphrase));
  const { card, contents } = unpackCard(packed);
  const singletons = { ...rest, card };
  const records = { ...tables, contacts: toBatches(tables.contacts as SourcedContact[]) };
  try {
    await store.write(EVERYTHING, async (transaction) => {
      const credentials = await transaction.objectStore('credentials').getAll();
      await clear(transaction);
      await Promise.all([
        ...Object.entries(singletons).map(([key, value]) =>
          transaction.objectStore('singletons').put({ key: key as keyof typeof singletons, value }),
        ),
        ...contents.map((content) => transaction.objectStore('files').put(content)),
        ...TABLES.flatMap((table) =>
          records[table].map(async (record) => transaction.objectStore(table).put(record as never)),
        ),
      ]);
      // A token on this device goes on serving an account that the backup has too.
      for (const credential of credentials) {
        if (await transaction.objectStore('connections').getKey(credential.connection)) {
          await transaction.objectStore('credentials').put(credential);
        }
      }
    });
  } catch (error) {
    const isFull = error instanceof Error && error.name === 'QuotaExceededError';
    throw isFull ? new BackupError('backup_no_room') : error;
  }
}

export function eraseEverything(store: Store): Promise<void> {
  return store.write(EVERYTHING, clear);
}

async function clear(transaction: Transaction): Promise<void> {
  await Promise.all(
    [...transaction.objectStoreNames].map((table) => transaction.objectStore(table).clear()),
  );
}

function check(content: unknown): Content {
  expect(CONTENT_SCHEMA, content, '');
  for (const table of TABLES)
    expect(v.array(TABLE_SCHEMAS[table]), content.tables[table], `${table}.`);
  try {
    compile(content.policy);
  } catch (error) {
    if (!(error instanceof PolicyError)) throw error;
    throw new BackupError('backup_bad_policy', { line: error.line });
  }
  return content;
}

function expect<Schema extends v.GenericSchema>(
  schema: Schema,
  value: unknown,
  prefix: string,
): asserts value is v.InferOutput<Schema> {
  const [issue] = v.safeParse(schema, value, { abortEarly: true }).issues ?? [];
  if (issue)
    throw new BackupError('backup_bad_record', { where: prefix + (v.getDotPath(issue) ?? '') });
}
