import { describe, expect, test } from 'vitest';
import { compile, THING_NAMES } from '../../src/policy/index.ts';
import { FIELDS } from '../../src/profile/card/fields.ts';
import { thingOf } from '../../src/profile/card/things.ts';
import { sites } from '../../src/sites/index.ts';
import de from '../../src/ui/welcome/locales/de.json';
import en from '../../src/ui/welcome/locales/en.json';
import { STARTERS, starterText } from '../../src/ui/welcome/starters.ts';
import { planned } from './planned.ts';

const textOf = (starter, catalog = en) => starterText(starter, (key) => catalog[key]);

const policies = Object.fromEntries(STARTERS.map((starter) => [starter, compile(textOf(starter))]));

function allows(starter, thing, site, relations) {
  const facts = relations.map((relation) => `${site.id}:${relation}`);
  const decision = policies[starter].decide(
    { facts: [thing, `on:${site.id}`] },
    { id: 'someone', facts },
  );
  return decision.access === 'full';
}

describe.each(STARTERS)('the starting policy %s', (starter) => {
  test.each([
    ['English', en],
    ['German', de],
  ])('has one rule of its own for every thing, and no warning, in %s', (_, catalog) => {
    const text = textOf(starter, catalog);
    const policy = compile(text);
    expect(text).not.toContain('undefined');
    for (const name of THING_NAMES) {
      const { grants } = policy.rulesFor({ facts: [name] });
      expect(
        grants.map(({ statement }) => statement.kind),
        name,
      ).toEqual(['allow']);
    }
    expect(policy.warnings().map(({ params }) => params)).toEqual([]);
  });

  describe.each(sites)('on $name', (site) => {
    const relations = site.relations.map(({ name }) => name);
    const closest = ['friend', 'connection', 'following'].filter((name) =>
      relations.includes(name),
    );

    test('lets the closest ties in, and keeps strangers from what is personal', () => {
      for (const tie of closest) {
        for (const thing of ['post', 'reply', 'message'])
          expect(allows(starter, thing, site, ['signed_in', tie]), `${thing} to ${tie}`).toBe(true);
      }
      for (const thing of ['message', 'email', 'phone', 'address', 'age', 'ai_training']) {
        expect(allows(starter, thing, site, ['signed_in', 'follower']), thing).toBe(false);
      }
      expect(allows(starter, 'post', site, ['signed_in'])).toBe(starter === 'public');
    });

    test('covers every setting, and needs no list, no consent and nothing done to anyone', () => {
      const options = Object.fromEntries(
        site.settings.map(({ id, options: [first] }) => [id, first.id]),
      );
      const ties = Object.fromEntries(
        site.relations
          .filter(({ entry }) => entry !== 'unlisted')
          .map(({ name }) => [name, [name]]),
      );
      const { plan } = planned(site, textOf(starter), { options, ties });
      expect(plan.settings.filter(({ status }) => status === 'not_covered')).toEqual([]);
      const demanding = plan.changes.filter(
        ({ ticked, consent, action, after }) => ticked && (consent || action || after.members),
      );
      expect(demanding.map(({ key }) => key)).toEqual([]);
    });
  });
});

test('Private never allows what Friends does not', () => {
  const [site] = sites;
  for (const thing of THING_NAMES) {
    for (const ties of [[], ['signed_in'], ['signed_in', 'follower'], ['signed_in', 'following']]) {
      expect(
        allows('private', thing, site, ties) && !allows('friends', thing, site, ties),
        thing,
      ).toBe(false);
    }
  }
});

test.each([
  ['private', false],
  ['friends', false],
  ['public', true],
])('%s: whether strangers get the list of all one’s accounts is %s', (starter, isGiven) => {
  const accounts = thingOf(FIELDS.find(({ id }) => id === 'accounts'));
  const accessOf = (...facts) =>
    policies[starter].decide(accounts, { id: 'someone', facts }).access;
  expect(accessOf('solid:signed_in')).toBe(isGiven ? 'full' : 'none');
  expect(accessOf('solid:signed_in', 'solid:following')).toBe('full');
});
