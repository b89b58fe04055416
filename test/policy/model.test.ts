import fc from 'fast-check';
import { expect, test } from 'vitest';
import { compile, indexPeople, parse } from '../../src/policy/index.ts';
import { crowds, moments, policies, seeded, textOf, thingLists } from './generators.ts';
import { slowModel } from './slow-model.ts';

test('the governing rules are those of the slow model, for every possible thing', () => {
  fc.assert(
    fc.property(policies, (statements) => {
      const policy = compile(textOf(statements));
      const model = slowModel(statements);
      const lineOf = (rule) => statements.indexOf(rule) + 1;
      const actual = model.worlds.map((facts) =>
        policy.rulesFor({ facts }).grants.map(({ line }) => line),
      );
      const expected = model.worlds.map((facts) =>
        model
          .governing(facts)
          .map(lineOf)
          .sort((a, b) => a - b),
      );
      expect(actual.join(' | ')).toBe(expected.join(' | '));
    }),
    seeded(400),
  );
});

test('decide and audience agree with the slow model', () => {
  const seen = new Set();
  fc.assert(
    fc.property(policies, thingLists, crowds, moments, (statements, things, people, at) => {
      const policy = compile(textOf(statements));
      const model = slowModel(statements);
      const index = indexPeople(people);
      for (const thing of things) {
        const expected = people.map((person) => model.decide(thing, person, at));
        const decisions = people.map((person) => policy.decide(thing, person, { at }));
        expect(decisions.map(({ access, covered }) => ({ access, covered }))).toEqual(expected);

        const idsWith = (access) =>
          people.filter((_, n) => expected[n].access === access).map(({ id }) => id);
        const { full, preview } = policy.audience(thing, index, { at });
        expect([[...full], [...preview]]).toEqual([idsWith('full'), idsWith('preview')]);
        for (const { reasons } of decisions) for (const { code } of reasons) seen.add(code);
      }
    }),
    seeded(400),
  );
  // The generated policies reach every way in which a decision can go.
  expect([...seen].map((code) => code.replace('policy_', '')).sort()).toEqual([
    'denied',
    'denied_unsure',
    'deny_out_of_time',
    'gives_way',
    'governs_default',
    'governs_exception',
    'governs_inherited',
    'governs_specific',
    'granted',
    'not_among',
    'not_covered',
    'not_sure',
    'out_of_time',
    'outranks',
    'overruled',
    'previewed',
  ]);
});

test('printed statements parse back to themselves', () => {
  fc.assert(
    fc.property(policies, (statements) => {
      expect(parse(textOf(statements)).map(({ statement }) => statement)).toEqual(statements);
    }),
    seeded(200),
  );
});

test('a rule is said never to govern exactly when it governs no possible thing', () => {
  fc.assert(
    fc.property(policies, (statements) => {
      const model = slowModel(statements);
      const governing = new Set(model.worlds.flatMap(model.governing));
      const idle = statements.flatMap((statement, index) =>
        statement.people && statement.kind !== 'deny' && !governing.has(statement)
          ? [index + 1]
          : [],
      );
      const warned = compile(textOf(statements))
        .warnings()
        .filter(({ code }) => code === 'policy_warn_never_governs');
      expect(warned.map(({ lines }) => lines[0])).toEqual(idle);
    }),
    seeded(200),
  );
});
