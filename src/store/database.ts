/** The IndexedDB schema, and the numbered steps that lead to it. */
import { openDB } from 'idb';
import type { DBSchema, IDBPDatabase, IDBPTransaction, StoreNames } from 'idb';
import type { LinkDecision, Note, Source } from '../people/contact.ts';
import type {
  App,
  Grant,
  LogEntry,
  Prompt,
  RuleDocument,
  StoredStatement,
} from '../profile/apps/records.ts';
import type { ContactBatch } from './contact-log.ts';
import type {
  Connection,
  Credential,
  FileContent,
  Job,
  JournalEntry,
  Singletons,
  SiteNotes,
  TrendPoint,
} from './records.ts';

export interface Schema extends DBSchema {
  singletons: { key: keyof Singletons; value: { key: keyof Singletons; value: unknown } };
  sources: { key: string; value: Source };
  contacts: { key: [source: string, position: number]; value: ContactBatch };
  notes: { key: string; value: Note };
  decisions: { key: [a: string, b: string]; value: LinkDecision };
  connections: { key: string; value: Connection };
  files: { key: string; value: FileContent };
  jobs: { key: string; value: Job };
  journal: { key: string; value: JournalEntry; indexes: { outcome: string } };
  trend: { key: string; value: TrendPoint };
  siteNotes: { key: string; value: SiteNotes };
  credentials: { key: string; value: Credential };
  apps: { key: string; value: App };
  grants: { key: string; value: Grant };
  appLog: { key: string; value: LogEntry; indexes: { origin: string } };
  statements: { key: string; value: StoredStatement };
  ruleDocuments: { key: string; value: RuleDocument };
  prompts: { key: string; value: Prompt };
}

export type Database = IDBPDatabase<Schema>;
export type Table = StoreNames<Schema>;

export type Migration = (
  database: Database,
  transaction: IDBPTransaction<Schema, Table[], 'versionchange'>,
) => void | Promise<void>;

/** Step N leads from format N - 1 to format N. A released step is never edited. */
export const MIGRATIONS: readonly Migration[] = [
  function createFormat1(database) {
    database.createObjectStore('singletons', { keyPath: 'key' });
    database.createObjectStore('sources', { keyPath: 'id' });
    database.createObjectStore('contacts', { keyPath: ['source', 'position'] });
    database.createObjectStore('notes', { keyPath: 'account' });
    database.createObjectStore('decisions', { keyPath: ['a', 'b'] });
    database.createObjectStore('connections', { keyPath: 'id' });
    database.createObjectStore('files', { keyPath: 'id' });
    database.createObjectStore('jobs', { keyPath: 'id' });
    database.createObjectStore('journal', { keyPath: 'id' }).createIndex('outcome', 'outcome');
    database.createObjectStore('trend', { keyPath: 'day' });
    database.createObjectStore('siteNotes', { keyPath: 'connection' });
    database.createObjectStore('credentials', { keyPath: 'connection' });
    database.createObjectStore('apps', { keyPath: 'origin' });
    database.createObjectStore('grants', { keyPath: 'id' });
    database.createObjectStore('appLog', { keyPath: 'id' }).createIndex('origin', 'origin');
    database.createObjectStore('statements', { keyPath: 'id' });
    database.createObjectStore('ruleDocuments', { keyPath: 'id' });
    database.createObjectStore('prompts', { keyPath: 'id' });
  },
];

export const FORMAT = MIGRATIONS.length;

/** All steps share one transaction: if one fails, the old format stays whole. */
export async function openDatabase(name: string, migrations = MIGRATIONS): Promise<Database> {
  let failure: unknown;
  try {
    const database: Database = await openDB<Schema>(name, migrations.length, {
      async upgrade(upgrading, from, _to, transaction) {
        transaction.done.catch(() => {}); // Opening rejects too.
        try {
          for (const migrate of migrations.slice(from)) await migrate(upgrading, transaction);
        } catch (error) {
          failure = error;
          if (!transaction.error) transaction.abort();
        }
      },
      // A newer version of the extension is waiting to migrate.
      blocking: () => database.close(),
    });
    return database;
  } catch (error) {
    throw failure ?? error;
  }
}
