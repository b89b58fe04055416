import fc from 'fast-check';
import { expect, test } from 'vitest';
import { compile, indexPeople } from '../../../src/policy/index.ts';
import { FIELDS } from '../../../src/profile/card/fields.ts';
import { fieldQuads, fileQuads } from '../../../src/profile/card/rdf.ts';
import { viewOf } from '../../../src/profile/card/things.ts';
import {
  compileCategories,
  exportPpo,
  Guard,
  personIn,
  readPolicy,
} from '../../../src/profile/statements/index.ts';
import { brief, quads, seenBy } from './helpers.ts';

const owner = 'https://owner.example/#me';
const file = { id: 'one', title: 'Sample', type: 'image/png', size: 1, tags: ['trip'] };
const address = 'https://owner.example/one.png';
const card = {
  values: {
    name: [{ name: 'Sample Owner' }],
    phone: [{ number: '+15550100' }],
    email: [{ email: 'owner@sample.example' }],
    position: [{ latitude: '1.5', longitude: '2.5' }],
  },
  files: [file],
};
const quadsOf = ({ values, files }) => [
  ...FIELDS.flatMap((field) => fieldQuads(field, values[field.id] ?? [], owner)),
  ...files.flatMap((each) => fileQuads(each, owner, address)),
];
const statements = quadsOf(card);
const people = [
  { id: 'https://a.example/#me', facts: ['group:friends'], trust: 0.9 },
  { id: 'https://b.example/#me', facts: ['group:friends', 'group:work'] },
  { id: 'https://c.example/#me', facts: [], unknown: ['group:work'] },
];
const exported = (policy, more = []) =>
  exportPpo(policy, {
    owner,
    card,
    people: indexPeople([...people, ...more]),
    webIdsOf: (id) => (id.startsWith('https') ? [id] : []),
    addressOf: () => address,
  });

const pick = (...choices) => fc.constantFrom(...choices);
const policies = (...clauses) =>
  fc
    .array(
      fc.tuple(
        pick('allow', 'allow', 'preview', 'deny'),
        pick(
          'everything',
          'name',
          'phone',
          'email or location',
          'picture',
          'picture and tag:trip',
          'phone and on:solid',
        ),
        pick(
          'to everyone',
          'to group:friends',
          'to group:work',
          'to not group:work',
          'to trust >= 0.5',
        ),
        pick('', '', 'priority 1', ...clauses),
      ),
      { minLength: 1, maxLength: 6 },
    )
    .map((lines) => lines.map((words) => words.join(' ')).join('\n'));
const at = new Date(2030, 0, 1, 12);
const viewFor = (policy, person) =>
  brief(quadsOf(viewOf(card, (thing) => policy.decide(thing, person, { at }).access)));

test('the compiled policy allows exactly what the category engine shows of the card', async () => {
  await fc.assert(
    fc.asyncProperty(
      policies('until 2029-12-31', 'during 11:00-13:00'),
      pick(...people),
      async (text, person) => {
        const policy = compile(text);
        const guard = new Guard(compileCategories(policy, { owner, files: [{ file, address }] }), {
          statements,
        });
        expect(await seenBy(guard, { person, at })).toEqual(viewFor(policy, person));
      },
    ),
    { seed: 8, numRuns: 150 },
  );
});

test('the export decides as the policy does, and with times in it never more widely', async () => {
  await fc.assert(
    fc.asyncProperty(policies('until 2029-12-31'), async (text) => {
      const policy = compile(text);
      const guard = new Guard(await readPolicy(exported(policy).turtle), { statements });
      for (const person of [...people, { facts: [] }]) {
        const seen = await seenBy(guard, { requester: person.id });
        const expected = viewFor(policy, { id: '', ...person });
        if (text.includes('until')) expect(expected).toEqual(expect.arrayContaining(seen));
        else expect(seen).toEqual(expected);
      }
    }),
    { seed: 8, numRuns: 60 },
  );
});

test('the export says what does not carry over', () => {
  const policy = compile(`allow name to everyone
    deny name to group:work from 2030-01-01
    allow phone to group:friends
    allow email to group:friends during 09:00-17:00
    allow location to solid:signed_in
    allow post to me`);
  const { losses } = exported(policy, [{ id: 'no WebID', facts: ['group:friends', 'group:work'] }]);
  expect(
    losses.map(({ code, params }) =>
      `${code.replace('statements_loss_', '')} ${params.item ?? params.line ?? ''}`.trim(),
    ),
  ).toEqual([
    'not_denied name',
    'snapshot',
    'no_webid phone',
    'values phone',
    'strangers position',
    'content Sample',
    'timed_deny 2',
    'timed_grant 4',
    'rule 6',
  ]);
});

test('another policy’s default does not open a field that the category policy covers', async () => {
  const open = await readPolicy('[] ppmo:hasDefaultAccess acl:Read.');
  const data = await quads(`<${owner}> foaf:name "N"; foaf:phone "1".`);
  const guard = new Guard([open, compileCategories(compile('allow phone to me'), { owner })], {
    statements: data,
  });
  expect(await seenBy(guard, { requester: people[0].id })).toEqual(['me name N']);
  expect(await seenBy(guard, { requester: owner })).toEqual(['me name N', 'me phone 1']);
});

test('what the owner’s RDF does not say of a requester is unknown, and never grants', async () => {
  const data =
    await quads(`<${owner}> foaf:name "N"; foaf:phone "1"; foaf:mbox "M"; vcard:bday "B"; foaf:knows ex:bob.
    ex:g foaf:name "Work"; foaf:member ex:eve.`);
  const policy = compile(`allow name to not group:work
    allow phone to foaf:knows
    allow email to not group:exes
    allow age to everyone
    deny age to any:blocked`);
  const guard = new Guard(compileCategories(policy, { owner }), { statements: data });
  const seen = (requester) =>
    seenBy(guard, { person: personIn(data, { policy, owner, requester }) });
  expect(await seen('http://example.com/bob')).toEqual(['me name N', 'me phone 1']);
  expect(await seen('http://example.com/eve')).toEqual([]);
});
