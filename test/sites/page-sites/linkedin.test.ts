import { describe, expect, test } from 'vitest';
import { readContactFile } from '../../../src/people/files/index.ts';
import { identify } from '../../../src/sites/linkedin/account.ts';
import { linkedin } from '../../../src/sites/linkedin/index.ts';
import { linkedin as connection, source } from '../../people/records.ts';
import { planned } from './planning.ts';

const ROWS = [
  { link: 'https://www.linkedin.com/in/BobSample/', name: 'Bob Sample' },
  { link: '/in/j%C3%BCrgen-sample/?trk=1', name: 'Jürgen Sample' },
];

function listIn(rows, total) {
  return linkedin.watcher.read({ kind: 'rows', name: 'connections', rows, beside: { total } }).list;
}

describe('the page of connections', () => {
  test('gives the same accounts as Connections.csv', async () => {
    const csv = `First Name,Last Name,URL,Email Address,Company,Position,Connected On
Bob,Sample,https://www.linkedin.com/in/bobsample,,,,05 Oct 2024
Jürgen,Sample,https://www.linkedin.com/in/j%C3%BCrgen-sample,,,,06 Oct 2024`;
    const { contacts } = await readContactFile(new Blob([csv]), 'Connections.csv');
    expect(contacts).toMatchObject(listIn(ROWS, '').contacts);
    expect(contacts).toHaveLength(2);
  });

  test('is whole only with as many different people as its heading says', () => {
    expect(listIn(ROWS, '2 connections').position).toEqual({ at: '', next: null });
    for (const total of ['3 connections', '1,002 connections', '2+ connections', '2 results', '']) {
      expect(listIn(ROWS, total).position).toBeUndefined();
    }
    expect(listIn([ROWS[0], ROWS[0]], '2 connections').position).toBeUndefined();
  });

  test('takes no link to another site for a connection', () => {
    const rows = [
      { link: 'https://linkedin.example/in/bobsample', name: 'Bob' },
      { name: 'Nobody' },
    ];
    expect(listIn(rows, '2 connections')).toEqual({ fact: 'linkedin:connection', contacts: [] });
  });
});

test.each([
  [999, '/voyager/api/me', 'rate_limited'],
  [429, '/voyager/api/me', 'rate_limited'],
  [401, '/voyager/api/me', 'signed_out'],
  [200, '/authwall', 'signed_out'],
  [200, '/checkpoint/challenge/', 'challenge'],
  [200, '/voyager/api/me', 'changed'],
])('asking who is logged in stops at %i from %s', async (status, path, kind) => {
  const page = { run: async () => ({ status, url: linkedin.origin + path }) };
  await expect(identify(page)).rejects.toMatchObject({ kind });
});

describe('planning', () => {
  test.each(['here:mutual', 'here:follower', 'here:following'])('%s means connections', (who) => {
    const { inmail } = planned(linkedin, `allow message to ${who}`, { values: { inmail: 'on' } });
    expect(inmail).toMatchObject({ status: 'will_change', change: { after: { option: 'off' } } });
  });

  test('friends of friends get the second degree, and not the wider network', () => {
    const values = { find_by_email: 'members', photo: 'public' };
    const plan = planned(linkedin, 'default here:friend_of_friend', { values });
    expect(plan.find_by_email.change.after.option).toBe('second_degree');
    expect(plan.photo.change.after.option).toBe('connections');
  });

  test('a glimpse of the list does not hide the rest of the export', () => {
    const facts = ['linkedin:connection'];
    const { connections } = planned(linkedin, 'allow contacts to nobody', {
      values: { connections: 'on' },
      contacts: [
        connection('bob', 'Bob', { facts }),
        connection('dave', 'Dave', { facts, source: 'csv' }),
      ],
      sources: [source('linkedin'), source('csv', {}, { kind: 'file' })],
    });
    expect(connections.leak.people().map(({ name }) => name)).toEqual(['Bob', 'Dave']);
  });
});
