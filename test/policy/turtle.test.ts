import fc from 'fast-check';
import { Parser, Writer } from 'n3';
import { expect, test } from 'vitest';
import { compile, fromTurtle, isTurtle, PolicyError, toTurtle } from '../../src/policy/index.ts';
import { policies, seeded, textOf } from './generators.ts';
import { readRepo, repeat } from './helpers.ts';

const roundTrip = async (policy) => fromTurtle(await toTurtle(policy));

test('generated policies come back as they were', async () => {
  await fc.assert(
    fc.asyncProperty(policies, async (statements) => {
      const policy = compile(textOf(statements));
      expect((await roundTrip(policy)).lines).toEqual(policy.lines);
    }),
    seeded(100),
  );
});

test.each([
  ['an example', readRepo('examples/trust.hedge')],
  ['nothing', ''],
  [
    'odd values',
    'people 家族 = x:list:"a \\"b\\" \\\\ #🌿" or trust >= 0.0000001 # "c"\ndefault 家族',
  ],
  ['the same rule twice', 'deny post to me during 22:00-24:00\ndeny post to me during 22:00-24:00'],
  ['the deepest nesting', `default ${'me or me and ('.repeat(64)}me or me and me${')'.repeat(64)}`],
])('%s comes back as it was', async (_, text) => {
  expect((await roundTrip(compile(text))).lines).toEqual(compile(text).lines);
  expect([isTurtle(text), isTurtle(await toTurtle(compile(text)))]).toEqual([false, true]);
});

test('the triples carry the policy, in any order and spelling', async () => {
  const policy = compile(readRepo('examples/categories.hedge'));
  const quads = new Parser().parse(await toTurtle(policy));
  expect(
    quads.filter(
      ({ object }) => / (to|or|and) /.test(object.value) && !object.value.startsWith('Alice'),
    ),
  ).toEqual([]);
  const triples = new Writer({ format: 'N-Triples' }).quadsToString([
    ...quads.toReversed(),
    ...quads,
  ]);
  expect((await fromTurtle(triples)).lines).toEqual(policy.lines);
});

const HEAD =
  '@prefix hr: <urn:hedgerow:policy#>. @prefix rdf: <http://www.w3.org/1999/02/22-rdf-syntax-ns#>.\n<#p> a hr:Policy.\n';
const SIDES = 'hr:things [hr:category "post"]; hr:people [hr:category "me"]';
const whom = (node) => `${HEAD}[] a hr:Default; hr:people ${node}.`;

test.each([
  ['broken Turtle', `${HEAD}<#a> <#b> .`, 'rdf_syntax'],
  ['other RDF', '<#a> <#b> <#c>.', 'rdf_no_policy'],
  ['a cut-off file', `${HEAD}<#p> hr:statementCount 2. [] a hr:Allow; ${SIDES}.`, 'rdf_incomplete'],
  ['a rule without its class', `${HEAD}[] ${SIDES}.`, 'rdf_unexpected'],
  ['a misspelt class', `${HEAD}[] a hr:Denny; ${SIDES}.`, 'rdf_unexpected'],
  [
    'a misspelt clause',
    `${HEAD}[] a hr:Allow; ${SIDES}; hr:untill "2020-01-01".`,
    'rdf_unexpected',
  ],
  ['a rule of two classes', `${HEAD}[] a hr:Allow, hr:Deny; ${SIDES}.`, 'rdf_repeated'],
  ['two values', `${HEAD}[] a hr:Allow; ${SIDES}; hr:priority 1, 2.`, 'rdf_repeated'],
  ['half a time', `${HEAD}[] a hr:Allow; ${SIDES}; hr:dailyStart "09:00:00".`, 'rdf_missing'],
  [
    'a day that does not exist',
    `${HEAD}[] a hr:Allow; ${SIDES}; hr:from "2027-02-30".`,
    'rdf_statement',
  ],
  ['an unknown name', whom('[hr:category "freinds"]'), 'rdf_statement'],
  ['text smuggled into a name', whom('[hr:category "me or everyone"]'), 'rdf_value'],
  ['a fact that is a name', whom('[hr:fact "everyone"]'), 'rdf_value'],
  ['two operators', whom('[hr:fact "x:a"; hr:category "me"]'), 'rdf_expression'],
  ['an empty list', whom('[hr:allOf ()]'), 'rdf_expression'],
  ['a loop of nodes', `${whom('<#a>')} <#a> hr:not <#a>.`, 'too_deep'],
  [
    'a loop in a list',
    `${whom('[hr:anyOf <#l>]')} <#l> rdf:first [hr:fact "x:${'a'.repeat(99)}"]; rdf:rest <#l>.`,
    'too_large',
  ],
  [
    'exponential sharing',
    `${whom('<#0>')} ${repeat(50, (n) => `<#${n}> hr:allOf (<#${n + 1}> <#${n + 1}>).`)} <#50> hr:fact "x:${'a'.repeat(99)}".`,
    'too_large',
  ],
])('%s is refused', async (_, turtle, code) => {
  const error = await fromTurtle(turtle).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(PolicyError);
  expect(error.code).toBe(`policy_${code}`);
});
