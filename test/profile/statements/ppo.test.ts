import { describe, expect, test } from 'vitest';
import {
  changePreferences,
  PREFIXES,
  readPolicy,
  readPpo,
  showPreferences,
  writePpo,
} from '../../../src/profile/statements/index.ts';
import { guardOf, quads, seenBy } from './helpers.ts';

const data = `ex:a a ex:Person; ex:name "A"@en; ex:knows ex:b. ex:b ex:age 30.
  ex:g { ex:a ex:phone "1" } ex:h { ex:b ex:phone "2" }`;
const [type, name, knows, age, phoneA, phoneB] = [
  'a type Person',
  'a name A',
  'a knows b',
  'b age 30',
  'a phone 1 g',
  'b phone 2 h',
];
const logic = (operator, ...operands) =>
  `[ ppo:hasLogicalOperator ppo:${operator}; ppo:conditionOperatorOf ${operands.join(', ')} ]`;
const property = (local) => `[ ppo:hasProperty ex:${local} ]`;

const TARGETS = [
  [
    'ppo:appliesToStatement [ a rdf:Statement; rdf:subject ex:a; rdf:predicate ex:knows; rdf:object ex:b ]',
    [knows],
  ],
  ['ppo:appliesToResource ex:b', [knows, age, phoneB]],
  ['ppo:appliesToNamedGraph ex:g', [phoneA]],
  ['ppo:appliesToContext "http://example.com/h"', [phoneB]],
  ['ppo:appliesToDataset ex:g, ex:h', [phoneA, phoneB]],
  ['ppo:appliesToResource ex:a; ppo:appliesToNamedGraph ex:g, ex:h', [phoneA]],
  ['ppo:hasCondition [ a ppo:Condition; ppo:resourceAsSubject ex:b ]', [age, phoneB]],
  ['ppo:hasCondition [ ppo:resourceAsObject ex:b ]', [knows]],
  ['ppo:hasCondition [ ppo:classAsSubject ex:Person ]', [type, name, knows, phoneA]],
  ['ppo:hasCondition [ ppo:classAsObject ex:Person ]', []],
  ['ppo:hasCondition [ ppo:hasLiteral "A", 30.0 ]', [name, age]],
  [
    `ppo:hasCondition ${property('name')}, ${property('none')}, [ ppo:resourceAsSubject ex:a ]`,
    [name],
  ],
  [
    `ppo:hasConditionOperator ${logic('Not', property('phone'), property('name'))}`,
    [type, knows, age],
  ],
  [
    `ppo:hasConditionOperator ${logic('And', property('phone'), logic('Not', '[ ppo:classAsSubject ex:Person ]'))}`,
    [phoneB],
  ],
  [
    `ppo:hasConditionOperator ${logic('Or', property('knows'), logic('And', property('age'), property('phone')))}`,
    [knows, age, phoneB],
  ],
  [
    `ppo:hasConditionOperator ${logic('Not', logic('And', property('age'), property('phone')))}`,
    [type, name, knows, phoneA],
  ],
];

test.each(TARGETS)('%s', async (target, expected) => {
  expect(await seenBy(await guardOf(`[] ppo:hasAccess acl:Read; ${target}.`, data))).toEqual(
    expected.toSorted(),
  );
  const rest = [type, name, knows, age, phoneA, phoneB].filter((each) => !expected.includes(each));
  const denying = `[] ppmo:hasDefaultAccess acl:Read. [] ppo:hasNoAccess acl:Read; ${target}.`;
  expect(await seenBy(await guardOf(denying, data))).toEqual(rest.sort());
});

test('classes count through sub-classes, and datasets through VoID', async () => {
  const more = `${data} ex:b a ex:Child. ex:Child rdfs:subClassOf ex:Person. ex:set void:subset ex:h.`;
  const seen = async (target) =>
    seenBy(await guardOf(`[] ppo:hasAccess acl:Read; ${target}.`, more));
  expect(
    await seen('ppo:hasCondition [ ppo:classAsObject ex:Person; ppo:hasProperty ex:knows ]'),
  ).toEqual([knows]);
  expect(await seen('ppo:appliesToDataset ex:set')).toEqual([phoneB]);
});

test.each([
  ['[] ppo:hasAccess acl:Write.', 'update delete'],
  [
    '[] ppo:hasAccess acl:Write, acl:Control, ppo:Create; ppo:hasNoAccess ppo:Delete.',
    'create update control',
  ],
  ['[] ppo:hasAccess acl:Read, ppo:Update. [] ppo:hasNoAccess acl:Write.', 'read'],
  [
    '[] ppo:hasAccess acl:Read; ppo:hasPriority [ wo:weight_value 2 ]. [] ppo:hasNoAccess acl:Read; ppo:hasPriority 1.',
    'read',
  ],
  [
    '[] ppo:hasAccess acl:Read. [] ppo:hasNoAccess acl:Read; ppo:hasPriority 1. [] ppmo:hasOwner ex:me; ppmo:hasDefaultConflictAccess acl:Read.',
    '',
  ],
  ['[] ppmo:hasDefaultAccess acl:Write; ppmo:hasDefaultNoAccess ppo:Delete.', 'update'],
  ['[] a ppmo:PrivacyPreferenceManager.', ''],
])('%s gives: %s', async (policy, expected) => {
  const guard = await guardOf(policy, 'ex:a ex:b ex:c.');
  const given = [];
  for (const privilege of ['create', 'read', 'update', 'delete', 'control']) {
    if ((await guard.filter({ privilege })).length > 0) given.push(privilege);
  }
  expect(given.join(' ')).toBe(expected);
});

