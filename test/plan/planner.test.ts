import { describe, expect, test } from 'vitest';
import { policyFromSite } from '../../src/plan/adopt.ts';
import { tally, verdictOf, verdictOn } from '../../src/plan/exposure.ts';
import { planWorld } from './plan-world.ts';
import { sampleWorld } from './sample-site.ts';

const plan = (policy, options, input) => planWorld(sampleWorld(policy, options), input);
const at = (planned, key) => planned.settings.find((each) => each.key === key);
const names = (people) => people.map(({ name }) => name.replace('Sample ', '')).toSorted();
const steps = ({ changes }) =>
  changes.map(({ key, after }) => `${key}=${after.members ?? after.option}`);
const actions = (planned) => steps({ changes: planned.changes.filter(({ action }) => action) });

describe('choosing', () => {
  test('takes the widest option that admits nobody refused, and says who loses', () => {
    const { status, change } = at(
      plan('allow message to here:following or group:rivals'),
      'messages',
    );
    expect(status).toBe('will_change');
    expect(change).toMatchObject({
      after: { option: 'following' },
      direction: 'narrow',
      ticked: true,
    });
    expect(names(change.loses.people())).toEqual(['cat']);
    expect(change.loses.strangers).toEqual([{ relations: ['signed_in'] }]);
  });

  test('offers opening up unticked, and names who is shut out', () => {
    const messages = at(
      plan('allow message to here:following', { messages: 'nobody' }),
      'messages',
    );
    expect(messages).toMatchObject({
      status: 'stricter',
      change: { direction: 'widen', ticked: false },
    });
    expect(names(messages.shutOut.people())).toEqual(['ann', 'ben']);
  });

  test('"everyone" matches an action that is open to all accounts', () => {
    expect(at(plan('allow message to everyone'), 'messages').status).toBe('matches');
  });

  test('leaves alone what is not covered', () => {
    const planned = plan('');
    expect(planned.changes).toEqual([]);
    expect(tally(planned)).toMatchObject({ not_covered: 4, safe: 0 });
  });

  test('counts preview as no access', () => {
    expect(steps(plan('preview message to everyone'))).toEqual(['messages=nobody']);
  });

  test('a setting that guards two things obeys both', () => {
    const planned = plan('allow post to everyone\nallow picture to here:follower');
    expect(at(planned, 'posts').change.after).toEqual({ option: 'followers' });
  });

  test('followers-only needs the lock first', () => {
    const planned = plan('allow post or picture to here:follower');
    expect(steps(planned)).toEqual(['lock=locked', 'posts=followers']);
    expect(at(planned, 'posts').change.requires).toEqual(['lock']);
  });

  test('followers-only on an unlocked account is exposed today', () => {
    const posts = at(
      plan('allow post or picture to here:follower', { posts: 'followers' }),
      'posts',
    );
    expect([verdictOf(posts), posts.status]).toEqual(['exposed', 'will_change']);
    expect(posts.leak.strangers).toEqual([{ relations: ['signed_in'] }]);
  });

  test('never unlocks while unread posts may lean on the lock', () => {
    const world = sampleWorld('allow follow to everyone', { lock: 'locked' });
    const [lock, posts] = world.site.settings;
    const oldPosts = { ...posts, id: 'old', varies: undefined, mode: 'fixed', perItem: 'own' };
    const site = { ...world.site, settings: [lock, oldPosts] };
    const offered = (allItems) =>
      steps(planWorld({ ...world, site, items: [] }, { state: { allItems } }));
    expect([offered(true), offered(false)]).toEqual([['lock=open'], []]);
  });

  test('never unlocks what followers-only leans on', () => {
    const closed = { lock: 'locked', posts: 'followers' };
    expect(plan('allow follow to everyone', closed).changes).toEqual([]);
  });
});

