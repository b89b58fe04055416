import { expect, test } from 'vitest';
import { buildDirectory } from '../../src/people/build-directory.ts';
import { isUnasked, syncsOf } from '../../src/ui/history/syncs.ts';
import { sampleStory } from '../../src/ui/sample/story.ts';

const story = sampleStory((key) => key);
const total = ({ tallies }, kind) =>
  Object.values(tallies).reduce((sum, each) => sum + each[kind], 0);

test('has a few dozen people, all plainly samples', () => {
  const { people } = buildDirectory(story);
  expect(people.length).toBeGreaterThan(30);
  expect(people.filter(({ name }) => !name.endsWith(' Sample'))).toEqual([]);
});

test('gives every screen something to show', () => {
  const today = story.trend.at(-1);
  for (const kind of ['exposed', 'unknown', 'qualified', 'safe', 'fixable', 'drifted']) {
    expect(total(today, kind), kind).toBeGreaterThan(0);
  }
  expect(total(today, 'exposed')).toBeLessThan(total(story.trend[0], 'exposed'));
  expect(syncsOf(story.journal).map((sync) => sync.some(isUnasked))).toEqual([
    true,
    false,
    false,
    false,
  ]);
});
