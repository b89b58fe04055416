/** Tables with a person to a row: LinkedIn's connections, and Google, Outlook and like books. */

import { accountFromUrl } from '../../profile-url.ts';
import { cellsByField, fieldsOf, type Field } from '../columns.ts';
import { attribute, emailsIn, IN_ADDRESS_BOOK, toContact } from '../person.ts';
import { Reading, type Format } from '../reading.ts';
import { findTable, type Table } from '../table.ts';
import type { TextFile } from '../text-file.ts';

type Fields = (Field | undefined)[];

const CONNECTION = 'linkedin:connection';
const NAME_FIELDS: Fields = ['name', 'given', 'family'];
const MONTHS = 'jan feb mar apr may jun jul aug sep oct nov dec'.split(' ');

/** Google puts several values in one cell with this between them. */
const GOOGLE_JOINT = ':::';

export function readContactTable(text: string, file: TextFile): Reading | undefined {
  const table = findTable(text, file.name, rateHeader);
  if (!table) return undefined;
  const fields = fieldsOf(table.header);
  return isLinkedIn(fields, table.header, file)
    ? readConnections(table, fields, file)
    : readAddressBook(table, fields, file);
}

/** A lone "Name" heads tables of anything, so it takes a second known column to hold people. */
function rateHeader(header: string[]): number {
  const known = new Set(fieldsOf(header).filter(Boolean));
  const named = NAME_FIELDS.some((field) => known.has(field));
  return known.has('email') || (named && known.size > 1) ? known.size : 0;
}

function isLinkedIn(fields: Fields, header: string[], file: TextFile): boolean {
  if (fields.includes('connectedOn')) return true;
  // With headings in another language, the file still has its few columns and its profile links.
  const sameLayout = header.length === 7 && fields.slice(0, 4).join() === 'given,family,url,email';
  const sameName = header.length <= 8 && fields.includes('url') && /connections/i.test(file.name);
  return (sameLayout || sameName) && /linkedin\.com\/in\//i.test(file.start);
}

function readConnections(table: Table, fields: Fields, file: TextFile): Reading {
  const reading = new Reading(file, { format: 'linkedin', lists: [CONNECTION] });
  for (const { line, cells } of table.rows(reading)) {
    const values = cellsByField(fields, cells);
    const name = fullName(values);
    const [url] = values('url');
    const [date] = values('connectedOn');
    const account = url === undefined ? undefined : accountFromUrl(url);
    const details = {
      name: name || (account?.handle ?? ''),
      facts: [CONNECTION],
      attributes: attribute('employer', values('employer')[0]),
      emails: emailsIn(values('email')),
    };
    if (account?.site === 'linkedin') {
      const page = `https://www.linkedin.com/in/${encodeURIComponent(account.handle!)}`;
      reading.addAccount(account, { ...details, url: page });
    } else if (url) reading.skipLine(line, 'file_skip_not_profile', { value: url });
    else if (!name) reading.skipLine(line, 'file_skip_hidden_member');
    else if (cells.filter(Boolean).length === 1) reading.skipLine(line, 'file_skip_no_account');
    else reading.add({ site: 'linkedin', id: reading.idFrom(name, dayOf(date)), ...details });
  }
  return reading;
}

/** `05 Oct 2024`, also as a spreadsheet shortens it, in ISO form. Other spellings stay. */
function dayOf(date = ''): string {
  const [, day, month = '', year] = /^(\d\d?)\W(\w{3})\W(?:20)?(\d\d)$/.exec(date) ?? [];
  const index = MONTHS.indexOf(month.toLowerCase());
  if (index < 0) return date;
  return new Date(Date.UTC(2000 + Number(year), index, Number(day))).toISOString().slice(0, 10);
}

function readAddressBook(table: Table, fields: Fields, file: TextFile): Reading {
  const format = addressBookFormat(fields, table.header);
  const reading = new Reading(file, { format, lists: [IN_ADDRESS_BOOK] });
  if (!fields.includes('email') && !fields.includes('phone')) reading.note('file_note_names_only');
  for (const { line, cells } of table.rows(reading)) {
    const values = cellsByField(fields, cells);
    const split = (field: Field, joint: string = GOOGLE_JOINT): string[] =>
      values(field).flatMap((cell) => cell.split(joint));
    const person = {
      names: [fullName(values), ...values('nickname')],
      emails: values('email'),
      phones: split('phone'),
      urls: split('url'),
      groups: [...split('googleGroups'), ...split('groups', ';')],
      employer: values('employer')[0],
    };
    const contact = toContact(person, 'address_book', reading);
    if (contact) reading.add(contact);
    else reading.skipLine(line, 'file_skip_no_name');
  }
  return reading;
}

function addressBookFormat(fields: Fields, header: string[]): Format {
  if (fields.includes('googleGroups') || header.includes('email1value')) return 'google';
  return fields.includes('middle') || fields.includes('groups') ? 'outlook' : 'csv';
}

function fullName(values: (field: Field) => string[]): string {
  return (
    values('name')[0] ?? [...values('given'), ...values('middle'), ...values('family')].join(' ')
  );
}