describe('lists', () => {
  test('fills a list to match, for the posts that the rule covers, after consent', () => {
    const planned = plan('allow reply and under:tag:eswc to group:family or group:rivals');
    expect(steps(planned)).toEqual(['replies/p2=ann,cat']);
    expect(planned.changes[0].consent).toEqual({ public: true, contacts: ['ann', 'cat'] });
    expect(at(planned, 'replies/p1').status).toBe('not_covered');
  });

  test('falls back to a narrower option where the user wants no lists', () => {
    const planned = plan('allow reply to group:family', {}, { state: { useLists: false } });
    expect(steps(planned)).toEqual(['replies/p1=nobody', 'replies/p2=nobody']);
  });

  test('puts nobody new on a list once the user wants no lists', () => {
    const world = sampleWorld('allow reply to group:family or group:rivals');
    world.values['replies/p1'] = { option: 'list', members: ['ann', 'ben'] };
    const planned = planWorld(world, { state: { useLists: false } });
    expect(at(planned, 'replies/p1').change.after.members).toEqual(['ann']);
  });

  test('takes in people from another source only through a link', () => {
    const input = { file: [{ id: 'b' }, { id: 'Sample cat' }], links: [['demo:ben', 'work:b']] };
    expect(steps(plan('allow reply to work:colleague', {}, input))[0]).toBe('replies/p1=ben');
  });

  test('leaves off a list whoever an unread list may refuse', () => {
    const policy = 'allow reply to group:rivals and not here:following';
    expect(steps(plan(policy))[0]).toBe('replies/p1=cat');
    expect(steps(plan(policy, {}, { extent: 'partial' }))[0]).toBe('replies/p1=nobody');
  });
});

describe('never a wrong "safe"', () => {
  const closed = { lock: 'locked', posts: 'followers' };

  test('an option that fits only today is marked', () => {
    const posts = at(
      plan('allow post or picture to group:family or group:rivals', closed),
      'posts',
    );
    expect([posts.status, verdictOf(posts), posts.caveats]).toEqual([
      'matches',
      'qualified',
      ['fits_today'],
    ]);
  });

  test('the same option is exposed while the followers are known only in part', () => {
    const policy = 'allow post or picture to group:family or group:rivals';
    const posts = at(plan(policy, closed, { extent: 'partial' }), 'posts');
    expect(posts.status).toBe('exposed');
    expect(posts.leak.strangers).toEqual([{ relations: ['follower', 'signed_in'] }]);
  });

  test.each([
    'allow message to everyone\ndeny message to work:colleague',
    'allow message to not work:colleague',
  ])('people with no known account are counted: %s', (policy) => {
    const messages = at(plan(policy, {}, { file: [{ id: 'dan' }] }), 'messages');
    expect([verdictOf(messages), names(messages.unaccounted)]).toEqual(['qualified', ['dan']]);
  });

  test("a file's bare handle does not account for anybody", () => {
    const file = [{ site: 'demo', id: 'handle:dan', name: 'dan' }];
    const messages = at(plan('deny message to work:colleague', {}, { file }), 'messages');
    expect(names(messages.unaccounted)).toEqual(['dan']);
  });

  test('a value that we do not know is unknown', () => {
    const messages = at(plan('allow message to everyone', { messages: 'novel' }), 'messages');
    expect([messages.status, verdictOf(messages), messages.change]).toEqual([
      'unknown',
      'unknown',
      undefined,
    ]);
  });

  test('a stricter rule for a tag is pointed out where the setting cannot tell', () => {
    const policy = 'allow post or picture to everyone\nallow picture and tag:private to nobody';
    expect(at(plan(policy), 'posts').caveats).toEqual(['varies']);
  });

  test('posts that could not be read count as unknown', () => {
    const planned = plan('allow reply to everyone', {}, { state: { allItems: false } });
    expect(tally(planned)).toMatchObject({ unknown: 1, safe: 0 });
  });

  test('a value on the word of the user is qualified', () => {
    const readings = { messages: { value: { option: 'nobody' }, at: 1, by: 'user' } };
    expect(
      at(plan('allow message to nobody', {}, { state: { readings } }), 'messages').caveats,
    ).toEqual(['unverified']);
  });

  test('followers-only is no surer than the lock that it leans on', () => {
    const readings = {
      lock: { value: { option: 'locked' }, at: 1, by: 'user' },
      posts: { value: { option: 'followers' }, at: 1, by: 'site' },
    };
    const planned = plan('allow post or picture to here:follower', {}, { state: { readings } });
    expect(at(planned, 'posts').caveats).toEqual(['unverified']);
  });

  test.each([
    ['allow post to everyone\nallow picture to nobody', 'safe', 'exposed'],
    ['allow post to everyone', 'safe', 'not_covered'],
    ['allow post to nobody\ndeny picture to group:rivals', 'exposed', 'exposed'],
  ])('each thing of one setting has its own verdict: %s', (policy, post, picture) => {
    const posts = at(plan(policy), 'posts');
    expect([verdictOn('post', posts), verdictOn('picture', posts)]).toEqual([post, picture]);
  });

  test('an exception stays exposed', () => {
    const state = { exceptions: { messages: { option: 'members' } } };
    const messages = at(plan('allow message to nobody', {}, { state }), 'messages');
    expect(messages).toMatchObject({ status: 'exposed', excepted: true, change: undefined });
  });
});

