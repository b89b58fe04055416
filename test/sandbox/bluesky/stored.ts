import type { BlueskyClient, Login } from './client.ts';

/** Where the server keeps each account-wide setting: a record `self`, and its field. */
const RECORD_FIELDS: Record<string, [collection: string, field: string]> = {
  messages: ['chat.bsky.actor.declaration', 'allowIncoming'],
  group_invites: ['chat.bsky.actor.declaration', 'allowGroupInvites'],
  activity_alerts: ['app.bsky.notification.declaration', 'allowSubscriptions'],
  signed_out: ['app.bsky.actor.profile', 'labels'],
  recommendations: [
    'app.bsky.actor.contentVisibilityDeclaration',
    'hideFromAlgorithmicRecommendations',
  ],
};

const DEFAULTS = 'app.bsky.actor.defs#postInteractionSettingsPref';
const PREFERENCE_FIELDS: Record<string, string> = {
  new_replies: 'threadgateAllowRules',
  new_quotes: 'postgateEmbeddingRules',
};

/** Gates, of which each post has its own. */
const GATE_FIELDS: Record<string, [collection: string, field: string]> = {
  replies: ['app.bsky.feed.threadgate', 'allow'],
  quotes: ['app.bsky.feed.postgate', 'embeddingRules'],
};

export async function storedValue(
  client: BlueskyClient,
  user: Login,
  setting: string,
): Promise<unknown> {
  const preference = PREFERENCE_FIELDS[setting];
  if (preference) {
    return (await preferencesOf(client, user)).find(({ $type }) => $type === DEFAULTS)?.[
      preference
    ];
  }
  const [collection, field] = RECORD_FIELDS[setting] ?? GATE_FIELDS[setting] ?? [];
  if (!collection || !field) throw new Error(`Bluesky stores no setting "${setting}".`);
  const values = (await client.records(user, collection)).map(({ value }) => value[field]);
  return setting in GATE_FIELDS ? values : values[0];
}

/** The preferences, profile fields, posts and follows that no sync has a reason to touch. */
export async function otherFields(client: BlueskyClient, user: Login): Promise<unknown> {
  const [profile] = await client.records(user, 'app.bsky.actor.profile');
  return {
    preferences: (await preferencesOf(client, user)).filter(({ $type }) => $type !== DEFAULTS),
    profile: { ...profile?.value, labels: undefined },
    posts: await client.records(user, 'app.bsky.feed.post'),
    follows: await client.records(user, 'app.bsky.graph.follow'),
  };
}

async function preferencesOf(client: BlueskyClient, user: Login) {
  type Answer = { preferences: Record<string, unknown>[] };
  return (await client.query<Answer>(user, 'app.bsky.actor.getPreferences')).preferences;
}
