import fc from 'fast-check';
import { expect, test } from 'vitest';
import { compile, indexPeople } from '../../../src/policy/index.ts';
import { keyOf } from '../../../src/ui/rules/model/expression-edits.ts';
import { impactOf } from '../../../src/ui/rules/model/impact.ts';
import { Outline } from '../../../src/ui/rules/model/outline.ts';
import { reachOf } from '../../../src/ui/rules/model/reach.ts';
import { policies, SEED } from './generated.ts';

const PEOPLE = [
  { id: 'bob', facts: ['bluesky:follower', 'group:friends'], trust: 0.5 },
  { id: 'carol', facts: ['group:family', 'group:A b'] },
  { id: 'dave', facts: ['mastodon:follower'] },
];
const NOW = new Date('2027-03-01T12:00');
const OPTIONS = {
  people: indexPeople(PEOPLE),
  connected: ['bluesky', 'mastodon'],
  models: [],
  at: NOW,
};

const words = (atoms) => atoms.map(keyOf).join('+');

/** Each effect with only what is set, and with people and strangers in one list. */
function effects(before, after) {
  return impactOf(compile(before), compile(after), OPTIONS).effects.map(
    ({ shifts, ...effect }) => ({
      things: effect.things.map(words),
      ...(effect.except.length > 0 && { except: effect.except.map(words) }),
      ...(effect.startsCover && { startsCover: true }),
      ...(effect.endsCover && { endsCover: true }),
      sites: effect.sites,
      firstAt: effect.firstAt,
      ...Object.fromEntries(
        shifts.map(({ shift, people, strangers }) => [
          shift,
          [...people, ...strangers.map((kind) => (kind.joins ? words(kind.joins) : kind))],
        ]),
      ),
    }),
  );
}

test('a more specific rule takes access away, although it only allows', () => {
  const before = 'allow picture to group:friends\n';
  expect(effects(before, `${before}allow picture and tag:eswc to group:family`)).toEqual([
    {
      things: ['picture+tag:eswc'],
      gains: ['carol', 'group:family'],
      loses: ['bob', 'group:friends'],
    },
  ]);
});

test('removing an exception lets the wider rule through, strangers included', () => {
  const after = 'allow name or age to everyone\n';
  expect(effects(`${after}allow age to group:family`, after)).toEqual([
    { things: ['age'], gains: ['bob', 'dave', 'logged_out', 'signed_in'] },
  ]);
});

test('closing pictures says that pictures in public posts stay open', () => {
  const posts = 'allow post to everyone\n';
  const [effect] = effects(`${posts}allow picture to everyone`, `${posts}allow picture to nobody`);
  expect(effect).toMatchObject({ things: ['picture'], except: ['post+picture'] });
});

test('a thing that loses its last rule is left alone, not closed', () => {
  expect(effects('allow age to everyone', '')).toEqual([{ things: ['age'], endsCover: true }]);
  expect(effects('', 'allow age to nobody')).toEqual([{ things: ['age'], startsCover: true }]);
});

test('a deny counts also where no rule covers the thing', () => {
  expect(effects('', 'deny message to group:family')).toEqual([
    { things: ['message'], loses: ['carol', 'group:family'] },
  ]);
});

test('previews are told apart from full access', () => {
  const before = 'allow age to group:family';
  expect(effects(before, 'preview age to group:family or group:friends')).toEqual([
    {
      things: ['age'],
      gains_preview: ['bob', 'group:friends'],
      keeps_preview: ['carol', 'group:family'],
    },
  ]);
});

test('sites under different rules are told apart, and those under the same are not', () => {
  const before = 'allow reply to nobody\nallow reply and on:bluesky to group:family';
  const after = 'allow reply to here:follower\nallow reply and on:bluesky to nobody';
  expect(effects(before, after)).toEqual([
    { things: ['reply'], sites: ['mastodon', 'elsewhere'], gains: ['dave', 'here:follower'] },
    { things: ['reply'], sites: ['bluesky'], loses: ['carol', 'group:family'] },
  ]);
});