describe('actions on people', () => {
  test('a deny on what is not covered narrows it, and offers a block', () => {
    const planned = plan('deny message to group:rivals');
    expect(steps(planned)).toEqual(['messages=following', 'block/cat=yes']);
    expect(planned.changes[1]).toMatchObject({ ticked: false, irreversible: true });
  });

  test('with that block in place, nothing needs narrowing', () => {
    const world = sampleWorld('deny message to group:rivals');
    world.accounts[2].blocked = true;
    expect(at(planWorld(world), 'messages')).toMatchObject({
      status: 'matches',
      change: undefined,
    });
  });

  test('a block that may have been lifted unseen is no plain match', () => {
    const world = sampleWorld('deny message to group:rivals');
    world.accounts[2].blocked = true;
    const caveats = (extent) => at(planWorld(world, { extent }), 'messages').caveats;
    expect([caveats('whole'), caveats('partial')]).toEqual([[], ['blocks_unread']]);
  });

  test.each([
    ['yes', false, []],
    ['no', true, ['block/cat=yes']],
  ])('a later glimpse of the lists does not take back block=%s', (option, blocked, offers) => {
    const world = sampleWorld('deny message to group:rivals');
    world.accounts[2].blocked = blocked;
    const readings = {
      messages: { value: { option: 'members' }, at: 0, by: 'site' },
      'block/cat': { value: { option }, at: 0, by: 'site' },
    };
    expect(actions(planWorld(world, { extent: 'partial', state: { readings } }))).toEqual(offers);
  });

  test('refused followers are offered for removal', () => {
    const planned = plan('allow post or picture to group:family');
    expect(names(at(planned, 'posts').remainingLeak.people())).toEqual(['cat']);
    expect(actions(planned)).toEqual(['follower/cat=no']);
  });

  test('a request is offered for approval only for somebody the policy admits as they are', () => {
    const world = sampleWorld('allow post or picture to here:follower or group:family', {
      lock: 'locked',
      posts: 'followers',
    });
    world.accounts.push(
      { id: 'eve', ties: ['requested'], groups: ['family'] },
      { id: 'fay', ties: ['requested'], groups: [] },
    );
    expect(actions(planWorld(world))).toEqual(['follower/eve=yes']);
  });
});

test('says whether a given person or stranger gets in', () => {
  const messages = at(plan('allow message to everyone', { messages: 'following' }), 'messages');
  const reach = Object.fromEntries(
    messages.intended.people().map((person) => [person.name, messages.reach(person)]),
  );
  expect(reach).toEqual({ 'Sample ann': 'yes', 'Sample ben': 'yes', 'Sample cat': 'no' });
  expect(messages.reach({ relations: [] })).toBe('no');
  expect(messages.reach({ relations: ['following'] })).toBe('yes');
});

test("a site's settings become a policy that they match", () => {
  const options = { posts: 'followers', messages: 'following' };
  const policy = policyFromSite(plan('', options));
  expect(policy).toContain('allow message to here:following\n');
  // Unlocked, followers-only is what it really is.
  expect(policy).toContain('allow post to here:signed_in\n');
  expect(plan(policy, options).changes).toEqual([]);
});
