import { describe, expect, test } from 'vitest';
import { buildDirectory } from '../../src/people/build-directory.ts';
import { Categories } from '../../src/people/categories.ts';
import { editNotes, withoutShared } from '../../src/people/notes.ts';
import { peopleCsv } from '../../src/people/people-csv.ts';
import { provenanceOf } from '../../src/people/provenance.ts';
import { searchFor } from '../../src/people/search.ts';
import { compile } from '../../src/policy/index.ts';
import {
  bluesky,
  contact,
  decision,
  entry,
  keyOf,
  linkedin,
  mastodon,
  records,
} from './records.ts';

const work = linkedin('bob', 'Bob Sämple', {
  facts: ['linkedin:connection'],
  attributes: ['employer:Acme'],
});
const sky = {
  ...bluesky('bob', 'Bob', 'owl.test'),
  facts: ['bluesky:follower', 'bluesky:following'],
};
const decisions = [decision(keyOf(work), keyOf(sky), true)];

function bobWith(notes, contacts = [work, sky]) {
  return buildDirectory(records(contacts, { decisions, notes })).people[0];
}

function edited(...edits) {
  return edits.reduce((notes, edit) => editNotes([bobWith(notes)], edit, 5), []);
}

const joinFamily = { kind: 'join', circle: 'group', name: ' Close\u00a0 family ' };

describe('groups, communities and trust', () => {
  test('become facts, and outlast the removal of a source', () => {
    const notes = edited(
      joinFamily,
      { kind: 'join', circle: 'community', name: 'Choir' },
      { kind: 'trust', level: 0.75 },
    );
    const bob = bobWith(notes, [sky]);
    expect(bob.facts).toEqual(expect.arrayContaining(['group:Close family', 'community:Choir']));
    expect(bob.trust).toBe(0.75);
  });

  test('are left in any spelling, and unset', () => {
    const leave = { ...joinFamily, kind: 'leave', name: 'CLOSE FAMILY' };
    const bob = bobWith(edited(joinFamily, { kind: 'trust', level: 1 }, leave, { kind: 'trust' }));
    expect(bob).toMatchObject({ facts: bobWith([]).facts, trust: 0 });
  });

  test.each([
    { kind: 'trust', level: 1.5 },
    { kind: 'trust', level: NaN },
    { ...joinFamily, name: ' \u200b' },
  ])('refuse %o', (edit) => expect(() => edited(edit)).toThrow(RangeError));

  test('take the lower trust of two merged accounts', () => {
    const notes = [work, sky].map((one, n) => ({
      account: keyOf(one),
      groups: [],
      trust: [1, 0.25][n],
    }));
    expect(bobWith(notes).trust).toBe(0.25);
  });

  test('do not pass to the next owner of a handle', () => {
    const notes = edited(joinFamily, { kind: 'trust', level: 1 });
    expect(bobWith(notes, [linkedin('bob', 'Grace Other')])).toMatchObject({ facts: [], trust: 0 });
  });

  test('of an account that is split off can be cut down to its own', () => {
    const note = { account: 'a', groups: ['Family', 'Spam'], trust: 1 };
    const rest = [{ account: 'b', groups: ['Family'], trust: 1 }];
    expect(withoutShared(note, rest)).toEqual({ account: 'a', groups: ['Spam'], communities: [] });
  });
});

test('every fact knows its source and time, and whether it is self-declared', () => {
  const stored = records([work, sky], { decisions, notes: edited(joinFamily) });
  const [bob] = buildDirectory(stored).people;
  const rows = provenanceOf(bob, stored.sources).map(({ fact, origins, selfDeclared }) => [
    fact,
    origins.map(({ source, at }) => `${source?.id} ${at}`).join(),
    selfDeclared,
  ]);
  expect(rows).toEqual([
    ['group:Close family', 'undefined 5', false],
    ['bluesky:follower', 'bluesky 1000', false],
    ['bluesky:following', 'bluesky 1000', false],
    ['bluesky:mutual', 'bluesky 1000', false],
    ['linkedin:connection', 'linkedin 1000', false],
    ['employer:Acme', 'linkedin 1000', true],
  ]);
});

test('an employer in the own address book is not self-declared', () => {
  const stored = records([entry('1', 'Bob', { attributes: ['employer:Acme'] })]);
  const [{ selfDeclared }] = provenanceOf(buildDirectory(stored).people[0], stored.sources);
  expect(selfDeclared).toBe(false);
});

test('a category counts its people with no known account on a site', () => {
  const erin = linkedin('erin', 'Erin', { facts: ['linkedin:connection'] });
  const fromFile = contact('mastodon:handle:erin@social.example', '', { source: 'file:csv' });
  const stored = records([work, sky, erin, fromFile, mastodon('grace', 'Grace')], {
    decisions: [...decisions, decision(keyOf(erin), keyOf(fromFile), true)],
  });
  const categories = new Categories(
    buildDirectory(stored),
    compile('people business = linkedin:connection'),
  );
  const [business] = categories.all;
  expect(categories.all.map(({ id }) => id)).not.toContain('employer:Acme');
  expect([business.id, categories.members(business).size]).toEqual(['business', 2]);
  const missing = ['linkedin', 'bluesky', 'mastodon'].map(
    (site) => categories.missingOn(business, site).size,
  );
  expect(missing).toEqual([0, 1, 2]);
  expect(categories.mayHaveMore(business)).toBe(true);
  expect(categories.mayHaveMore({ id: 'group:Family', kind: 'group' })).toBe(false);
});

test.each([
  ['sample bob', true],
  ['@OWL', true],
  ['acme', true],
  ['', true],
  ['bob other', false],
  ['.*', false],
])('searching for “%s” finds Bob: %s', (query, expected) => {
  expect(searchFor(query)(bobWith([]))).toBe(expected);
});

test('the export has one row a person, and no formula', () => {
  const bob = bobWith(edited(joinFamily), [{ ...sky, name: '=1+1', facts: [] }]);
  expect(peopleCsv([bob]).split('\r\n')[1]).toBe(
    `"'=1+1","","","Close family","",0,"bluesky:owl.test",""`,
  );
});
