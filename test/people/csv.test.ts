import Papa from 'papaparse';
import { expect, test } from 'vitest';
import { toCsv } from '../../src/people/csv.ts';

test.each([
  '=1+1',
  '+1 202',
  '-2',
  '@sam',
  ' =1',
  '\t1',
  '=1\n2',
  '＝1',
  '0049',
  '1234567890123456789',
])('keeps %j as text', (cell) =>
  expect(Papa.parse(toCsv([[cell, 'b']])).data[0]).toEqual([`'${cell}`, 'b']),
);

test('quotes text, leaves numbers alone and marks the file as UTF-8', () => {
  expect(toCsv([['Zoë "Z"', 'a;=1', -0.5, undefined]])).toBe('\uFEFF"Zoë ""Z""","a;=1",-0.5,\r\n');
});
