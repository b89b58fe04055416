import Papa from 'papaparse';

export type Cell = string | number | boolean | null | undefined;

/** What a spreadsheet would run as a formula, also behind blanks or in full-width form. */
const FORMULA = /^(?:[\t\r\n]|\s*[=+\-@＝＋－＠])/;

/** Digits that a spreadsheet would round or strip of a leading zero: ids and phone numbers. */
const FRAGILE_DIGITS = /^(?:0\d+|\d{12,})$/;

/** Without it, Excel reads UTF-8 as a legacy code page. */
const BYTE_ORDER_MARK = '\uFEFF';

/**
 * A CSV file whose text cells stay text in a spreadsheet: risky ones get a leading apostrophe.
 * All text is quoted, so that a spreadsheet splitting on semicolons finds no new cell inside it.
 */
export function toCsv(rows: readonly (readonly Cell[])[]): string {
  const body = Papa.unparse(
    rows.map((row) => row.map(keepAsText)),
    { quotes: (cell: Cell) => typeof cell === 'string' },
  );
  return `${BYTE_ORDER_MARK}${body}\r\n`;
}

function keepAsText(cell: Cell): Cell {
  const risky = typeof cell === 'string' && (FORMULA.test(cell) || FRAGILE_DIGITS.test(cell));
  return risky ? `'${cell}` : cell;
}
