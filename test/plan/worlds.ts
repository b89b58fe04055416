// Generated sites, people and policies, for the planner's properties and the fault runs.
import fc from 'fast-check';

const open = { id: 'everyone', admits: 'everyone' };
const members = { id: 'members', admits: 'here:signed_in' };
const following = { id: 'following', admits: 'here:following' };
const followers = { id: 'followers', admits: 'here:follower' };
const mutuals = { id: 'mutuals', admits: 'here:mutual' };
const circle = { id: 'circle', admits: 'here:following or here:friend_of_friend' };
const nobody = { id: 'nobody', admits: 'nobody' };
const list = { id: 'list', admits: 'nobody', list: { effect: 'add', public: true } };
const except = { id: 'except', admits: 'here:following', list: { effect: 'remove' } };
const locked = {
  ...followers,
  needs: { setting: 'lock', option: 'locked', otherwise: 'here:signed_in' },
};

const setting = (id, guards, options, rest = {}) =>
  fc.record({
    id: fc.constant(id),
    guards: fc.constant(guards),
    options: fc.shuffledSubarray(options, { minLength: 2 }),
    strength: fc.constant('enforced'),
    mode: fc.constant('automatic'),
    ...rest,
  });

const site = fc.record({
  id: fc.constant('demo'),
  relations: fc.constantFrom('open', 'chosen').map((entry) => [
    { name: 'follower', entry },
    { name: 'following', entry: 'chosen' },
    { name: 'friend_of_friend', entry: 'unlisted' },
  ]),
  actions: fc.constant({ block: 'automatic', remove_follower: 'automatic' }),
  settings: fc.tuple(
    setting('lock', [['follow']], [members, { id: 'locked', admits: 'here:follower' }]),
    setting('posts', [['post'], ['picture']], [open, locked, mutuals, nobody, except]),
    setting('messages', [['message']], [members, circle, following, mutuals, list, nobody], {
      blockable: fc.constant(true),
    }),
    setting('replies', [['reply']], [members, followers, following, list, nobody], {
      perItem: fc.constant('under'),
    }),
  ),
});

const ITEMS = [
  { id: 'p1', facts: ['post'], label: 'Sample post' },
  { id: 'p2', facts: ['post', 'picture', 'tag:eswc'], label: 'Sample picture' },
  { id: 'p3', facts: ['post'], label: 'Another sample post' },
];

const account = fc.record({
  ties: fc.subarray(['follower', 'following'], { minLength: 1 }),
  blocked: fc.constantFrom(false, false, false, true),
  groups: fc.subarray(['a', 'b']),
});

const leaf = fc.constantFrom(
  ...'everyone nobody group:a group:b group:a group:b here:follower here:following here:mutual here:signed_in'.split(
    ' ',
  ),
);
const people = fc.oneof(
  { weight: 3, arbitrary: leaf },
  fc.tuple(leaf, fc.constantFrom('or', 'and', 'and not'), leaf).map((parts) => parts.join(' ')),
);
const things = fc.constantFrom(
  'post',
  'picture',
  'post or picture',
  'message',
  'reply',
  'follow',
  'everything',
  'reply and under:tag:eswc',
);
const rule = fc
  .tuple(fc.constantFrom('allow', 'allow', 'allow', 'deny', 'preview'), things, people)
  .map(([kind, what, who]) => `${kind} ${what} to ${who}`);

/** `values` is what the site really has, by target key. */
export const worlds = fc
  .record({
    site,
    accounts: fc.array(account, { minLength: 1, maxLength: 6 }),
    rules: fc.array(rule, { minLength: 1, maxLength: 5 }),
    picks: fc.array(fc.nat(63), { minLength: 12, maxLength: 12 }),
  })
  .map(({ site, accounts: traits, rules, picks }) => {
    const accounts = traits.map((each, position) => ({ ...each, id: `u${position}` }));
    const values = {};
    slotsOf(site).forEach(({ key, setting }, position) => {
      const option = setting.options[picks[position] % setting.options.length];
      const chosen = accounts.filter((_, bit) => (picks[position + 6] >> bit) & 1);
      values[key] = {
        option: option.id,
        ...(option.list && { members: chosen.map(({ id }) => id) }),
      };
    });
    return { site, accounts, items: ITEMS, policy: rules.join('\n'), values };
  });

export function slotsOf(site) {
  return site.settings.flatMap((setting) =>
    setting.perItem
      ? ITEMS.map((item) => ({ key: `${setting.id}/${item.id}`, setting, item }))
      : [{ key: setting.id, setting }],
  );
}

export function contactOf({ id, ties, blocked }) {
  const facts = [...ties, ...(blocked ? ['blocked'] : [])].map((tie) => `demo:${tie}`);
  return { site: 'demo', id, name: `Sample ${id}`, facts };
}

export const notesOf = (accounts) =>
  accounts.map(({ id, groups }) => ({ account: `demo:${id}`, groups }));

export const coverageOf = (extent) =>
  Object.fromEntries(['follower', 'following', 'blocked'].map((tie) => [`demo:${tie}`, extent]));
