import { Parser } from 'n3';
import { describe, expect, test } from 'vitest';
import { readContactFile } from '../../../src/people/files/index.ts';
import { compile, normalize } from '../../../src/policy/index.ts';
import { checkEntry } from '../../../src/profile/card/check.ts';
import { toTurtle, toVcard } from '../../../src/profile/card/export.ts';
import { FIELDS } from '../../../src/profile/card/fields.ts';
import { describeFile, refusalOf, tagsIn } from '../../../src/profile/card/files.ts';
import en from '../../../src/profile/card/locales/en.json';
import { readFiles, readValues } from '../../../src/profile/card/read.ts';
import {
  factsOf,
  itemsOf,
  ownFacts,
  personFact,
  viewOf,
} from '../../../src/profile/card/things.ts';
import { CARD, OWNER, VALUES, VIDEO } from './sample.ts';

const field = (id) => FIELDS.find((each) => each.id === id);
const parse = (text) => new Parser({ baseIRI: OWNER }).parse(text);
const CONTENTS = new Map([
  ['v1', 'data:video/mp4;base64,VklERU8='],
  ['p1', 'data:image/png;base64,UEhPVE8='],
]);

describe('the table', () => {
  test('has a label for every field and part, and a sample value here', () => {
    for (const { id, parts } of FIELDS) {
      expect(en).toHaveProperty(`card_field_${id}`);
      expect(VALUES).toHaveProperty(id);
      for (const part of parts) expect(en).toHaveProperty(`card_part_${part.id}`);
    }
  });

  test('lets a rule name each item and no other', () => {
    const items = itemsOf(CARD);
    for (const item of items) {
      const covered = items.filter((other) =>
        ownFacts(item).every((fact) => factsOf(other).includes(fact)),
      );
      expect(covered).toEqual([item]);
    }
  });

  test('two WebIDs that differ only in case are two people', () => {
    const facts = ['alex', 'Alex'].map((name) => personFact(`https://pod.example/${name}#me`));
    expect(new Set(facts.map(normalize)).size).toBe(2);
  });
});

describe('what is typed', () => {
  test.each([
    ['name', { name: ' Alex\n\u202eSample ' }, { name: 'Alex Sample' }],
    [
      'position',
      { latitude: '52,52', longitude: '−13.4' },
      { latitude: '52.52', longitude: '-13.4' },
    ],
    ['accounts', { page: 'github.com/alex' }, { page: 'https://github.com/alex' }],
    ['accounts', { page: 'a.example/?q={x}|y' }, { page: 'https://a.example/?q=%7Bx%7D%7Cy' }],
    ['address', { city: 'Sampleton', street: ' ' }, { city: 'Sampleton' }],
    ['phone', { number: '  ' }, undefined],
  ])('%s %j is tidied', (id, typed, entry) => {
    expect(checkEntry(field(id), typed)).toEqual({ entry, faults: {} });
  });

  test.each([
    ['phone', { number: 'call me' }, 'card_invalid_phone'],
    ['email', { email: 'alex@example' }, 'card_invalid_email'],
    ['birthday', { date: '1990-02-30' }, 'card_invalid_date'],
    ['birthday', { date: '1990-13-01' }, 'card_invalid_date'],
    ['position', { latitude: '91', longitude: '0' }, 'card_invalid_latitude'],
    ['position', { latitude: '1' }, 'card_missing'],
    ['accounts', { page: 'javascript:alert(1)' }, 'card_invalid_url'],
    ['name', { name: 'x'.repeat(301) }, 'card_too_long'],
  ])('%s %j is refused', (id, typed, fault) => {
    const { entry, faults } = checkEntry(field(id), typed);
    expect([entry, Object.values(faults)]).toEqual([undefined, [fault]]);
    expect(en).toHaveProperty(fault);
  });

  test('a file is described, or refused with the cause', () => {
    const chosen = { name: 'Our trip.MP4', type: 'Video/MP4; codecs=x', size: 9 };
    expect(describeFile(chosen)).toMatchObject({ title: 'Our trip', type: 'video/mp4', size: 9 });
    expect(describeFile({ ...chosen, type: '' }).type).toBe('application/octet-stream');
    expect(tagsIn('#private #bike tour, private')).toEqual(['private', 'bike tour']);
    const full = { values: {}, files: [{ ...VIDEO, size: 99 * 2 ** 20 }] };
    const codes = [0, 9, 2 * 2 ** 20, 51 * 2 ** 20].map(
      (size) => refusalOf(full, { ...chosen, size })?.code,
    );
    expect(codes).toEqual(['card_file_empty', undefined, 'card_files_full', 'card_file_large']);
  });
});

