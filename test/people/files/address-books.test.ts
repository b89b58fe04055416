import { expect, test } from 'vitest';
import { codes, GOOGLE, OUTLOOK, PORTABLE_CONTACTS, read, VCARDS } from './samples.ts';

const ZOE = {
  site: 'addressbook',
  id: 'entry:zoë müller|zoe@example.org',
  name: 'Zoë Müller',
  attributes: ['employer:Sample, Inc.'],
  emails: ['zoe@example.org', 'zm@example.org'],
  phones: ['+1 202 555 0101'],
  claims: [{ kind: 'address_book', account: { site: 'github', handle: 'zoe-sample' } }],
};
const SAM = {
  site: 'addressbook',
  id: 'entry:sam b. sample|02025550102',
  name: 'Sam B. Sample',
  facts: ['addressbook:contact'],
  phones: ['0202 555 0102'],
};

test('reads Google’s table without its system groups', async () => {
  const { format, contacts } = await read(GOOGLE, 'contacts.csv');
  expect(format).toBe('google');
  expect(contacts).toEqual([{ ...ZOE, facts: ['addressbook:contact', 'group:Family'] }, SAM]);
});

test('reads Google’s older columns', async () => {
  const old = `Name,Given Name,Family Name,Group Membership,E-mail 1 - Type,E-mail 1 - Value
Dr Sam Sample,Sam,Sample,* My Contacts ::: Choir,* Work,sam@example.org\n`;
  expect((await read(old, 'google.csv')).contacts).toMatchObject([
    {
      name: 'Dr Sam Sample',
      emails: ['sam@example.org'],
      facts: ['addressbook:contact', 'group:Choir'],
    },
  ]);
});

test.each([
  OUTLOOK.split('\n')[0],
  'Vorname,Weitere Vornamen,Nachname,Firma,Fax geschäftlich,Mobiltelefon,Kategorien,E-Mail-Adresse,E-Mail: Angezeigter Name,E-Mail 2: Adresse,Webseite',
  'Prénom,Deuxième prénom,Nom,Société,Télécopie (bureau),Tél. mobile,Catégories,Adresse de messagerie,Nom complet de l’adresse de messagerie,Adresse de messagerie 2,Page Web',
  'Имя,Отчество,Фамилия,Организация,Факс,Номер сотового телефона,Категории,Адрес электронной почты,Краткое имя,Адрес 2 электронной почты,Веб-страница',
])('reads Outlook’s table under %s', async (header) => {
  const { format, contacts } = await read(OUTLOOK.replace(/.*/, header), 'contacts.csv');
  expect(format).toBe('outlook');
  const facts = ['addressbook:contact', 'group:Family', 'group:Chess'];
  expect(contacts).toEqual([{ ...ZOE, facts }, SAM]);
});

test('an entry has the same id in a vCard and in a table', async () => {
  expect((await read(VCARDS, 'a.vcf')).contacts[0].id).toBe(ZOE.id);
});

test('a bare name is not its namesake in another book', async () => {
  const [home, work] = await Promise.all(
    ['home.csv', 'work.csv'].map((name) => read('Name,Email\nSam,\n', name)),
  );
  expect(home.contacts[0].id).not.toBe(work.contacts[0].id);
});

test('drops phone numbers that a spreadsheet rounded, and says so', async () => {
  const { contacts, notes } = await read('Name;Phone\nSam;4,91512E+11\n', 'a.csv');
  expect(contacts[0].phones).toBeUndefined();
  expect(codes(notes)).toEqual(['file_note_rounded_phones']);
});

test('skips a row whose cells have shifted', async () => {
  const { contacts, skipped } = await read('Name,Groups\nSample, Sam,Choir\nZoë,\n', 'a.csv');
  expect(contacts.map(({ name }) => name)).toEqual(['Zoë']);
  expect(skipped).toEqual([{ where: 'a.csv:2', reason: { code: 'file_skip_extra_cells' } }]);
});

test('Portable Contacts only claim their accounts', async () => {
  const { contacts, coverage, format } = await read(PORTABLE_CONTACTS, 'people.json');
  expect(format).toBe('portable_contacts');
  expect(contacts).toMatchObject([
    {
      site: 'card',
      id: 'uid:example.org:0000-0001',
      name: 'Zoë Müller',
      facts: ['addressbook:contact', 'group:Family', 'opensocial:friend'],
      emails: ['zoe@example.org'],
      phones: ['+1 202 555 0101'],
      claims: [{ kind: 'card', account: { site: 'x', id: '12', handle: 'zoe' } }],
    },
    { name: 'Sam Sample', emails: ['sam@example.org'] },
  ]);
  expect(coverage['addressbook:contact']).toBe('whole');
});

test('one page of an OpenSocial reply is partial', async () => {
  const page = { totalResults: 9, list: [{ id: 'a', displayName: 'Sam' }] };
  const { coverage } = await read(JSON.stringify(page), 'people.json');
  expect(coverage).toEqual({ 'addressbook:contact': 'partial' });
});
