/** CSV as spreadsheets save it: any separator, titles above the header, blank rows. */

import Papa from 'papaparse';
import { ContactFileError } from './error.ts';
import { checkLines, checkRecords } from './limits.ts';
import type { Reading } from './reading.ts';
import { clean, simplify } from './text.ts';

const SEPARATORS = [',', ';', '\t', '|'];
/** A row of nothing but dashes, backticks and the like is as good as blank. */
const CONTENT = /[^ !-/:-@[-`{-~]/;
const HEADER_SEARCH = { rows: 50, characters: 100_000 };

export interface Row {
  line: number;
  cells: string[];
}

export interface Table {
  /** The headings, simplified. */
  header: string[];
  /** The rows below the header. Those that do not fit it are reported to `reading`. */
  rows(reading: Reading): Row[];
}

/** Finds the row that `score` rates highest, under any separator. Zero means "not a header". */
export function findTable(
  text: string,
  file: string,
  score: (headings: string[]) => number,
): Table | undefined {
  // A row with an address in it is somebody's entry, whatever else it says.
  const isEntry = (cells: string[]): boolean => cells.some((cell) => /\S@\S/.test(cell));
  const best = bestRow(text, (cells) => (isEntry(cells) ? 0 : score(cells.map(simplify))));
  if (!best) return undefined;
  const header = best.row.cells.map(simplify);
  return {
    header,
    rows: (reading) => {
      const rows = parseRows(text, file, best.separator, best.row.line + 1);
      return fitting(rows, header, !text.endsWith('\n'), reading);
    },
  };
}

/** For files without a header: all rows, under the separator that gives the best-rated one. */
export function findRows(
  text: string,
  file: string,
  score: (cells: string[]) => number,
): Row[] | undefined {
  const best = bestRow(text, score);
  return best && parseRows(text, file, best.separator, 1);
}

function bestRow(
  text: string,
  score: (cells: string[]) => number,
): { row: Row; separator: string } | undefined {
  let best;
  let bestScore = 0;
  for (const separator of SEPARATORS) {
    let seen = 0;
    const candidates: Row[] = [];
    eachRow(text.slice(0, HEADER_SEARCH.characters), separator, (row) => {
      if (seen++ < HEADER_SEARCH.rows) candidates.push(row);
    });
    for (const row of candidates) {
      const rowScore = score(row.cells);
      if (rowScore > bestScore) [best, bestScore] = [{ row, separator }, rowScore];
    }
  }
  return best;
}

function parseRows(text: string, file: string, separator: string, firstLine: number): Row[] {
  checkLines(text, file);
  const rows: Row[] = [];
  eachRow(text, separator, (row, brokenQuotes) => {
    if (row.line < firstLine) return;
    // A stray quotation mark swallows the rows after it, so nothing below can be trusted.
    if (brokenQuotes) throw new ContactFileError('file_csv_quotes', { file, line: row.line });
    checkRecords(rows.push(row));
  });
  return rows;
}

function eachRow(
  text: string,
  delimiter: string,
  visit: (row: Row, brokenQuotes: boolean) => void,
): void {
  let line = 1;
  Papa.parse<string[]>(text, {
    delimiter,
    newline: '\n',
    // The fast mode splits the whole text at once, before any limit can stop it.
    fastMode: false,
    step: ({ data, errors }) => {
      // `="0049"` is how some programs keep a spreadsheet from reading text as a number.
      const cells = data.map((cell) => cell && clean(cell).replace(/^="(.*)"$/, '$1'));
      if (cells.some((cell) => CONTENT.test(cell))) visit({ line, cells }, errors.length > 0);
      line += data.join('').split('\n').length;
    },
  });
}

function fitting(rows: Row[], header: string[], endsMidLine: boolean, reading: Reading): Row[] {
  const isShort = (row: Row): boolean => row.cells.length < header.length;
  // Some programs leave out empty cells at the end. Then a short last row is no sign of damage.
  const cutOff = endsMidLine && rows.find(isShort) === rows.at(-1) ? rows.at(-1) : undefined;
  return rows.filter((row) => {
    if (header.every((heading, column) => simplify(row.cells[column] ?? '') === heading)) {
      return false;
    }
    if (row === cutOff) reading.skipLine(row.line, 'file_skip_cut_off');
    else if (row.cells.slice(header.length).some(Boolean)) {
      reading.skipLine(row.line, 'file_skip_extra_cells');
    } else return true;
    return false;
  });
}