test.each([
  ['from 2027-06-01', '2027-06-01T00:00'],
  ['during 22:00-06:00', '2027-03-01T22:00'],
  ['from 2027-06-01 during 09:00-10:00', '2027-06-01T09:00'],
])('a rule that opens only %s is not passed over', (clauses, first) => {
  expect(effects('allow age to nobody', `allow age to group:family ${clauses}`)).toEqual([
    { things: ['age'], firstAt: new Date(first), gains: ['carol', 'group:family'] },
  ]);
});

test('people who may come later count where no contact is affected', () => {
  expect(effects('allow age to nobody', 'allow age to group:new and trust >= 0.9')).toEqual([
    { things: ['age'], gains: ['group:new+trust 0.9'] },
  ]);
});

test('comments, order and names change nothing', () => {
  const after = '# New\nallow post to kin\npeople kin = group:family\ndefault me';
  expect(effects('default me\nallow post to group:family', after)).toEqual([]);
});

test('says so when there are too many mixes to try', () => {
  const tagged = (count) =>
    compile(Array.from({ length: count }, (_, n) => `allow tag:t${n} to me`).join('\n'));
  expect(impactOf(compile(''), tagged(5), OPTIONS).isComplete).toBe(true);
  expect(impactOf(compile(''), tagged(12), OPTIONS).isComplete).toBe(false);
});

test('shows every gain and loss that single decisions show', () => {
  const things = [['age'], ['post', 'picture', 'tag:a'], ['picture'], ['reply', 'under:tag:a']];
  const times = [NOW, new Date('2027-03-02T03:00'), new Date('2031-01-01T23:00')];
  const cases = things.flatMap((facts) =>
    OPTIONS.connected.flatMap((site) =>
      times.flatMap((at) => PEOPLE.map((person) => ({ facts, site, at, person }))),
    ),
  );
  const SHIFT = {
    'none full': 'gains',
    'preview full': 'gains',
    'none preview': 'gains_preview',
    'full preview': 'keeps_preview',
    'full none': 'loses',
    'preview none': 'loses',
  };
  let compared = 0;
  fc.assert(
    fc.property(policies, policies, (...texts) => {
      const [before, after] = texts.map((text) => compile(text));
      const impact = impactOf(before, after, OPTIONS);
      for (const { facts, site, at, person } of cases) {
        const thing = { facts: [...facts, `on:${site}`] };
        const [was, is] = [before, after].map((policy) => policy.decide(thing, person, { at }));
        if (was.access === is.access || !is.covered) continue;
        const holds = (specimen) => specimen.every((atom) => facts.includes(keyOf(atom)));
        const shown = impact.effects
          .filter((effect) => effect.things.some(holds) && (effect.sites?.includes(site) ?? true))
          .flatMap((effect) => effect.shifts)
          .filter(({ people }) => people.has(person.id));
        expect(shown.map(({ shift }) => shift)).toContain(SHIFT[`${was.access} ${is.access}`]);
        compared++;
      }
    }),
    { ...SEED, numRuns: 60 },
  );
  expect(compared).toBeGreaterThan(500);
});

test('finds the rules that another gives way to, and the things that none covers', () => {
  const policy = compile(
    'allow name or age to everyone\nallow age to me\nallow reply and on:bluesky to me',
  );
  const { byLine, uncovered } = reachOf(policy, new Outline(policy.lines), ['mastodon']);
  expect([...byLine.get(1).givesWayTo]).toEqual([2]);
  expect([...byLine.get(3).sites]).toEqual(['bluesky']);
  expect(['age', 'reply'].map((name) => uncovered.has(name))).toEqual([false, true]);
});

test('finds the grants that hold beside a rule, and those that outrank a deny', () => {
  const policy = compile(
    'allow age to nobody\nallow age to group:a priority 1\ndeny age to everyone\nallow post to me',
  );
  const { byLine } = reachOf(policy, new Outline(policy.lines), []);
  expect([1, 3, 4].map((line) => [...byLine.get(line).beside])).toEqual([[2], [2], []]);
});

test('a rule does not give way to one that only overlaps its exception', () => {
  const policy = compile(
    'allow profile to everyone\nallow profile and picture to me\nallow tag:a to group:a',
  );
  const { byLine } = reachOf(policy, new Outline(policy.lines), []);
  expect([...byLine.get(1).givesWayTo]).toEqual([2]);
});
