import * as v from 'valibot';
import type { Claim, Contact, ContactRead } from '../../people/contact.ts';
import type { SiteEnv } from '../site.ts';
import { readLists } from './lists.ts';
import { Did } from './login.ts';
import { COLLECTION, type Repo } from './repo.ts';

const MOST_FOLLOWERS = 20_000;
const PROFILES_A_CALL = 25;
const DAY = 86_400_000;

/** The count includes blocked, deactivated and suspended accounts, which no list shows. */
const SHARE_OF_COUNT_EXPECTED = 0.8;

const Profile = v.object({
  did: Did,
  handle: v.string(),
  displayName: v.optional(v.string(), ''),
  description: v.optional(v.string(), ''),
  viewer: v.optional(v.object({ followedBy: v.optional(v.string()) })),
});
type Profile = v.InferOutput<typeof Profile>;

/** The user's own records say who is followed, blocked and listed. The AppView adds the rest. */
export async function readContacts(env: SiteEnv, repo: Repo): Promise<ContactRead> {
  await repo.refresh();
  const ties = new Map<string, Set<string>>();
  const tie = (name: string, dids: unknown[]): void => {
    for (const did of dids.filter((each) => v.is(Did, each))) {
      if (did !== repo.did) ties.set(did, (ties.get(did) ?? new Set<string>()).add(name));
    }
    env.progress(ties.size);
  };
  const subjects = async (collection: string): Promise<unknown[]> =>
    [...(await repo.all(collection)).values()].map(({ subject }) => subject);

  const blocked = await subjects(COLLECTION.block);
  tie('blocked', blocked);
  tie('following', await subjects(COLLECTION.follow));
  for (const { name, managed, members } of (await readLists(repo)).values()) {
    if (name !== undefined && !managed) tie(`list:${name}`, members);
  }

  const { xrpc, did: actor } = repo;
  const followers = await xrpc.list(
    'app.bsky.graph.getFollowers',
    { actor },
    ['followers', Profile],
    MOST_FOLLOWERS,
  );
  tie(
    'follower',
    followers.entries.map(({ did }) => did),
  );
  const follows = await xrpc.list('app.bsky.graph.getFollows', { actor }, ['follows', Profile]);
  tie(
    'follower',
    follows.entries.filter(({ viewer }) => viewer?.followedBy).map(({ did }) => did),
  );
  const mutes = await readMutes(repo);
  tie(
    'muted',
    mutes.map(({ did }) => did),
  );

  const profiles = await profilesOf(
    repo,
    [...ties.keys()],
    [...followers.entries, ...follows.entries, ...mutes],
  );
  const expected = (await countFollowers(repo)) * SHARE_OF_COUNT_EXPECTED - blocked.length;
  const allFollowers = followers.whole && followers.entries.length >= expected;
  return {
    contacts: [...ties].map(([did, names]) => toContact(did, names, profiles.get(did))),
    coverage: {
      'bluesky:follower': allFollowers ? 'whole' : 'partial',
      'bluesky:following': 'whole',
      'bluesky:mutual': 'whole',
      'bluesky:blocked': 'whole',
      'bluesky:muted': 'whole',
      'bluesky:list:': 'whole',
    },
  };
}

/** Nothing signals an edited bio, so the stamp also changes once a day. */
export async function contactsStamp(repo: Repo): Promise<string> {
  const newest = await repo.xrpc.get(
    'app.bsky.graph.getFollowers',
    { actor: repo.did, limit: '1' },
    v.object({ followers: v.array(Profile) }),
  );
  const people = [...newest.followers, ...(await readMutes(repo))].map(({ did }) => did);
  const today = Math.floor(Date.now() / DAY);
  return [today, await repo.refresh(), await countFollowers(repo), ...people].join(' ');
}

async function readMutes({ xrpc }: Repo): Promise<Profile[]> {
  return (await xrpc.list('app.bsky.graph.getMutes', {}, ['mutes', Profile])).entries;
}

async function countFollowers({ xrpc, did }: Repo): Promise<number> {
  const schema = v.object({ followersCount: v.optional(v.number(), 0) });
  return (await xrpc.get('app.bsky.actor.getProfile', { actor: did }, schema)).followersCount;
}

async function profilesOf(
  { xrpc }: Repo,
  dids: string[],
  known: Profile[],
): Promise<Map<string, Profile>> {
  const profiles = new Map(known.map((profile) => [profile.did, profile]));
  const missing = dids.filter((did) => !profiles.has(did));
  while (missing.length > 0) {
    const actors = missing.splice(0, PROFILES_A_CALL);
    const found = await xrpc.get(
      'app.bsky.actor.getProfiles',
      { actors },
      v.object({ profiles: v.array(Profile) }),
    );
    for (const profile of found.profiles) profiles.set(profile.did, profile);
  }
  return profiles;
}

/** A deactivated account has no profile. It stays a contact, as it can come back at any time. */
function toContact(did: string, ties: Set<string>, profile: Profile | undefined): Contact {
  const isMutual = ties.has('follower') && ties.has('following');
  // The AppView's word for a handle that no longer leads to this account.
  const handle = profile?.handle === 'handle.invalid' ? undefined : profile?.handle;
  return {
    site: 'bluesky',
    id: did,
    name: profile?.displayName.trim() || handle || did,
    ...(handle && { handle }),
    url: `https://bsky.app/profile/${did}`,
    facts: [...ties, ...(isMutual ? ['mutual'] : [])].map((name) => `bluesky:${name}`),
    claims: claimsIn(profile?.description ?? ''),
  };
}

/** A bio is plain text, where people write `https://host/path`, `host/path` or `@name@host`. */
export function claimsIn(bio: string): Claim[] {
  const urls = bio.split(/[\s,;()<>|"]+/).flatMap((word) => {
    const bare = word.replace(/^[^\w@]+|[^\w/]+$/g, '');
    const [, name, server] = /^@([\w.-]+)@([\w-]+\.[\w.-]+)$/.exec(bare) ?? [];
    if (server) return `https://${server}/@${name}`;
    if (/^https?:\/\/./i.test(bare)) return bare;
    return /^[\w-]+\.[\w.-]+\/./.test(bare) ? `https://${bare}` : [];
  });
  return [...new Set(urls)].map((url) => ({ kind: 'link', url }));
}
