import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { compile, indexPeople, parseExpr, printExpr } from '../../../src/policy/index.ts';
import { FIELDS } from '../../../src/profile/card/fields.ts';
import { itemsOf, thingOf } from '../../../src/profile/card/things.ts';
import { choicesFor, grantsFor } from '../../../src/ui/profile/choice.ts';
import { withGrants, withGrantsKept } from '../../../src/ui/profile/own-rules.ts';
import { indexStrangers, reachOf } from '../../../src/ui/profile/reach.ts';
import { Outline } from '../../../src/ui/rules/model/outline.ts';
import { reachOf as rulesReach } from '../../../src/ui/rules/model/reach.ts';
import { expressions, seeded } from '../../policy/generators.ts';
import { CARD, VIDEO } from '../../profile/card/sample.ts';

const PHONE = FIELDS.find(({ id }) => id === 'phone');
const allow = (people) => ({ kind: 'allow', people: parseExpr(people) });
const PEOPLE = [
  { id: 'relative', facts: ['solid:contact', 'group:family'] },
  { id: 'contact', facts: ['solid:contact'] },
  { id: 'colleague', facts: ['group:work'] },
];
const everybody = { contacts: indexPeople(PEOPLE), strangers: indexStrangers(() => false) };
const reach = (text, item = PHONE) => reachOf(item, compile(text), everybody);
const names = ({ contacts }) => contacts.positions().map((at) => PEOPLE[at].id);

describe('a choice', () => {
  test('adds one line, changes it in place, and keeps every comment', () => {
    const start = '# Mine\nallow phone to everyone # too wide\ndefault me\n';
    const first = withGrants(start, PHONE, [allow('solid:contact')]);
    const line = 'allow phone and on:solid to solid:contact';
    expect(first).toBe(`# Mine\nallow phone to everyone # too wide\n${line}\ndefault me\n`);
    const noted = first.replace(line, `${line} # for now`);
    const second = withGrants(noted, PHONE, [allow('me')]);
    expect(second).toBe(noted.replace('solid:contact', 'me'));
    expect(withGrants(second, PHONE, [])).toBe(start.replace('default', '# for now\ndefault'));
  });

  test.each([
    'allow phone and not on:facebook to everyone',
    'things mine = phone and on:solid\nallow mine to everyone',
    'things phone = email\nallow everything to everyone',
    'allow card:phone to everyone',
  ])('holds against %j', (text) => {
    const edited = withGrants(text, PHONE, [allow('group:family')]);
    expect(names(reach(edited).full)).toEqual(['relative']);
    expect(choicesFor(PHONE, compile(edited)).full.level).toBe('category');
  });

  test('governs alone, and changes nothing else, whatever the policy', () => {
    const words = ['phone', 'video', 'profile', 'picture', 'tag:private', 'on:solid', 'on:x'];
    const rule = fc.tuple(expressions(words), fc.constantFrom('everyone', 'group:work', 'me'));
    const items = itemsOf(CARD);
    const others = [...items.map(thingOf), { facts: ['phone', 'on:x'] }];
    fc.assert(
      fc.property(fc.array(rule, { maxLength: 5 }), fc.nat(items.length - 1), (rules, at) => {
        const text = rules
          .map(([things, who]) => `allow ${printExpr(things)} to ${who}\n`)
          .join('');
        const edited = withGrants(text, items[at], [allow('group:family')]);
        expect(names(reach(edited, items[at]).full)).toEqual(['relative']);
        const [before, after] = [text, edited].map((each) => {
          const policy = compile(each);
          return others
            .toSpliced(at, 1)
            .map((thing) => policy.audience(thing, everybody.contacts).full.positions());
        });
        expect(after).toEqual(before);
      }),
      seeded(200),
    );
  });

  test('for a file outlasts a change of its tags', () => {
    const chosen = withGrants('allow tag:party to everyone\n', VIDEO, [allow('group:family')]);
    const tagged = { ...VIDEO, tags: ['party'] };
    expect(reach(chosen, tagged).full.stranger).toBe('logged_out');
    const kept = withGrantsKept(chosen, VIDEO, tagged);
    for (const file of [tagged, VIDEO]) expect(names(reach(kept, file).full)).toEqual(['relative']);
  });

  test('gives some a file and others its description', () => {
    const choices = {
      full: { level: 'category', people: parseExpr('group:family') },
      preview: { level: 'contacts' },
    };
    const text = withGrants('', VIDEO, grantsFor(choices));
    const { full, preview } = reach(text, VIDEO);
    expect([names(full), names(preview)]).toEqual([['relative'], ['contact']]);
    expect(choicesFor(VIDEO, compile(text))).toEqual(choices);
  });

  test.each([
    ['allow phone to everyone', 'rules'],
    ['allow phone and on:solid to me\nallow phone and not on:x to everyone', 'mixed'],
    ['allow phone and on:solid to everyone until 2999-01-01', 'mixed'],
  ])('is not claimed for %j', (text, shown) => {
    expect(choicesFor(PHONE, compile(text))).toBe(shown);
  });
});

test('the Rules screen tries a chosen file as it is, however many there are', () => {
  const files = [...'abcdefghijkl'].map((id) => ({
    ...VIDEO,
    id,
    type: id < 'c' ? 'text/plain' : 'video/mp4',
  }));
  const start = 'allow post or video to everyone\nallow tag:party to everyone\n';
  const policy = compile(
    files.reduce((text, file) => withGrants(text, file, [allow('me')]), start),
  );
  const { isComplete, byLine } = rulesReach(policy, new Outline(policy.lines), [], files);
  expect(isComplete).toBe(true);
  expect(files.map((_, at) => byLine.get(at + 3).beside.size)).toEqual(files.map(() => 0));
});

describe('who gets a field', () => {
  test('counts a rule that came after the choice', () => {
    const text = 'allow phone and on:solid to me\nallow phone and not on:x to everyone';
    expect(reach(text).full.stranger).toBe('logged_out');
  });

  test('leaves out whom a deny stops, and names the deny', () => {
    const text = withGrants('deny everything to group:family', PHONE, [allow('solid:contact')]);
    const { full, denies } = reach(text);
    expect([names(full), denies.map(({ line }) => line)]).toEqual([['contact'], [1]]);
  });

  test.each([
    ['', true],
    ['preview phone to everyone', true],
    ['allow phone to everyone until 2001-01-01', true],
    ['allow phone to everyone\ndeny phone to everyone', true],
    ['allow phone to everyone priority 1\ndeny phone to everyone', false],
    ['allow phone to group:empty', false],
    ['people me = group:empty\nallow phone to me', false],
  ])('is the user alone under %j: %s', (text, isAlone) => {
    expect(reach(text).full.people.length === 0).toBe(isAlone);
  });

  test('warns where anyone can claim their way in', () => {
    expect(reach('allow phone to interest:cycling').isSelfDeclared).toBe(true);
    expect(reach('allow phone to here:signed_in').full.stranger).toBe('signed_in');
  });
});
