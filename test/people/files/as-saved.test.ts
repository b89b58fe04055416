/** A file as people really save it gives the same result as a clean one, or names the cause. */

import Papa from 'papaparse';
import { describe, expect, test } from 'vitest';
import { card, codes, FACEBOOK, read, SAMPLES } from './samples.ts';

const utf16 = (text) => Buffer.from(text, 'utf16le');
const latin1 = (text) => Buffer.from(text, 'latin1');
const rowsOf = (text) => Papa.parse(text.trimEnd(), { delimiter: ',' }).data;
const write = (rows, options = {}) => `${Papa.unparse(rows, options)}\r\n`;
const everyCell = (change) => (text) => write(rowsOf(text).map((row) => row.map(change)));

const ANY_FILE = {
  'a byte-order mark': (text) => `\uFEFF${text}`,
  'two byte-order marks': (text) => `\uFEFF\uFEFF${text}`,
  'UTF-16': (text) => utf16(`\uFEFF${text}`),
  'big-endian UTF-16': (text) => utf16(`\uFEFF${text}`).swap16(),
  'UTF-16 without a mark': utf16,
  'Windows line ends': (text) => text.replace(/\r?\n/g, '\r\n'),
  'old Mac line ends': (text) => text.replace(/\r?\n/g, '\r'),
  'doubled carriage returns': (text) => text.replace(/\r?\n/g, '\r\r\n'),
  'blank lines around it': (text) => `\n\n${text}\n\n`,
  'no last line end': (text) => text.trimEnd(),
  'Ctrl-Z at the end': (text) => `${text}\x1A`,
};

const TABLES = {
  semicolons: (text) => write(rowsOf(text), { delimiter: ';' }),
  tabs: (text) => write(rowsOf(text), { delimiter: '\t' }),
  'a sep= line': (text) => `sep=;\n${write(rowsOf(text), { delimiter: ';' })}`,
  'every cell quoted': (text) => write(rowsOf(text), { quotes: true }),
  'padded cells': everyCell((cell) => ` ${cell}\u00A0`),
  'cells guarded as formulas': everyCell((cell) => (/^[+\d]/.test(cell) ? `="${cell}"` : cell)),
  'decomposed accents': (text) => text.normalize('NFD'),
  'a title row': (text) => `My contacts,,\n\n${text}`,
  'blank rows': (text) => write(rowsOf(text).flatMap((row) => [row, row.map(() => '')])),
  'empty columns around it': (text) => write(rowsOf(text).map((row) => ['', ...row, ''])),
  'rules above and below': (text) => `-----\n${text}-----\n`,
  'an extra column': (text) => write(rowsOf(text).map((row) => [...row, 'checked'])),
  'Windows-1252': latin1,
};

const HEADERS = {
  'upper case': (header) => header.toUpperCase(),
  underscores: (header) => header.toLowerCase().replaceAll(' ', '_'),
};
const HEADER = /^(?:First Name|Account address).*/m;

describe.each(Object.entries(SAMPLES))('%s', (name, text) => {
  test.each(Object.entries(ANY_FILE))('with %s', async (_, change) => {
    expect(await read(change(text), name)).toEqual(await read(text, name));
  });
});

describe.each(Object.entries(SAMPLES).filter(([name]) => name.endsWith('.csv')))(
  'table %s',
  (name, text) => {
    test.each(Object.entries(TABLES))('with %s', async (_, change) => {
      expect((await read(change(text), name)).contacts).toEqual((await read(text, name)).contacts);
    });
  },
);

describe.each(Object.entries(SAMPLES).filter(([, text]) => HEADER.test(text)))(
  'header of %s',
  (name, text) => {
    test.each(Object.entries(HEADERS))('in %s', async (_, change) => {
      expect(await read(text.replace(HEADER, change), name)).toEqual(await read(text, name));
    });

    test('repeated further down', async () => {
      expect(await read(`${text}${HEADER.exec(text)[0]}\n`, name)).toEqual(await read(text, name));
    });
  },
);

const table = (name) => latin1(`Name,Email\n${name},a@example.org\n`);

test('Windows-1252 is a guess, and says so', async () => {
  const { contacts, notes } = await read(table('Zo\xEB O\x92Sample \x8Aimon'), 'a.csv');
  expect(contacts[0].name).toBe('Zoë O’Sample Šimon');
  expect(codes(notes)).toEqual(['file_note_encoding']);
});

test.each([
  ['windows-1251', '\xC8\xE2\xE0\xED', 'Иван'],
  ['windows-1250', 'Ma\xB3gosia', 'Małgosia'],
  ['macintosh', 'M\x9Fller', 'Müller'],
  ['gbk', 'M\xA8\xB9ller', 'Müller'],
])('%s is refused until it is named', async (encoding, bytes, name) => {
  await expect(read(table(bytes), 'a.csv')).rejects.toMatchObject({
    code: 'file_encoding_unknown',
  });
  expect((await read(table(bytes), 'a.csv', { encoding })).contacts[0].name).toBe(name);
});

test('one odd note does not speak against Windows-1252', async () => {
  const text = `Name,Email,Notes\n${'Zoë,,\n'.repeat(20)}Sam,,äöüß\n`;
  expect((await read(latin1(text), 'a.csv')).contacts).toHaveLength(21);
});

test('one bad byte in UTF-8 spoils one character', async () => {
  const { contacts, notes } = await read(table('Zo\xC3\xAB M\xC3\xBCller\x81'), 'a.csv');
  expect(contacts[0].name).toBe('Zoë Müller\uFFFD');
  expect(codes(notes)).toEqual(['file_note_damaged_text']);
});

test('XML is read in the encoding that it declares', async () => {
  const text = SAMPLES['flickr.xml'].replace('utf-8', 'ISO-8859-2').replace('Zoë', '\xA3ucja');
  expect((await read(latin1(text), 'a.xml')).contacts[0].name).toBe('Łucja Müller');
});

test('vCard keywords may be in any case', async () => {
  const text = card('FN:sam', 'TEL;CELL:1');
  expect(await read(text.toLowerCase(), 'a.vcf')).toEqual(await read(text, 'a.vcf'));
});

test('text in front of JSON is named as the fault', async () => {
  await expect(read(`// mine\n${FACEBOOK}`, 'a.json')).rejects.toThrow(/not valid JSON/);
});
