/** Replacing and erasing all that is stored. No job may go on with what was there before. */
import { deleteDB } from 'idb';
import { eraseEverything, importBackup } from '../../store/backup.ts';
import { hasEnded } from '../../sync/jobs.ts';
import { ask, jobs, SAMPLE_DATABASE, store } from '../state.ts';
import { withdrawAll } from './grants.ts';

/** The jobs are stopped afterwards, so that a backup that is refused leaves them running. */
async function replacing(work: () => Promise<void>): Promise<void> {
  const open = jobs.value.filter((job) => !hasEnded(job));
  await work();
  await Promise.all(open.map(({ id }) => ask('cancel', { job: id })));
}

export function restore(file: File, passphrase: string | undefined): Promise<void> {
  return replacing(() => importBackup(store, file, passphrase));
}

export async function erase(): Promise<void> {
  // First, or a visit to a site could bring its account back.
  await withdrawAll();
  await replacing(() => eraseEverything(store));
  await deleteDB(SAMPLE_DATABASE);
}
