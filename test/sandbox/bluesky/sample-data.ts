import {
  SAMPLE_LISTS,
  SAMPLE_PEOPLE,
  SAMPLE_PROFILES,
  SAMPLE_TIES,
  SAMPLE_USER,
  type SampleName,
} from '../sample-people.ts';
import type { BlueskyClient, Login } from './client.ts';

export type SampleLogins = Record<SampleName, Login>;

/** The addresses of the sample user's posts. */
export type SamplePosts = Record<'plain' | 'tagged' | 'picture', string>;

/** One grey pixel. */
const PICTURE =
  'iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAAAAAA6fptVAAAACklEQVR4nGNoAAAAggCBd81ytgAAAABJRU5ErkJggg==';

export async function createAccount(
  client: BlueskyClient,
  handle: string,
  profile: object,
): Promise<Login> {
  const login = await client.procedure<Login>(undefined, 'com.atproto.server.createAccount', {
    handle,
    email: `${handle}@example.org`,
    password: 'sample password',
  });
  await client.put(login, 'app.bsky.actor.profile', profile, 'self');
  return login;
}

/** Makes an account for every sample person, with their ties to the user. */
export async function createSamplePeople(
  client: BlueskyClient,
  handleEnding: string,
): Promise<SampleLogins> {
  const entries = await Promise.all(
    Object.entries(SAMPLE_PEOPLE).map(async ([key, { name, handle }]) => {
      const links = SAMPLE_PROFILES[key as SampleName]?.filter((url) => !url.includes('bsky.app'));
      const description = ['A sample account.', ...(links ?? [])].join('\n');
      const profile = { displayName: name, description };
      return [key, await createAccount(client, handle + handleEnding, profile)];
    }),
  );
  const logins: SampleLogins = Object.fromEntries(entries);
  const user = logins[SAMPLE_USER];

  for (const name of SAMPLE_TIES.followers) {
    await client.put(logins[name], 'app.bsky.graph.follow', { subject: user.did });
  }
  for (const name of SAMPLE_TIES.following) {
    await client.put(user, 'app.bsky.graph.follow', { subject: logins[name].did });
  }
  for (const name of SAMPLE_TIES.blocked) {
    await client.put(user, 'app.bsky.graph.block', { subject: logins[name].did });
  }
  for (const [name, members] of Object.entries(SAMPLE_LISTS)) {
    const purpose = 'app.bsky.graph.defs#curatelist';
    const { uri: list } = await client.put(user, 'app.bsky.graph.list', { name, purpose });
    for (const member of members) {
      await client.put(user, 'app.bsky.graph.listitem', { list, subject: logins[member].did });
    }
  }
  return logins;
}

/** Gives the user three open posts, and preferences that no sync has a reason to touch. */
export async function createSampleContent(
  client: BlueskyClient,
  user: Login,
): Promise<SamplePosts> {
  await client.procedure(user, 'app.bsky.actor.putPreferences', {
    preferences: [
      { $type: 'app.bsky.actor.defs#personalDetailsPref', birthDate: '1990-01-02T00:00:00.000Z' },
      { $type: 'app.bsky.actor.defs#interestsPref', tags: ['gardening'] },
      { $type: 'app.bsky.actor.defs#sampleFuturePref', kept: true },
    ],
  });
  const post = async (fields: object) => (await client.put(user, 'app.bsky.feed.post', fields)).uri;
  const hashtag = {
    index: { byteStart: 0, byteEnd: 5 },
    features: [{ $type: 'app.bsky.richtext.facet#tag', tag: 'ESWC' }],
  };
  const images = [
    { alt: 'A grey dot', image: await client.upload(user, Buffer.from(PICTURE, 'base64')) },
  ];
  return {
    plain: await post({ text: 'A sample post.' }),
    tagged: await post({ text: '#ESWC A sample post from a conference.', facets: [hashtag] }),
    picture: await post({
      text: 'A sample picture.',
      embed: { $type: 'app.bsky.embed.images', images },
    }),
  };
}
