import { expect, test } from 'vitest';
import { card, codes, read, VCARDS } from './samples.ts';

const names = async (content) => (await read(content, 'a.vcf')).contacts.map(({ name }) => name);

test('reads an address book', async () => {
  const { contacts, coverage, format } = await read(VCARDS, 'contacts.vcf');
  expect(format).toBe('vcard');
  expect(contacts).toEqual([
    {
      site: 'addressbook',
      id: 'entry:zoë müller|zoe@example.org',
      name: 'Zoë Müller',
      facts: ['addressbook:contact', 'group:Family', 'group:Chess, Tuesdays'],
      emails: ['zoe@example.org'],
      phones: ['+1 202 555 0101'],
      claims: [{ kind: 'address_book', account: { site: 'github', handle: 'zoe-sample' } }],
    },
    {
      site: 'addressbook',
      id: 'name:sam sample@file:addressbook:contacts',
      name: 'Sam Sample',
      facts: ['addressbook:contact'],
      attributes: ['employer:Example Ltd'],
    },
  ]);
  expect(coverage).toEqual({
    'addressbook:contact': 'whole',
    'group:Family': 'whole',
    'group:Chess, Tuesdays': 'whole',
  });
});

test('joins quoted-printable lines that break inside a character', async () => {
  const head = 'FN;CHARSET=UTF-8;ENCODING=QUOTED-PRINTABLE:';
  expect(await names(card('VERSION:2.1', `${head}Zo=C3=`, '=AB M=', '=C3=BCller'))).toEqual([
    'Zoë Müller',
  ]);
  expect(await names(card('VERSION:2.1', `${head}Zo=C3=AB=`, '', 'TEL:1'))).toEqual(['Zoë']);
});

test('decodes each property in its own character set', async () => {
  const text =
    card('VERSION:2.1', 'FN;CHARSET=Windows-1251:\xC8\xE2\xE0\xED') +
    card('VERSION:2.1', 'FN;CHARSET=ISO-8859-2;QUOTED-PRINTABLE:=A3ukasz');
  expect(await names(Buffer.from(text, 'latin1'))).toEqual(['Иван', 'Łukasz']);
});

test('unfolds by the rule of each version', async () => {
  const text = card('VERSION:2.1', 'FN:Sam', ' Sample') + card('VERSION:4.0', 'FN:Zo\xC3', ' \xAB');
  expect(await names(Buffer.from(text, 'latin1'))).toEqual(['Sam Sample', 'Zoë']);
});

test('passes over photos and an assistant’s nested card', async () => {
  const photo = ['PHOTO;ENCODING=BASE64:QUJD', 'REVG', 'R0g=', ''];
  const agent = ['AGENT:', 'BEGIN:VCARD', 'FN:Assistant', 'TEL:2', 'END:VCARD'];
  const { contacts } = await read(card(...photo, ...agent, 'FN:Sam', 'TEL;CELL;PREF:1'), 'a.vcf');
  expect(contacts).toMatchObject([{ name: 'Sam', phones: ['1'] }]);
});

test('reads files that were joined end to end', async () => {
  const joined = `${card('FN:A').trim()}${card('FN:B')}\uFEFF${card('FN:C')}`;
  expect(await names(joined)).toEqual(['A', 'B', 'C']);
});

test.each(['', 'X-ADDRESSBOOKSERVER-'])(
  'a %sKIND:group card is a group, not a person',
  async (x) => {
    const uid = '03A0E51F-D1AA-4385-8A53-E29025ACD8AF';
    const members = [`urn:uuid:${uid.toLowerCase()}`, 'mailto:b@example.org', 'urn:uuid:gone'];
    const group = card('FN:Choir', `${x}KIND:group`, ...members.map((id) => `${x}MEMBER:${id}`));
    const people = card('FN:A', `UID:${uid}`) + card('FN:B', 'EMAIL:B@example.org') + card('FN:C');
    const { contacts, coverage, notes } = await read(group + people, 'a.vcf');
    expect(contacts.map(({ facts }) => facts.includes('group:Choir'))).toEqual([true, true, false]);
    expect(contacts[0].id).toBe(`uid:${uid.toLowerCase()}`);
    expect(coverage['group:Choir']).toBe('partial');
    expect(codes(notes)).toEqual(['file_note_missing_members']);
  },
);

test.each([
  ['X-SOCIALPROFILE;type=twitter:http://twitter.com/Sam', { site: 'x', handle: 'sam' }],
  [
    'X-SOCIALPROFILE;TYPE=Twitter;x-user=Sam;x-userid=12:x-apple:Sam',
    { site: 'x', id: '12', handle: 'sam' },
  ],
  ['x-socialprofile;type=pref;type=instagram:x-apple:sam', { site: 'instagram', handle: 'sam' }],
  [
    'SOCIALPROFILE;SERVICE-TYPE=Mastodon:@sam@a.example',
    { site: 'mastodon', handle: 'sam@a.example' },
  ],
])('finds the account in %s', async (line, account) => {
  const { contacts } = await read(card('FN:Sam', line), 'a.vcf');
  expect(contacts[0].claims.map((claim) => claim.account)).toEqual([account]);
});

test('a lone card only claims, unless the user says that they wrote it', async () => {
  const lone = card('FN:Sam', 'URL:https://github.com/sam');
  const given = await read(lone, 'Sam.vcf');
  expect(given.contacts[0]).toMatchObject({ site: 'card', claims: [{ kind: 'card' }] });
  const own = await read(lone, 'Sam.vcf', { ownAddressBook: true });
  expect(own.contacts[0]).toMatchObject({
    site: 'addressbook',
    claims: [{ kind: 'address_book' }],
  });
  const theirs = await read(VCARDS, 'team.vcf', { ownAddressBook: false });
  expect(theirs.contacts[0].claims[0].kind).toBe('card');
});

test('namesakes stay apart', async () => {
  const { contacts } = await read(card('FN:Sam') + card('FN:Sam'), 'a.vcf');
  expect(new Set(contacts.map(({ id }) => id)).size).toBe(2);
});

test('an unfinished or empty card is skipped, and takes nothing from the next', async () => {
  const text = `BEGIN:VCARD\r\nFN:Cut\r\nTEL:1\r\n${card('FN:Sam')}${card('VERSION:3.0')}`;
  const { contacts, skipped } = await read(text, 'a.vcf');
  expect(contacts.map(({ name, phones }) => [name, phones])).toEqual([['Sam', undefined]]);
  expect(skipped).toEqual([
    { where: 'a.vcf:1', reason: { code: 'file_skip_open_card' } },
    { where: 'a.vcf:7', reason: { code: 'file_skip_no_name' } },
  ]);
});
