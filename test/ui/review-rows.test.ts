import { expect, test } from 'vitest';
import { bluesky } from '../../src/sites/bluesky/index.ts';
import { mastodon } from '../../src/sites/mastodon/index.ts';
import { changeId, chosenChanges, consentId, sectionsOf } from '../../src/ui/review/rows.ts';
import { planned, post } from './planned.ts';

const keysOf = (changes) => changes.map(({ key }) => key);
const chosen = (plan, ...ticks) => keysOf(chosenChanges(plan, new Map(ticks)));
const find = (plan, key) => plan.changes.find((change) => change.key === key);

test('groups like changes to posts, and keeps unlike ones apart', () => {
  const { plan } = planned(
    bluesky,
    'allow reply to here:following\nallow reply and under:picture to nobody',
    {
      items: [post('a'), post('b'), post('c', 'picture')],
      options: {
        new_replies: 'following',
        'replies/a': 'everyone',
        'replies/b': 'everyone',
        'replies/c': 'everyone',
      },
    },
  );
  expect(sectionsOf(plan).suggested.map(({ changes }) => keysOf(changes))).toEqual([
    ['replies/a', 'replies/b'],
    ['replies/c'],
  ]);
});

test('widening waits for a tick, which does not carry over to a wider change', () => {
  const state = { options: { messages: 'nobody' } };
  const { plan } = planned(bluesky, 'allow message to here:following', state);
  const tick = [changeId(plan, find(plan, 'messages')), true];
  expect(Object.keys(sectionsOf(plan))).toEqual(['optional']);
  expect(chosen(plan)).toEqual([]);
  expect(chosen(plan, tick)).toEqual(['messages']);
  expect(chosen(planned(bluesky, 'allow message to everyone', state).plan, tick)).toEqual([]);
});

test('a public list waits for consent, which holds only for the people named', () => {
  const planFor = (ties) =>
    planned(bluesky, 'allow reply to bluesky:list:Family', {
      options: { new_replies: 'everyone' },
      ties,
    }).plan;
  const plan = planFor({ ann: ['list:Family'] });
  const consent = [consentId(plan, find(plan, 'new_replies')), true];
  expect(chosen(plan)).toEqual([]);
  expect(chosen(plan, consent)).toEqual(['new_replies']);
  expect(chosen(planFor({ ann: ['list:Family'], ben: ['list:Family'] }), consent)).toEqual([]);
});

test('a change is left out with the one that it requires', () => {
  const { plan } = planned(mastodon, 'allow post or picture or video to here:follower', {
    options: { locked: 'off', new_posts: 'public' },
  });
  expect(chosen(plan)).toEqual(['locked', 'new_posts']);
  expect(chosen(plan, [changeId(plan, find(plan, 'locked')), false])).toEqual([]);
});

test('guided changes and blocks are never sent unasked', () => {
  const guided = planned(mastodon, 'allow search_indexing to nobody', {
    options: { search_engines: 'on', indexable: 'off' },
  }).plan;
  expect(Object.keys(sectionsOf(guided))).toEqual(['guided']);
  expect(chosen(guided)).toEqual([]);

  const { plan } = planned(bluesky, 'deny message to bluesky:list:Pests', {
    options: { messages: 'everyone' },
    ties: { ann: ['list:Pests'] },
  });
  expect(keysOf(sectionsOf(plan).people[0].changes)).toEqual(['block/ann']);
  expect(chosen(plan)).not.toContain('block/ann');
});

test('what cannot be undone starts unticked, even where it closes a gap', () => {
  const options = [
    { id: 'kept', admits: 'everyone' },
    { id: 'removed', admits: 'nobody', irreversible: true },
  ];
  const settings = [
    { id: 'uploads', guards: [['contacts']], options, strength: 'enforced', mode: 'automatic' },
  ];
  const { plan } = planned({ id: 'sample', relations: [], settings }, 'allow contacts to nobody', {
    options: { uploads: 'kept' },
  });
  expect(chosen(plan)).toEqual([]);
  expect(chosen(plan, [changeId(plan, find(plan, 'uploads')), true])).toEqual(['uploads']);
});
