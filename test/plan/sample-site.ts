// A small made-up site and a few made-up people, for tests that spell out one case.
export const sampleSite = {
  id: 'demo',
  relations: [
    { name: 'follower', entry: 'chosen' },
    { name: 'following', entry: 'chosen' },
  ],
  actions: { block: 'automatic', remove_follower: 'automatic', approve_follower: 'automatic' },
  settings: [
    {
      id: 'lock',
      guards: [['follow']],
      options: [
        { id: 'open', admits: 'here:signed_in', irreversible: true },
        { id: 'locked', admits: 'here:follower' },
      ],
    },
    {
      id: 'posts',
      guards: [['post'], ['picture']],
      varies: 'own',
      options: [
        { id: 'everyone', admits: 'everyone' },
        {
          id: 'followers',
          admits: 'here:follower',
          needs: { setting: 'lock', option: 'locked', otherwise: 'here:signed_in' },
        },
      ],
    },
    {
      id: 'messages',
      guards: [['message']],
      blockable: true,
      options: [
        { id: 'members', admits: 'here:signed_in' },
        { id: 'following', admits: 'here:following' },
        { id: 'nobody', admits: 'nobody' },
      ],
    },
    {
      id: 'replies',
      guards: [['reply']],
      perItem: 'under',
      options: [
        { id: 'members', admits: 'here:signed_in' },
        { id: 'following', admits: 'here:following' },
        { id: 'list', admits: 'nobody', list: { effect: 'add', public: true } },
        { id: 'nobody', admits: 'nobody' },
      ],
    },
  ].map((setting) => ({ strength: 'enforced', mode: 'automatic', ...setting })),
};

/** Everything starts wide open, unless `options` says otherwise. */
export function sampleWorld(policy, options = {}) {
  const open = { lock: 'open', posts: 'everyone', messages: 'members' };
  const chosen = { ...open, 'replies/p1': 'members', 'replies/p2': 'members', ...options };
  return {
    site: sampleSite,
    policy,
    accounts: [
      { id: 'ann', ties: ['follower', 'following'], groups: ['family'] },
      { id: 'ben', ties: ['following'], groups: [] },
      { id: 'cat', ties: ['follower'], groups: ['rivals'] },
    ],
    items: [
      { id: 'p1', facts: ['post'], label: 'Sample post' },
      { id: 'p2', facts: ['post', 'picture', 'tag:eswc'], label: 'Sample picture' },
    ],
    values: Object.fromEntries(Object.entries(chosen).map(([key, option]) => [key, { option }])),
  };
}
