import { expect, test } from 'vitest';
import { buildDirectory } from '../../src/people/build-directory.ts';
import { planSite } from '../../src/plan/planner.ts';
import { compile } from '../../src/policy/index.ts';
import { siteById } from '../../src/sites/index.ts';
import { planInput } from '../../src/sync/plan-input.ts';
import { sampleStory } from '../../src/ui/sample/story.ts';
import { viewOf } from '../../src/ui/view-as/view.ts';

const story = sampleStory((key) => key);

/** One sample account, under other rules or with other options where given. */
function account(site, { policy = story.policy, options = {}, records = story } = {}) {
  const connection = structuredClone(story.connections.find((each) => each.site === site));
  for (const [key, option] of Object.entries(options)) {
    if (option) connection.state.readings[key] = { value: { option }, at: Date.now(), by: 'site' };
    else delete connection.state.readings[key];
  }
  const directory = buildDirectory(records);
  const input = {
    ...planInput(siteById(site), connection, new Date()),
    policy: compile(policy),
    directory,
  };
  const plan = planSite(input);
  const view = (viewer) => viewOf(input, plan, viewer);
  return {
    view,
    people: directory.people,
    named: (name) => directory.people.find((person) => person.name === `${name} Sample`),
    sight: (viewer, setting) =>
      view(viewer).sights.find(({ entries }) => entries[0].setting.id === setting),
  };
}

test.each(story.connections.map(({ site }) => site))(
  'agrees with the plan about who leaks in on %s',
  (site) => {
    const policy =
      'default group:sample_family or here:mutual\ndeny reply to group:sample_colleagues';
    const { view, people } = account(site, { policy });
    const found = people.flatMap((person) => {
      const { relations, sights } = view(person);
      if (!relations) return [];
      return sights.flatMap(({ entries, verdict }) =>
        entries.map(({ leak }) => [leak.people().includes(person), verdict]),
      );
    });
    expect(found.some(([leaks]) => leaks)).toBe(true);
    expect(found.filter(([leaks, verdict]) => leaks !== (verdict === 'exposed'))).toEqual([]);
  },
);

test('a setting that was not read is unknown, whatever the rules say', () => {
  for (const who of ['everyone', 'nobody']) {
    const { sight, named } = account('bluesky', {
      policy: `allow message to ${who}`,
      options: { messages: undefined },
    });
    expect(sight(named('Ben'), 'messages')).toMatchObject({ today: 'unknown', verdict: 'unknown' });
  }
});

test('a stranger who could simply follow is not kept out', () => {
  const { sight } = account('bluesky', {
    policy: 'allow activity_alert to nobody',
    options: { activity_alerts: 'followers' },
  });
  expect(sight({ relations: ['signed_in'] }, 'activity_alerts')).toMatchObject({
    today: 'maybe',
    verdict: 'unknown',
  });
  expect(sight({ relations: ['follower'] }, 'activity_alerts').verdict).toBe('exposed');
  expect(sight({ relations: [] }, 'activity_alerts')).toMatchObject({
    today: 'no',
    verdict: 'safe',
  });
});

test('a mere request to keep out is no lock', () => {
  const { sight } = account('bluesky', {
    policy: 'allow discovery to nobody',
    options: { recommendations: 'nobody' },
  });
  expect(sight({ relations: [] }, 'recommendations')).toMatchObject({
    today: 'asked',
    verdict: 'qualified',
  });
});

test('somebody with no known account may be behind any account that gets in', () => {
  const { view, sight, named } = account('mastodon', {
    policy: 'allow notification to nobody',
    options: { notifications: 'following' },
  });
  expect(view(named('Ben')).relations).toBeUndefined();
  expect(sight(named('Ben'), 'notifications')).toMatchObject({
    today: 'maybe',
    verdict: 'unknown',
  });
});

test('`here:` means this account, not another one on the same site', () => {
  const records = {
    ...story,
    sources: [...story.sources, { ...story.sources[0], id: 'bluesky:second' }],
    contacts: [
      ...story.contacts,
      {
        source: 'bluesky:second',
        site: 'bluesky',
        id: 'zed',
        name: 'Zed Sample',
        facts: ['bluesky:following'],
      },
    ],
  };
  const { sight, named } = account('bluesky', {
    records,
    policy: 'allow message to here:following',
    options: { messages: 'everyone' },
  });
  expect(sight(named('Zed'), 'messages')).toMatchObject({ intent: 'refused', verdict: 'exposed' });
  expect(sight(named('Ben'), 'messages')).toMatchObject({ intent: 'allowed', verdict: 'safe' });
});

test('a deny holds where no rule allows, and leaves the others without a rule', () => {
  const { sight, named } = account('bluesky', {
    policy: 'deny message to group:sample_family',
    options: { messages: 'everyone' },
  });
  expect(sight(named('Ben'), 'messages')).toMatchObject({ intent: 'refused', verdict: 'exposed' });
  expect(sight(named('Kofi'), 'messages')).toMatchObject({
    intent: 'no_rule',
    verdict: 'not_covered',
  });
});
