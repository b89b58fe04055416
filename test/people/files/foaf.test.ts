import { expect, test } from 'vitest';
import { FOAF_TURTLE, FOAF_XML, read, ties } from './samples.ts';

const turtle = (text) => read(`PREFIX : <http://xmlns.com/foaf/0.1/>\n${text}`, 'foaf.ttl');

test.each([
  ['Turtle', FOAF_TURTLE],
  ['RDF/XML', FOAF_XML],
])('reads whom the owner knows from %s, and no friend of a friend', async (_, text) => {
  const { contacts, sourceId, coverage, notes } = await read(text, 'profile');
  expect(contacts).toEqual([
    {
      site: 'foaf',
      id: 'https://zoe.example/#i',
      name: 'Zoë Müller',
      facts: ['foaf:knows', 'foaf:group:Choir'],
      attributes: ['interest:Semantic Web'],
      emails: ['zoe@example.org'],
      phones: ['+1-202-555-0101'],
      claims: [
        { kind: 'card', url: 'https://zoe.example/#i' },
        { kind: 'card', account: { site: 'github', handle: 'zoe-sample' } },
      ],
    },
    { site: 'foaf', id: 'ab12', name: 'Sam Sample', facts: ['foaf:knows'] },
  ]);
  expect(sourceId).toBe('file:foaf:mailto:olive@example.org');
  expect(coverage['foaf:knows']).toBe('whole');
  expect(notes).toContainEqual({ code: 'file_note_foaf_owner', params: { name: 'Olive Owner' } });
});

test('without a primary topic, the owner is the one whom nobody else knows', async () => {
  expect(ties(await turtle('<urn:a> :knows <urn:b> . <urn:b> :knows <urn:c> .'))).toEqual({
    'urn:b': ['foaf:knows'],
  });
});

test('does not guess between two owners', async () => {
  await expect(turtle('<urn:a> :knows <urn:b> . <urn:b> :knows <urn:a> .')).rejects.toMatchObject({
    code: 'file_foaf_no_owner',
  });
});

test('a profile that knows nobody is a card with no tie', async () => {
  const result = await turtle('<urn:a> a :Person ; :name "Sam" .');
  expect(ties(result)).toEqual({ 'urn:a': [] });
  expect(result.coverage).toEqual({});
});

test('reads N-Triples', async () => {
  const result = await read('<urn:a> <http://xmlns.com/foaf/0.1/knows> <urn:b> .\n', 'a.nt');
  expect(ties(result)).toEqual({ 'urn:b': ['foaf:knows'] });
});

test('names the line of a syntax error', async () => {
  await expect(turtle('<urn:a> :knows .')).rejects.toThrow(/not valid Turtle.*line 2/);
});

test('expands plain entities and refuses external ones', async () => {
  const withEntity = (declaration) =>
    FOAF_XML.replace(
      '<rdf:RDF',
      `<!DOCTYPE rdf:RDF [<!ENTITY who ${declaration}>]><rdf:RDF`,
    ).replace('Zoë Müller', '&who;');
  expect((await read(withEntity('"Zoë"'), 'a.rdf')).contacts[0].name).toBe('Zoë');
  await expect(read(withEntity('SYSTEM "sample.txt"'), 'a.rdf')).rejects.toMatchObject({
    code: 'file_syntax',
  });
});
