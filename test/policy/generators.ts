import fc from 'fast-check';
import { printStatement } from '../../src/policy/index.ts';

export const THING_FACTS = ['picture', 'post', 'tag:a', 'tag:b', 'on:x', 'on:y'];
const PEOPLE_FACTS = ['me', 'group:a', 'group:follower', 'x:follower', 'y:follower'];
const DEFINED = 4;

const word = (text) =>
  text.includes(':') ? { kind: 'fact', fact: text } : { kind: 'name', name: text };

/** Every part is an object of its own, as the slow model tells twins apart by identity. */
export function expressions(words, extraLeaves = [], depth = 2) {
  const leaf = fc.oneof(
    { weight: 6, arbitrary: fc.constantFrom(...words).map(word) },
    ...extraLeaves,
  );
  if (depth === 0) return leaf;
  const part = expressions(words, extraLeaves, depth - 1);
  const joined = (kind) =>
    fc.array(part, { minLength: 2, maxLength: 3 }).map((operands) => ({ kind, operands }));
  return fc.oneof(
    { weight: 4, arbitrary: leaf },
    { weight: 3, arbitrary: joined('or') },
    { weight: 2, arbitrary: joined('and') },
    part.map((operand) => ({ kind: 'not', operand })),
  );
}

const names = (prefix, count) => Array.from({ length: count }, (_, index) => prefix + index);
const trust = fc.constantFrom(0, 0.5, 1).map((atLeast) => ({ kind: 'trust', atLeast }));
const things = (defined) => expressions([...THING_FACTS, 'everything', ...names('t', defined)]);
const people = (defined) =>
  expressions(
    [
      ...PEOPLE_FACTS,
      'any:follower',
      'here:follower',
      'everyone',
      'nobody',
      ...names('p', defined),
    ],
    [trust],
  );

const rarely = (arbitrary) => fc.oneof({ weight: 4, arbitrary: fc.constant(undefined) }, arbitrary);
const day = fc.constantFrom('2027-03-01', '2027-03-02', '2027-03-03');

export const clauses = fc
  .record({
    priority: rarely(fc.integer({ min: -1, max: 2 })),
    from: rarely(day),
    until: rarely(day),
    during: rarely(
      fc
        .shuffledSubarray(['00:00', '09:00', '17:00', '23:59'], { minLength: 2, maxLength: 2 })
        .map(([start, end]) => ({ start, end })),
    ),
  })
  .map((all) => Object.fromEntries(Object.entries(all).filter(([, value]) => value !== undefined)));

const rule = fc
  .tuple(
    fc.constantFrom('allow', 'allow', 'preview', 'deny'),
    things(DEFINED),
    people(DEFINED),
    clauses,
  )
  .map(([kind, what, who, rest]) => ({ kind, things: what, people: who, ...rest }));

const definitions = (kind, prefix, body) =>
  fc.tuple(
    ...names(prefix, DEFINED).map((name, n) => body(n).map((expr) => ({ kind, name, expr }))),
  );

/** The statements of a valid policy, in any order. */
export const policies = fc
  .tuple(
    definitions('things', 't', things),
    definitions('people', 'p', people),
    fc.array(rule, { minLength: 1, maxLength: 8 }),
    fc.array(
      people(DEFINED).map((who) => ({ kind: 'default', people: who })),
      { maxLength: 1 },
    ),
  )
  .map((groups) => groups.flat())
  .chain((all) => fc.shuffledSubarray(all, { minLength: all.length }));

export const textOf = (statements) => statements.map(printStatement).join('\n');

export const thingLists = fc.array(
  fc.shuffledSubarray(THING_FACTS).map((facts) => ({ facts })),
  { minLength: 6, maxLength: 6 },
);

export const crowds = fc
  .array(
    fc.record({
      facts: fc.subarray(PEOPLE_FACTS),
      unknown: fc.subarray(PEOPLE_FACTS, { maxLength: 2 }),
      trust: fc.constantFrom(undefined, 0.4, 0.5, 1),
    }),
    { minLength: 6, maxLength: 6 },
  )
  .map((crowd) => crowd.map((person, position) => ({ id: `person ${position}`, ...person })));

export const moments = fc
  .tuple(fc.integer({ min: 0, max: 4 }), fc.constantFrom(0, 539, 540, 1019, 1020, 1439))
  .map(([date, minute]) => new Date(2027, 2, date, 0, minute, 30));

export const seeded = (numRuns) => ({ seed: 2010, numRuns });
