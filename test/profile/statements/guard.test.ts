import { DataFactory } from 'n3';
import { expect, test } from 'vitest';
import {
  Guard,
  makeRule,
  PREFIXES,
  readPolicy,
  withException,
} from '../../../src/profile/statements/index.ts';
import { brief, quads, rowsOf, seenBy } from './helpers.ts';

const foaf = (name) => ({ predicate: DataFactory.namedNode(PREFIXES.foaf + name) });
const statements = await quads(
  'ex:me foaf:name "Me"; foaf:phone "1"; foaf:mbox <mailto:me@example.com>.',
);
const app = { requester: 'https://app.example' };
const allow = (options) =>
  makeRule({ id: 'grant', effect: 'allow', who: app, statements: [foaf('name')], ...options });
const noPhone = makeRule({
  id: 'no phone',
  effect: 'deny',
  who: 'everyone',
  statements: [foaf('phone')],
});

test('judges each statement, and names the rules that decided', async () => {
  const guard = new Guard(
    { rules: [allow({ statements: [foaf('name'), foaf('phone')] }), noPhone] },
    { statements },
  );
  const ids = (rules) => rules.map(({ id }) => id);
  expect(
    (await guard.judge(app)).map((each) => [each.verdict, ids(each.rules), ids(each.overruled)]),
  ).toEqual([
    ['allowed', ['grant'], []],
    ['denied', ['no phone'], ['grant']],
    ['undecided', [], []],
  ]);
});

test('a rule holds for its requester or category, within its period', async () => {
  const [from, until] = [new Date('2030-01-01'), new Date('2030-02-01')];
  const guard = new Guard(
    {
      rules: [
        allow({ from, until }),
        allow({ who: { category: 'mail' }, statements: [foaf('phone')] }),
      ],
    },
    { statements },
  );
  expect(await seenBy(guard, { ...app, at: from })).toEqual(['me name Me']);
  expect(await seenBy(guard, { ...app, at: new Date(from - 1) })).toEqual([]);
  expect(await seenBy(guard, { ...app, at: until })).toEqual([]);
  expect(await seenBy(guard, { requester: 'https://app.example.org', at: from })).toEqual([]);
  expect(await seenBy(guard, { ...app, at: from, privilege: 'delete' })).toEqual([]);
  expect(await seenBy(guard, { categories: ['mail'] })).toEqual(['me phone 1']);
});

test('no priority outbids the denial of another policy, but an exception lifts it', async () => {
  const grants = { rules: [allow({ statements: [foaf('phone')], who: 'everyone', priority: 9 })] };
  const denials = { rules: [noPhone] };
  expect(await seenBy(new Guard([grants, denials], { statements }), app)).toEqual([]);
  const lifted = withException(denials, 'no phone', { who: app, statements: [statements[1]] });
  const guard = new Guard([grants, lifted], { statements });
  expect(await seenBy(guard, app)).toEqual(['me phone 1']);
  expect(await seenBy(guard, { requester: 'https://other.example' })).toEqual([]);
});

test('what an app has offered cannot widen a rule, and the background is never given', async () => {
  const mapping = await quads('foaf:phone rdfs:subPropertyOf foaf:name.');
  const seen = (data) => seenBy(new Guard({ rules: [allow()] }, { statements, ...data }), app);
  expect(await seen({ offered: mapping })).toEqual(['me name Me']);
  expect(await seen({ background: mapping })).toEqual(['me name Me', 'me phone 1']);
});

test('answers a query with the permitted statements only', async () => {
  const policy =
    await readPolicy(`[] ppo:hasAccess acl:Read; ppo:hasCondition [ ppo:hasProperty foaf:name ];
    ppo:hasAccessSpace [ ppo:hasAccessQuery "ASK { ?x a foaf:Agent }" ].`);
  const guard = new Guard(policy, { statements });
  const profile = await quads('<https://app.example> a foaf:Agent.');
  expect(rowsOf(await guard.query('SELECT * { [] ?p ?o }', { ...app, profile }))).toEqual([
    'name Me',
  ]);
  expect(await guard.query('ASK { ?s ?p ?o }', app)).toEqual({ type: 'ask', answer: false });
});

test('tells which statements a query asks for', async () => {
  const more = [...statements, ...(await quads('ex:you foaf:name "You".'))];
  const guard = new Guard({ rules: [] }, { statements: more });
  expect(brief(await guard.touchedBy('SELECT ?n { ?s foaf:name ?n; foaf:phone [] }'))).toEqual([
    'me name Me',
    'me phone 1',
  ]);
});

test.each([
  { at: new Date('never') },
  { requester: '' },
  { privilege: 'write' },
  { categories: 'mail' },
])('refuses the malformed request %o', async (request) => {
  await expect(new Guard({ rules: [] }, { statements }).judge(request)).rejects.toThrow(TypeError);
});
