import { expect, test } from 'vitest';
import { codes, LINKEDIN, read } from './samples.ts';

test('reads connections below the notes, keyed by profile address', async () => {
  const result = await read(LINKEDIN, 'Connections.csv');
  expect(result).toMatchObject({ format: 'linkedin', skipped: [], notes: [] });
  expect(result.coverage).toEqual({ 'linkedin:connection': 'whole' });
  expect(result.contacts[0]).toEqual({
    site: 'linkedin',
    id: 'handle:zoë-sample',
    handle: 'zoë-sample',
    name: 'Zoë Müller',
    url: 'https://www.linkedin.com/in/zo%C3%AB-sample',
    facts: ['linkedin:connection'],
    attributes: ['employer:Sample, Inc.'],
    emails: ['zoe@example.org'],
  });
  expect(result.contacts.slice(1).map(({ id }) => id)).toEqual([
    'handle:sam-sample-1',
    'handle:sam-sample-2',
  ]);
});

test('reports skipped rows by line, and the list is then partial', async () => {
  const rows =
    ',,,,,,02 Feb 2022\nEve,Sample,https://linkedin.com.example.org/in/eve,,,,\nTotal: 5\n';
  const { skipped, coverage, contacts } = await read(LINKEDIN + rows, 'Connections.csv');
  expect(skipped.map(({ where }) => where)).toEqual([8, 9, 10].map((n) => `Connections.csv:${n}`));
  expect(codes(skipped)).toEqual([
    'file_skip_hidden_member',
    'file_skip_not_profile',
    'file_skip_no_account',
  ]);
  expect(contacts).toHaveLength(3);
  expect(coverage).toEqual({ 'linkedin:connection': 'partial' });
});

test('without addresses, a newer namesake does not take over the id of an older one', async () => {
  const header = 'First Name,Last Name,Email Address,Company,Position,Connected On\n';
  const before = await read(`${header}Sam,Sample,,A,,05 Oct 2014\n`, 'Connections.csv');
  const after = await read(`${header}Sam,Sample,,B,,6-Oct-20\nSam,Sample,,C,,5-Oct-14\n`, 'c.csv');
  expect(after.contacts[1].id).toBe(before.contacts[0].id);
  expect(after.contacts[0].id).not.toBe(before.contacts[0].id);
});

test('a download that stops inside an address does not name another account', async () => {
  const { contacts, skipped } = await read(LINKEDIN.slice(0, LINKEDIN.indexOf('-2,')), 'c.csv');
  expect(contacts).toHaveLength(2);
  expect(codes(skipped)).toEqual(['file_skip_cut_off']);
});

test('reads German headings', async () => {
  const german = LINKEDIN.replace(
    /First.*/,
    'Vorname,Nachname,URL,E-Mail-Adresse,Unternehmen,Position,Datum',
  );
  expect(await read(german, 'Connections.csv')).toEqual(await read(LINKEDIN, 'Connections.csv'));
});
