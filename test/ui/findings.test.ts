import { expect, test } from 'vitest';
import { tally } from '../../src/plan/exposure.ts';
import { bluesky } from '../../src/sites/bluesky/index.ts';
import { mastodon } from '../../src/sites/mastodon/index.ts';
import { gridOf, prioritiesOf } from '../../src/ui/exposure/findings.ts';
import { planned, post } from './planned.ts';

function verdicts(thing, ...plans) {
  const row = gridOf(plans)
    .flatMap(({ rows }) => rows)
    .find((each) => each.thing === thing);
  return row.cells.map(({ verdict }) => verdict);
}

test('a cell is as bad as its worst setting or post', () => {
  const quotes = (options) =>
    verdicts(
      'quote',
      planned(bluesky, 'allow quote to nobody', { items: [post('a'), post('b')], options }),
    );
  const closed = { new_quotes: 'nobody', 'quotes/a': 'nobody' };
  expect(quotes({ ...closed, 'quotes/b': 'nobody' })).toEqual(['qualified']);
  expect(quotes(closed)).toEqual(['unknown']);
  expect(quotes({ ...closed, 'quotes/b': 'everyone' })).toEqual(['exposed']);
});

test.each([[[post('a')]], [[]]])('posts that could not be read leave the cell unknown', (items) => {
  const options = { new_quotes: 'nobody', 'quotes/a': 'nobody' };
  expect(
    verdicts(
      'quote',
      planned(bluesky, 'allow quote to nobody', { items, options, allItems: false }),
    ),
  ).toEqual(['unknown']);
});

test('a thing with no setting on a site has no verdict there', () => {
  const text = 'allow group_invite to nobody';
  const plans = [
    planned(bluesky, text, { options: { group_invites: 'nobody' } }),
    planned(mastodon, text),
  ];
  expect(verdicts('group_invite', ...plans)).toEqual(['safe', undefined]);
});

test('what can be fixed comes first, then what is most personal', () => {
  const plan = planned(bluesky, 'allow quote or message or contacts or reshare to nobody', {
    options: { new_quotes: 'everyone', messages: 'everyone' },
  });
  expect(prioritiesOf([plan]).map(({ entries }) => entries[0].key)).toEqual([
    'messages',
    'new_quotes',
    'contacts',
    'reposts',
  ]);
});

test('the count is not all clear when no post could be read', () => {
  const unknown = (allItems) =>
    tally(planned(bluesky, 'default everyone', { allItems }).plan).unknown;
  expect(unknown(false)).toBe(unknown(true) + 1);
});