describe('an access space', () => {
  const admits = async (space, who, profile = '', owners = '') => {
    const guard = await guardOf(
      `@prefix my: <http://my.example/>. [] ppo:hasAccess acl:Read; ppo:hasAccessSpace [ ${space} ].`,
      `ex:a ex:b ex:c. ${owners}`,
    );
    return (
      (
        await guard.filter({
          requester: who && `http://example.com/${who}`,
          profile: await quads(profile),
        })
      ).length > 0
    );
  };
  const ask = (pattern) => `ppo:hasAccessQuery "ASK { ${pattern} }"`;

  test('takes named agents, their other names and the members of groups, by the owner’s word only', async () => {
    const space = 'ppo:hasAccessAgent ex:bob, ex:team';
    expect(await admits(space, 'bob')).toBe(true);
    for (const claim of ['ex:eve owl:sameAs ex:bob.', 'ex:team foaf:member ex:eve.']) {
      expect(await admits(space, 'eve', claim)).toBe(false);
      expect(await admits(space, 'eve', '', claim)).toBe(true);
    }
  });

  test.each([
    '?x ex:at my:lab',
    '{ SELECT ?at { ?x ex:at ?at } }',
    'FILTER EXISTS { ?y ex:at my:lab FILTER (?y = ?x) }',
  ])('binds ?x to the requester in %s', async (pattern) => {
    const claim = 'ex:bob ex:at <http://my.example/lab>.';
    expect(await admits(ask(pattern), 'bob', claim)).toBe(true);
    expect(await admits(ask(pattern), 'eve', claim)).toBe(false);
    expect(await admits(ask(pattern), undefined, claim)).toBe(false);
    expect(await admits(ask(pattern), 'bob', '', claim)).toBe(false);
  });
});

test.each([
  ['[] ppo:hasAccess acl:Read; ppo:hasNoAcess acl:Read.', 'ppo:hasNoAcess'],
  ['ex:p a ppo:PrivacyPreference; ppo:hasNoAcess acl:Read.', 'ppo:hasNoAcess'],
  ['[] ppo:hasNoAccess acl:Reed.', 'acl:Reed'],
  ['[] ppo:hasAccess acl:Read; ex:until "2020".', 'http://example.com/until'],
  ['[] a ppo:PrivacyPreferance.', 'ppo:PrivacyPreferance'],
  ['[] a ex:Draft; ppo:hasAccess acl:Read.', 'Draft'],
  [
    '@prefix ppo: <https://vocab.deri.ie/ppo#>. [] ppo:hasNoAccess acl:Read.',
    'https://vocab.deri.ie/ppo#hasNoAccess',
  ],
  [
    `[] ppo:hasAccess acl:Read; ppo:hasConditionOperator ${logic('Xor', property('p'))}.`,
    'ppo:Xor',
  ],
  [
    '[] ppo:hasAccess acl:Read; ppo:hasConditionOperator [ ppo:conditionOperatorOf [ ppo:hasProperty ex:p ] ].',
    'ppo:hasLogicalOperator is missing',
  ],
  ['[] ppo:hasAccess acl:Read; ppo:hasCondition [ ppo:hasPropety ex:p ].', 'ppo:hasPropety'],
  ['[] ppo:hasAccess acl:Read; ppo:hasCondition [].', 'is missing'],
  ['[] ppo:hasAccess acl:Read; ppo:hasAccessSpace [].', 'ppo:hasAccessQuery is missing'],
  ['[] ppo:hasNoAccess acl:Read; ppo:appliesToResource "ex:a".', 'cannot be "ex:a"'],
  [
    '[] ppo:hasAccess acl:Read; ppo:hasConditionOperator _:c. _:c ppo:hasLogicalOperator ppo:Not; ppo:hasChildConditionOperator _:c.',
    'contain themselves',
  ],
  ['[] ppo:hasAccess acl:Read; ppo:hasPriority "high".', 'cannot be "high"'],
  [
    'ex:p ppo:hasAccess acl:Read; ppo:hasPriority 2. [] ppmo:hasOwner ex:me; ppmo:hasPriorityScale [ wo:min_weight 0; wo:max_weight 1 ].',
    'outside the scale from 0 to 1',
  ],
  ['[] ppmo:hasOwner ex:a, ex:b.', 'ppmo:hasOwner may be given only once'],
  [
    '[] ppo:hasAccess acl:Read; ppo:hasAccessSpace [ ppo:hasAccessQuery "SELECT * {}" ].',
    'must be an ASK',
  ],
  [
    '[] ppo:hasAccess acl:Read; ppo:hasAccessSpace [ ppo:hasAccessQuery "ASK { SERVICE ?x {} }" ].',
    'SERVICE',
  ],
  [
    '[] ppo:hasAccess acl:Read; ppo:hasAccessSpace [ ppo:hasAccessQuery "ASK { ?x my:p 1 }" ].',
    '“my:”',
  ],
])('refuses %s', async (policy, cause) => {
  await expect(readPolicy(policy)).rejects.toThrow(cause);
});