describe('an export', () => {
  const whole = viewOf(CARD, () => 'full');
  const policy = compile(`
    allow name to everyone
    allow phone to solid:contact
    allow location to group:family
    preview email to solid:contact
    preview video or picture to solid:contact
    allow video or picture to group:family`);
  const viewFor = (...facts) =>
    viewOf(CARD, (thing) => policy.decide(thing, { id: 'reader', facts }).access);

  test('as Turtle reads back as the same card', () => {
    const quads = parse(toTurtle(whole, CONTENTS, OWNER));
    expect(readValues(quads, OWNER)).toEqual(VALUES);
    expect(readFiles(quads, OWNER)).toMatchObject([
      { title: 'Me', type: 'image/png', isPortrait: true },
      { title: 'Party', description: 'At the lake', size: 5 },
    ]);
  });

  test('as vCard is escaped and folded, and our own importer reads it', async () => {
    const long = { topic: '🌳ü'.repeat(60) };
    const text = toVcard({ ...whole, values: { ...VALUES, interests: [long] } }, CONTENTS, OWNER);
    for (const line of text.split('\r\n')) {
      expect(Buffer.byteLength(line)).toBeLessThanOrEqual(75);
      expect(line.isWellFormed()).toBe(true);
    }
    expect(text.replaceAll('\r\n ', '').split('\r\n')).toEqual(
      expect.arrayContaining([
        'ADR:;;1 Sample Lane\\; rear;Sampleton;;;',
        'GEO:geo:38.83,-77.11',
        'BDAY:19900517',
        `INTEREST:${long.topic}`,
        `PHOTO:${CONTENTS.get('p1')}`,
      ]),
    );
    const { contacts } = await readContactFile(new Blob([text]), 'card.vcf');
    expect(contacts).toMatchObject([
      { name: VALUES.name[0].name, phones: VALUES.phone.map(({ number }) => number) },
    ]);
  });

  test.each([
    [[], ['Sämple']],
    [['solid:contact'], ['Sämple', '555-0103', 'At the lake']],
    [['group:family'], ['Sämple', '38.83', 'At the lake', 'UEhPVE8=']],
  ])('for somebody with %j holds only what they may see', (facts, seen) => {
    const all = [
      'Sämple',
      '555-0103',
      '38.83',
      'At the lake',
      'UEhPVE8=',
      'example.org',
      'private',
    ];
    for (const write of [toTurtle, toVcard]) {
      const text = write(viewFor(...facts), CONTENTS);
      expect(all.filter((word) => text.includes(word))).toEqual(seen);
    }
  });

  test('with no name is still a vCard', () => {
    expect(
      toVcard(
        viewOf(CARD, () => 'none'),
        CONTENTS,
      ),
    ).toBe('BEGIN:VCARD\r\nVERSION:4.0\r\nFN:\r\nEND:VCARD\r\n');
  });
});

test('another app’s card is read, less its bad values and what it says of others', () => {
  const quads = parse(`
    @prefix foaf: <http://xmlns.com/foaf/0.1/>. @prefix vcard: <http://www.w3.org/2006/vcard/ns#>.
    <#me> vcard:fn "Bob Sample"; foaf:phone "+1-(617)-555-0102", <tel:%zz>; vcard:bday "soon";
      vcard:hasEmail <mailto:bob@example.org>; foaf:topic_interest "Rowing", [];
      foaf:homepage <javascript:alert(1)>, <https://bob.example/>; foaf:img <file:///photo.png>.
    <#other> foaf:mbox <mailto:other@example.org>.`);
  expect(readValues(quads, OWNER)).toEqual({
    name: [{ name: 'Bob Sample' }],
    phone: [{ number: '+1-(617)-555-0102' }],
    email: [{ email: 'bob@example.org' }],
    interests: [{ topic: 'Rowing' }],
    accounts: [{ page: 'https://bob.example/' }],
  });
  expect(readFiles(quads, OWNER)).toEqual([]);
});
