import fc from 'fast-check';
import { expect, test } from 'vitest';
import { ContactFileError, LIMITS, readContactFile } from '../../../src/people/files/index.ts';
import de from '../../../src/people/files/locales/de.json';
import en from '../../../src/people/files/locales/en.json';
import { DBLP, FACEBOOK, FACEBOOK_PAGE, FOAF_XML, LINKEDIN, read, SAMPLES } from './samples.ts';

const FOAF = '@prefix : <http://xmlns.com/foaf/0.1/> .\n';
const bomb = `<!DOCTYPE r [<!ENTITY a "${'a'.repeat(100_000)}">]><rdf:RDF`;

test.each([
  ['nothing', '\uFEFF \n', 'file_empty'],
  ['a picture', Uint8Array.of(0x89, 0x50, 0x4e, 0x47, 0, 0, 0, 0x0d), 'file_not_text'],
  ['an old Excel file', Uint8Array.of(0xd0, 0xcf, 0x11, 0xe0, 0, 0), 'file_spreadsheet'],
  ['prose', 'Dear Sam,\nhello.', 'file_unknown'],
  ['a table of something else', 'Name,Price\nTea,2\n', 'file_unknown'],
  ['a header alone', 'First Name,Last Name,Connected On\n', 'file_no_contacts'],
  ['other JSON', '{"name":"sample","version":"1"}', 'file_unknown_content'],
  ['other XML', '<?xml version="1.0"?><feed/>', 'file_unknown_content'],
  ['an open quotation mark', LINKEDIN.replace('Baker', '"Baker'), 'file_csv_quotes'],
  ['half of a JSON file', FACEBOOK.slice(0, 70), 'file_syntax'],
  ['half of an XML file', DBLP.slice(0, DBLP.lastIndexOf('<r>')), 'file_cut_off'],
  ['half of an RDF/XML file', FOAF_XML.slice(0, FOAF_XML.indexOf('<Group')), 'file_cut_off'],
  ['half of a page', FACEBOOK_PAGE.slice(0, FACEBOOK_PAGE.lastIndexOf('<section')), 'file_cut_off'],
  ['deep JSON', '['.repeat(100_000), 'file_too_deep'],
  ['deep XML', `<?xml version="1.0"?>${'<a>'.repeat(100_000)}`, 'file_too_deep'],
  ['deep HTML', '<div>'.repeat(100_000), 'file_too_deep'],
  ['deep Turtle', FOAF + '[ :knows '.repeat(100_000), 'file_too_deep'],
  ['deep cards', 'BEGIN:VCARD\nAGENT:\n'.repeat(100), 'file_too_deep'],
  ['endless values', `[${'0,'.repeat(LIMITS.nodes + 1)}0]`, 'file_too_complex'],
  ['an endless line', `Name,Email\n${','.repeat(LIMITS.lineLength)}\n`, 'file_line_too_long'],
  ['endless blank lines', `Name,Email${'\n'.repeat(LIMITS.nodes + 1)}`, 'file_too_complex'],
  ['endless rows', `Name,Email\n${'a,\n'.repeat(LIMITS.records + 1)}`, 'file_too_many_records'],
  [
    'swelling entities',
    FOAF_XML.replace('<rdf:RDF', bomb).replace('Choir', '&a;'.repeat(9999)),
    'file_too_large',
  ],
])('refuses %s', async (_, content, code) => {
  const error = await read(content, 'your_friends.txt').catch((thrown) => thrown);
  expect(error).toBeInstanceOf(ContactFileError);
  expect(error.code).toBe(code);
  expect(error.message).not.toMatch(/\{\w+\}|^file_/);
});

test('refuses a huge file without loading it', async () => {
  const huge = {
    size: 2 ** 33,
    slice: () => new Blob(['Name']),
    arrayBuffer: () => expect.unreachable(),
  };
  await expect(readContactFile(huge, 'a.csv')).rejects.toThrow('a.csv is larger than 128 MB');
});

test('names the fault when every row is skipped', async () => {
  await expect(read('First Name,Last Name,Connected On\n,,1 Jan 2020\n', 'a.csv')).rejects.toThrow(
    /a\.csv:2.*LinkedIn left out/,
  );
});

test('damage anywhere gives a result or a named refusal, never a crash', async () => {
  const damage = fc.record({
    sample: fc.constantFrom(...Object.entries(SAMPLES)),
    at: fc.nat(),
    lost: fc.nat(40),
    added: fc.string({ unit: fc.constantFrom(...'"\\<>{}[],;:=@%&\n\0é0'), maxLength: 3 }),
  });
  const survives = fc.asyncProperty(damage, async ({ sample: [name, text], at, lost, added }) => {
    const start = at % text.length;
    const outcome = await read(text.slice(0, start) + added + text.slice(start + lost), name).catch(
      (error) => error,
    );
    if (outcome instanceof Error) expect(outcome).toBeInstanceOf(ContactFileError);
    else expect(outcome.contacts.every(({ id, site }) => id && site)).toBe(true);
  });
  await fc.assert(survives, { seed: 1, numRuns: 600 });
});

test('German has the same messages with the same parameters', () => {
  const shape = (catalog) =>
    Object.entries(catalog).map(([key, text]) => [key, text.match(/\{\w+\}/g)?.toSorted()]);
  expect(shape(de)).toEqual(shape(en));
});