const manager = `ex:config ppmo:hasOwner ex:owner; ppmo:hasDefaultNoAccess acl:Write; ppmo:hasDefaultConflictAccess acl:Read;
  ppmo:hasPriorityScale [ wo:min_weight 0; wo:max_weight 1 ];
  ppmo:hasAdministration
    [ ppmo:hasAdminAccess ppo:Create, acl:Read, acl:Write; ppmo:hasAdminSpace [ ppmo:hasAdministrator ex:editor, ex:intern ] ],
    [ ppmo:hasAdminNoAccess ppo:Delete, acl:Read; ppmo:hasAdminSpace [ ppmo:hasAdministrator ex:intern ] ],
    [ ppmo:hasAdminAccess acl:Control; ppmo:hasAdminSpace [ ppmo:hasAdministrator ex:operator ] ].`;

test('what is written reads back the same', async () => {
  const rest = String.raw`ppo:hasAccess acl:Read; ppo:hasNoAccess acl:Write; ppo:hasPriority 0.25; rdfs:label "a \"b\"\n";
    ppo:hasAccessSpace [ ppo:hasAccessAgent ex:bob; ppo:hasAccessQuery "ASK { ?x my:p 'q' }" ]`;
  const document = await readPpo(
    `@prefix my: <http://my.example/>. ${manager} ${TARGETS.map(([target]) => `[] ${target}; ${rest}.`).join('\n')}`,
  );
  expect(document.preferences).toHaveLength(TARGETS.length);
  expect(await readPpo(writePpo(document))).toEqual(document);
});

describe('changing the preferences', async () => {
  const first = 'ex:first ppo:hasAccess acl:Read; ppo:appliesToResource ex:a, ex:b.';
  const current = await readPpo(manager + first);
  const proposals = {
    reorder: manager + first.replace('ex:a, ex:b', 'ex:b, ex:a'),
    create: `${manager} ${first} [] ppo:hasNoAccess acl:Read.`,
    update: manager + first.replace('ex:b', 'ex:c'),
    delete: manager,
    promote: manager.replace('ex:operator', 'ex:operator, ex:editor') + first,
    takeOver: manager.replace('ex:owner', 'ex:editor') + first,
  };
  const as = (who) => ({ requester: who && `http://example.com/${who}` });

  test.each([
    ['owner', 'reorder create update delete promote takeOver'],
    ['editor', 'reorder create update delete'],
    ['intern', 'reorder create update'],
    ['operator', 'reorder promote'],
    ['stranger', ''],
    [undefined, ''],
  ])('%s may: %s', async (who, expected) => {
    const done = [];
    for (const [change, text] of Object.entries(proposals)) {
      await changePreferences(current, await readPpo(text), as(who)).then(
        () => done.push(change),
        ({ code }) => expect(code).toMatch(/^statements_admin_/),
      );
    }
    expect(done.join(' ')).toBe(expected);
  });

  test('lists the changes, and refuses a document that would not load', async () => {
    const { changes } = await changePreferences(
      current,
      await readPpo(proposals.update),
      as('editor'),
    );
    expect(changes).toEqual([{ privilege: 'update', what: 'http://example.com/first' }]);
    const outOfScale = await readPpo(`${manager} ${first} ex:first ppo:hasPriority 7.`);
    await expect(changePreferences(current, outOfScale, as('owner'))).rejects.toThrow(
      'outside the scale',
    );
  });

  test('a document read from RDF/XML is the same as its Turtle', async () => {
    const { ppmo, rdf } = PREFIXES;
    const fromXml = await readPpo(`<m:PrivacyPreferenceManager xmlns:m="${ppmo}" xmlns:rdf="${rdf}">
      <m:hasOwner rdf:resource="http://example.com/owner"/></m:PrivacyPreferenceManager>`);
    expect((await changePreferences(fromXml, fromXml, as('owner'))).changes).toEqual([]);
  });

  test('reading them is a privilege too', async () => {
    expect(await showPreferences(current, as('editor'))).toContain('ex:first');
    await expect(showPreferences(current, as('intern'))).rejects.toThrow('may not read');
  });
});
