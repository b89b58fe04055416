import { ContactFileError } from '../error.ts';
import { Reading } from '../reading.ts';
import { findRows, findTable, type Row } from '../table.ts';
import { stemOf, type TextFile } from '../text-file.ts';

const LIST = 'mastodon:list:';
const ADDRESS = /^'?@?([\p{L}\p{N}_][\p{L}\p{N}_.-]*@[\p{L}\p{N}-]+\.[\p{L}\p{N}.:-]+)$/u;

/** Each list by its fact, a column that only it has, and a word of its file name. */
const LISTS = [
  { fact: 'mastodon:following', heading: 'showboosts', name: /\b(?:following|follows)\b/ },
  { fact: 'mastodon:muted', heading: 'hidenotifications', name: /\bmute[ds]\b/ },
  { fact: 'mastodon:blocked', name: /\bblock(?:ed|s)\b/ },
  { fact: LIST, heading: 'listname', name: /\blists\b/ },
];

export function readMastodonTable(text: string, file: TextFile): Reading | undefined {
  const table = findTable(text, file.name, (header) =>
    header.includes('accountaddress') ? header.length : 0,
  );
  if (!table) return undefined;
  const list = LISTS.find(({ heading }) => heading && table.header.includes(heading));
  const reading = startReading(list?.fact ?? factByName(file), file);
  const [address, name] = ['accountaddress', 'listname'].map((key) => table.header.indexOf(key));
  for (const row of table.rows(reading)) addRow(reading, row, address!, name!);
  return reading;
}

/** Blocks and lists have no header, and Akkoma and Pleroma write none at all. */
export function readMastodonLines(text: string, file: TextFile): Reading | undefined {
  if (/\bdomains?\b/.test(stemOf(file.name))) {
    throw new ContactFileError('file_domains', { file: file.name });
  }
  const column = (cells: string[]): number => cells.findLastIndex((cell) => ADDRESS.test(cell));
  const rows = findRows(text, file.name, (cells) =>
    column(cells) >= 0 && (cells.filter(Boolean).length <= 2 || listsNamedBy(file).length > 0)
      ? 1
      : 0,
  );
  if (!rows) return undefined;

  const reading = startReading(factByName(file), file);
  const { cells } = rows.find((row) => column(row.cells) >= 0)!;
  const address = column(cells);
  const name =
    address > 0 && rows.some((row) => row.cells[address - 1]) ? address - 1 : address + 1;
  for (const row of rows) addRow(reading, row, address, name);
  return reading;
}

function listsNamedBy(file: TextFile): typeof LISTS {
  return LISTS.filter(({ name }) => name.test(stemOf(file.name)));
}

/** Taking a list of blocks for a list of follows would let in the very people it keeps out. */
function factByName(file: TextFile): string {
  const [list, second] = listsNamedBy(file);
  if (list && !second) return list.fact;
  const examples = 'following_accounts.csv, blocked_accounts.csv, lists.csv';
  throw new ContactFileError('file_which_list', { file: file.name, examples });
}

function startReading(fact: string, file: TextFile): Reading {
  return new Reading(file, { format: 'mastodon', lists: [fact] });
}

function addRow(reading: Reading, { line, cells }: Row, address: number, name: number): void {
  const [fact = ''] = reading.subject.lists;
  const value = cells[address] ?? '';
  const handle = ADDRESS.exec(value)?.[1]?.toLowerCase();
  if (!value) reading.skipLine(line, 'file_skip_no_account');
  else if (!handle) reading.skipLine(line, 'file_skip_not_profile', { value });
  else if (fact === LIST && !cells[name]) reading.skipLine(line, 'file_skip_no_list');
  else {
    const facts = [fact === LIST ? LIST + cells[name] : fact];
    reading.addAccount({ site: 'mastodon', handle }, { name: handle, facts });
  }
}
