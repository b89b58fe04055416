import { expect, test } from 'vitest';
import { guardOf, quads, rowsOf } from './helpers.ts';

const forBob = 'allow access to triples (X, foaf:name, Z) IF Requester = ex:bob.';

test('the owner’s query sees every graph, the background and what is inferred', async () => {
  const guard = await guardOf(forBob, 'ex:a foaf:knows ex:b. ex:g { ex:b ex:friend ex:c }', {
    background: await quads('ex:friend rdfs:subPropertyOf foaf:knows.'),
  });
  expect(rowsOf(await guard.ownerQuery('SELECT ?who { ex:a foaf:knows+ ?who }'))).toEqual([
    'b',
    'c',
  ]);
  expect(rowsOf(await guard.ownerQuery('SELECT ?g { GRAPH ?g {} }'))).toEqual(['g']);
  expect((await guard.ownerQuery('DESCRIBE ex:a')).statements).toHaveLength(1);
  await expect(guard.ownerQuery('ASK { SERVICE ex:x {} }')).rejects.toThrow('SERVICE');
});

test('who may read what is there as statements', async () => {
  const guard = await guardOf(forBob, 'ex:a foaf:name "A"; foaf:knows ex:carol.');
  const who = (access, requests) =>
    guard.ownerQuery(`SELECT ?who { ?who ${access} [ rdf:predicate foaf:name ] }`, requests);
  expect(rowsOf(await who('hr:mayRead'))).toEqual(['bob']);
  expect(rowsOf(await who('hr:mayNotRead'))).toEqual(['anonymous', 'carol']);
  expect(rowsOf(await who('hr:mayNotRead', [{ requester: 'http://example.com/app' }]))).toEqual([
    'app',
  ]);
});

test.each([
  [
    'ex:a a ex:Cat, ex:Pug. ex:Pug rdfs:subClassOf ex:Dog. ex:Cat owl:disjointWith ex:Dog.',
    'disjoint',
  ],
  ['ex:a owl:sameAs ex:b. ex:b owl:sameAs ex:c. ex:a owl:differentFrom ex:c.', 'different'],
  ['ex:a owl:sameAs ex:c. [] owl:distinctMembers (ex:a ex:b ex:c).', 'different'],
  [
    'ex:a ex:hasFriend ex:b. ex:b ex:notFriendOf ex:a. ex:notFriendOf a owl:SymmetricProperty.',
    'opposites',
  ],
  ['ex:born a owl:FunctionalProperty. ex:a ex:born 1990, 1991.', 'two_values'],
  ['ex:a ex:hasTrustLevel 70.', 'trust'],
  ['ex:a ex:hasTrustLevel "high".', 'trust'],
  ['ex:a ex:hasFullAccess ex:r; ex:hasNoAccess ex:r.', 'levels'],
  ['ex:a a ex:Cat; ex:hasTrustLevel 0.5, "0.50". ex:Cat owl:disjointWith ex:Dog.', undefined],
])('the check of %s finds %s', async (data, kind) => {
  const findings = await (await guardOf(forBob, data)).check();
  expect(findings.map(({ code }) => code)).toEqual(kind ? [`statements_check_${kind}`] : []);
});

test('the check finds rules that contradict each other, and a denial of a name that is not there', async () => {
  const guard = await guardOf(
    `yes: ${forBob}
     no: deny access to triples (#a, Y, Z).
     typo: deny access to triples (#allice, Y, Z).
     service: deny access to triples (X, Y, Z) IF Requester = 'Ads'.`,
    'ex:a foaf:name "A". ex:alice foaf:name "B".',
  );
  const [missing, tie, ...rest] = await guard.check();
  expect(missing.message).toBe(
    'The denial typo uses the name “allice”, which the data does not have.',
  );
  expect(tie.params).toEqual({ first: 'no', second: 'yes', who: '<http://example.com/bob>' });
  expect(tie.statements.map(({ object }) => object.value)).toEqual(['A']);
  expect(rest).toEqual([]);
});
