/** Ways to write a denial that are easy to read as something narrower. */
import { expect, test } from 'vitest';
import { guardOf, rowsOf, seenBy } from './helpers.ts';

const request = { requester: 'http://example.com/bob', at: new Date(2030, 0, 31, 18) };
const READER = 'allow access to triples (X, ex:p, Z).';
const SWRL = '=> permit_triple(*, ex:p, *);';
const PPO = '[] ppo:hasAccess acl:Read; ppo:hasCondition [ ppo:hasProperty ex:p ].';
const denying = (rest) => `${READER} deny access to triples ${rest}.`;
const noAccess = (rest) => `${PPO} [] ppo:hasNoAccess acl:Read; ${rest}.`;

test.each([
  [denying('(X, Y, Z) IF Time > "17:00"'), ''],
  [denying('(X, Y, Z) IF (Time < 06:00 OR Time > 17:00) AND Z = 1'), ''],
  [denying('(X, Y, Z) IF NOT ((X, ex:p, 1) AND Requester is certified by BBB)'), ''],
  [denying('(X, Y, Z) IF Time >= "2030-01-31"'), ''],
  [denying('(X, Y, Z) IF (X, ex:age, A) AND A < "18"'), 'ex:a ex:age "9".'],
  [denying('(X, Y, Z) IF (X, ex:private, true)'), 'ex:a ex:private true.'],
  [denying('(X, Y, Z) IF (X, ex:open, false)'), 'ex:a ex:open "0"^^xsd:boolean.'],
  [denying('(X, Y, Z) EXCEPT (X, Nick, Z)'), 'ex:a ex:Nick 2.'],
  [denying(`(X, Y, Z) IF requestingService(S) AND S = 'bob'`), ''],
  [denying('(X, Y, Z) IF Requester = S AND S = "http://example.com/bob"'), ''],
  [
    denying('(X, Y, Z) IF (X, a, schema:Patient)'),
    '@prefix schema: <https://schema.org/>. ex:a a schema:Patient.',
  ],
  [
    noAccess('ppo:hasCondition [ ppo:classAsSubject hr:Salary ]'),
    '@prefix hr: <http://staff.example/>. ex:a a hr:Salary.',
  ],
  [
    noAccess('ppo:hasCondition [ ppo:classAsSubject ex:Secret ], [ ppo:classAsSubject ex:Draft ]'),
    'ex:a a ex:Secret.',
  ],
  [noAccess('ppo:hasAccessAgent acl:AuthenticatedAgent'), ''],
  [noAccess('ppo:hasAccessAgent ex:banned'), 'ex:banned vcard:hasMember ex:bob.'],
  [
    `${SWRL} ex:private(?r, true) ^ foaf:Person(?who) -> hasNoAccess(?who, ?r)`,
    'ex:a ex:private true. ex:bob a foaf:Person.',
  ],
])('holds: %s', async (policy, more) => {
  const data = `ex:a ex:p 1. ${more}`;
  const allowing = [READER, SWRL, PPO].find((each) => policy.startsWith(each));
  expect(await seenBy(await guardOf(allowing, data), request)).toEqual(['a p 1']);
  expect(await seenBy(await guardOf(policy, data), request)).toEqual([]);
});

test.each([
  [denying('(X, Y, Z) IF time > 17:00'), '“time”'],
  [denying(`(X, Y, Z) IF ${'('.repeat(9000)}`), 'too deeply'],
  [denying('(X, Y, Z) IF Time > 17'), '“17”'],
  [denying('(X, Y, Z) IF T is the current time AND T > "5 pm"'), '“5 pm”'],
  [denying('(X, Y, Z) IF Time > "25:00"'), '25:00'],
  [denying('(X, Y, Z) EXCEPT (Bob, Y, Z)'), '“Bob”'],
  [denying('(X, Y, Z) IF (X, foaf:knows, F) EXCEPT (F, Y, Z)'), '?F'],
  ['allow access to triples (X, foaf:knows, Bob).', '“Bob”'],
  [`@prefix my: <a:>.\n${denying('(X, my:p, Z)')}\n@prefix my: <b:>.`, '“my:”'],
  [`${SWRL} foaf:knows(?x, ?y) -> Banned(?y); ex:Banned(?y) -> hasNoAccess(?y, ex:a)`, '“Banned”'],
  [`${SWRL} owl:Thing(?who) -> hasNoAccess(?who, ex:a)`, '“owl:Thing”'],
  [
    `${SWRL} actor(?act, ?who) -> hasNoAccess(?who, ex:album);
     hasNoAccess(?who, ?whole) ^ ex:in(?part, ?whole) -> hasNoAccess(?who, ?part)`,
    '“hasNoAccess”',
  ],
])('refusal %# names its cause', async (policy, cause) => {
  await expect(guardOf(policy, 'ex:a ex:p 1; foaf:knows ex:bob.')).rejects.toThrow(cause);
});

test('an exception may name a class, and a variable may be called like one', async () => {
  const policy = `allow access to triples (Person, Y, Z).
    deny access to triples (X, Y, Z) EXCEPT (X, rdf:type, Person).`;
  const guard = await guardOf(policy, 'ex:a a foaf:Person, ex:Patient.');
  expect(await seenBy(guard)).toEqual(['a type Person']);
});

test('two texts are equal only letter for letter', async () => {
  const policy = 'allow access to triples (X, Y, Z) IF Z = "12:30" OR Z = "7".';
  const guard = await guardOf(policy, 'ex:a ex:p "12:30", "12:30 at home", "007".');
  expect(await seenBy(guard)).toEqual(['a p 12:30']);
});

test('only those who say who they are are authenticated', async () => {
  const policy = '[] ppo:hasAccess acl:Read; ppo:hasAccessAgent acl:AuthenticatedAgent.';
  const guard = await guardOf(policy, 'ex:a ex:p 1.');
  expect([await seenBy(guard), await seenBy(guard, request)]).toEqual([[], ['a p 1']]);
});

test('the data’s prefixes hold in queries, but never change the policy’s own words', async () => {
  const data = '@prefix schema: <https://schema.org/>. @prefix acl: <a:>. ex:a schema:name "A".';
  const guard = await guardOf('[] ppo:hasAccess acl:Read.', data);
  expect(rowsOf(await guard.query('SELECT ?n { ?s schema:name ?n }', {}))).toEqual(['A']);
});

test('a denial warns of an address that the data has only in another namespace', async () => {
  const warnings = async (policy) =>
    (
      await guardOf(
        policy,
        '<a:s> <http://example.org/phone> 1; <a:member> <https://a.example/#me>.',
      )
    )
      .warnings()
      .map(({ message }) => message);
  for (const policy of [
    denying('(X, ex:phone, Z)'),
    noAccess('ppo:hasCondition [ ppo:hasProperty ex:phone ]'),
  ]) {
    expect(await warnings(policy)).toEqual([
      expect.stringMatching(/example.com\/phone.*example.org\/phone/),
    ]);
  }
  expect(await warnings(denying('(X, foaf:mbox, Z)'))).toEqual([]);
  expect(await warnings(noAccess('ppo:hasAccessAgent <https://b.example/#me>'))).toEqual([]);
});

test('a manager may say nothing but who wins a tie', async () => {
  const policy = `${noAccess('rdfs:label "No"')} [] ppmo:hasDefaultConflictAccess acl:Read.`;
  expect(await seenBy(await guardOf(policy, 'ex:a ex:p 1.'))).toEqual(['a p 1']);
});
