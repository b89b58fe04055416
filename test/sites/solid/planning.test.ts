import { Parser } from 'n3';
import { expect, test } from 'vitest';
import { buildDirectory } from '../../../src/people/build-directory.ts';
import { verdictOf } from '../../../src/plan/exposure.ts';
import { planSite } from '../../../src/plan/planner.ts';
import { emptyState } from '../../../src/plan/site-state.ts';
import { compile } from '../../../src/policy/index.ts';
import { editionOf, profileItems } from '../../../src/sites/solid/parts.ts';
import { MODEL } from '../../../src/sites/solid/settings.ts';

const [BOB, CAROL] = ['https://bob.example/#me', 'https://carol.example/#me'];
const directory = buildDirectory({
  sources: [
    {
      id: 's',
      kind: 'file',
      origin: 'foaf',
      label: '',
      readAt: 1,
      coverage: { 'solid:contact': 'whole' },
    },
  ],
  contacts: [BOB, CAROL].map((id) => ({
    source: 's',
    site: 'solid',
    id,
    name: id,
    facts: ['solid:contact'],
  })),
  notes: [{ account: `solid:${BOB}`, groups: ['friends'] }],
  decisions: [],
});
const EDITED = { editions: { phone: 'new' } };
const forBob = (edition) => ({ option: 'readers', members: [BOB], edition });

function plan(policy, item, value, { unattended, ...more } = {}) {
  const state = {
    ...emptyState(),
    items: [{ id: 'phone', facts: ['phone'], label: '', settings: ['phone'], ...item }],
    readings: { 'phone/phone': { value, at: 1, by: 'site' } },
    ...more,
  };
  const input = { policy: compile(policy), directory, site: MODEL, connection: 'solid:me' };
  return planSite({ ...input, state, at: new Date(), unattended }).settings[0];
}

test('an edit goes to the present readers, without waiting for a yes to new ones', () => {
  const { change } = plan('allow phone to solid:contact', EDITED, forBob('old'));
  expect(change).toMatchObject({ after: forBob('new'), ticked: true, direction: 'narrow' });
  expect(plan('allow phone to solid:contact', EDITED, forBob('new')).change).toMatchObject({
    after: { members: [BOB, CAROL], edition: 'new' },
    ticked: false,
  });
});

test('an edit never goes to a reader whom the rules refuse', () => {
  const open = { option: 'everyone', edition: 'old' };
  expect(plan('allow phone to group:friends', EDITED, open).change.after).toEqual(forBob('new'));
  const kept = plan('allow phone to group:friends', EDITED, open, {
    exceptions: { 'phone/phone': open },
  });
  expect([kept.change, verdictOf(kept)]).toEqual([undefined, 'exposed']);
});

test('with no rule, nothing new is published', () => {
  expect(plan('', EDITED, { option: 'unpublished' }).change).toBeUndefined();
  const edited = plan('', EDITED, forBob('old'));
  expect([edited.change, edited.caveats]).toEqual([undefined, ['outdated']]);
  const open = { option: 'readers', members: [BOB, CAROL], edition: 'old' };
  expect(plan('deny phone to not group:friends', EDITED, open).change.after).toEqual(forBob('old'));
});

test('a hidden field leaves the pod, and a preview of a field gives nothing', () => {
  for (const policy of ['allow phone to me', 'preview phone to everyone']) {
    expect(plan(policy, EDITED, forBob('new')).change.after).toEqual({ option: 'unpublished' });
  }
});

test('"everyone but" names its readers, as anyone can log out or make a new WebID', () => {
  const { change } = plan('allow phone to not group:friends', EDITED, { option: 'unpublished' });
  expect(change.after).toEqual({ option: 'readers', members: [CAROL], edition: 'new' });
});

test.each([forBob('old'), { option: 'readers', members: [], edition: 'old' }])(
  'what was deleted is removed unasked, and what this profile never had only on a click: %#',
  (value) => {
    const unasked = (gone) =>
      plan('allow phone to everyone', { gone }, value, { unattended: true });
    expect(unasked('deleted').change).toMatchObject({
      after: { option: 'unpublished' },
      ticked: true,
    });
    expect(unasked('stray').change).toBeUndefined();
  },
);

test('an edition follows what is said, and not how it is written', async () => {
  const of = (turtle) => editionOf(new Parser().parse(`@prefix : <urn:x:>. ${turtle}`));
  const edition = await of(':me :at [ :lat "1"; :long "2" ], [ :lat "3"; :long "4" ].');
  expect(await of('_:q :long "4"; :lat "3". :me :at _:q, [ :long "2"; :lat "1" ].')).toBe(edition);
  expect(await of(':me :at [ :lat "1"; :long "4" ], [ :lat "3"; :long "2" ].')).not.toBe(edition);
});

test('a file’s tags change who may see it, and are in no edition', async () => {
  const file = { id: 'a', title: 'A', type: 'video/mp4', size: 1 };
  const itemWith = async (tags) =>
    (await profileItems({ values: {}, files: [{ ...file, tags }] }))[0];
  const [plain, tagged] = [await itemWith([]), await itemWith(['private'])];
  expect(tagged).toEqual({ ...plain, facts: [...plain.facts, 'tag:private'] });
});
