import { open } from 'node:fs/promises';
import { Command } from 'commander';
import type { AccountRef, Contact } from '../people/contact.ts';
import { inEnglish } from '../people/files/error.ts';
import { readContactFile, type FileImport } from '../people/files/index.ts';
import { DiskBlob } from './disk-blob.ts';
import { fileErrorCause, printable } from './policy-file.ts';

interface Options {
  json?: boolean;
  encoding?: string;
}

/** The `site` of entries that are no account anywhere. */
const NO_SITE = ['addressbook', 'card', 'foaf'];
const GROUP_FACT = /^(?:group|\w+:(?:group|list)):(.+)$/;

export const contacts = new Command('contacts')
  .description('print the people in a contact file or a site’s export')
  .argument('<file>', 'vCard, CSV, JSON, FOAF, XML or a ZIP archive')
  .option('--json', 'print an array of { name, emails, phones, groups, accounts }')
  .option('--encoding <name>', 'the code page of a file that is not Unicode, such as windows-1251')
  .action(async (path: string, { json, encoding }: Options) => {
    const { contacts: people, format, skipped, notes } = await readFromDisk(path, encoding);
    console.log(
      json ? JSON.stringify(people.map(summarize), null, 2) : people.map(toLine).join('\n'),
    );

    const remarks = [
      ...skipped.map(({ where, reason }) => `${where}: skipped: ${inEnglish(reason)}`),
      ...notes.map((note) => `note: ${inEnglish(note)}`),
    ];
    const label = inEnglish({ code: `format_${format}` });
    if (!json) remarks.push(`${label}: ${people.length} read, ${skipped.length} skipped`);
    for (const remark of remarks) console.error(printable(remark));
  });

async function readFromDisk(path: string, encoding: string | undefined): Promise<FileImport> {
  let handle;
  try {
    handle = await open(path);
    const stats = await handle.stat();
    if (!stats.isFile()) throw new Error('This is a folder or a pipe, not a file.');
    return await readContactFile(new DiskBlob(handle, stats.size), path, { encoding });
  } catch (error) {
    throw new Error(`${path}: error: ${fileErrorCause(error)}`, { cause: error });
  } finally {
    await handle?.close();
  }
}

function summarize(contact: Contact): object {
  const { name, emails = [], phones = [], facts } = contact;
  const groups = facts.flatMap((fact) => GROUP_FACT.exec(fact)?.[1] ?? []);
  return { name, emails, phones, groups, accounts: accountsOf(contact) };
}

function accountsOf({ site, id, handle, claims = [] }: Contact): AccountRef[] {
  const claimed = claims.flatMap(({ account }) => account ?? []);
  if (NO_SITE.includes(site)) return claimed;
  // Ids that Hedgerow made up mean nothing to the site.
  return [{ site, id: /^(?:handle|entry|name):/.test(id) ? undefined : id, handle }, ...claimed];
}

function toLine(contact: Contact): string {
  const { name, emails = [], phones = [], facts } = contact;
  const accounts = accountsOf(contact).map(({ site, id, handle }) =>
    [site, handle ?? id].filter(Boolean).join(':'),
  );
  return [[name], [...emails, ...phones], accounts, facts]
    .map((column) => printable(column.join(', ')))
    .join('\t');
}
