/** The sample people. Every site draws on them, so that the same persons turn up on several. */

export interface SamplePerson {
  name: string;
  /** Letters only, so that every site accepts it. */
  handle: string;
  email: string;
}

function sample(first: string): SamplePerson {
  const handle = `${first.toLowerCase()}sample`;
  return { name: `${first} Sample`, handle, email: `${handle}@example.org` };
}

export const SAMPLE_PEOPLE = {
  /** The user of the extension. */
  alice: sample('Alice'),
  /** A close friend: a mutual everywhere, and on the user's list "Close friends". */
  bob: sample('Bob'),
  /** Family: a mutual, and on the user's list "Family". */
  carol: sample('Carol'),
  /** A colleague: follows the user, and is a connection on sites for work. */
  dave: sample('Dave'),
  /** The user follows her. She does not follow back. */
  erin: sample('Erin'),
  /** Follows the user, who does not know him. */
  frank: sample('Frank'),
  /** A stranger: has an account, and no tie to the user. */
  grace: sample('Grace'),
  /** Blocked by the user. */
  mallory: sample('Mallory'),
} satisfies Record<string, SamplePerson>;

export type SampleName = keyof typeof SAMPLE_PEOPLE;

export const SAMPLE_USER = 'alice' satisfies SampleName;

/** The user's ties, for a site to take as far as it has them. */
export const SAMPLE_TIES: Record<
  'followers' | 'following' | 'colleagues' | 'blocked',
  SampleName[]
> = {
  followers: ['bob', 'carol', 'dave', 'frank'],
  following: ['bob', 'carol', 'erin'],
  colleagues: ['dave'],
  blocked: ['mallory'],
};

export const SAMPLE_LISTS: Record<string, SampleName[]> = {
  'Close friends': ['bob'],
  Family: ['carol'],
};

/**
 * Profiles that their owner links from each of the others. A site that shows one of these accounts
 * puts the other addresses in its bio or links, which proves that they are one person.
 */
export const SAMPLE_PROFILES: Partial<Record<SampleName, string[]>> = {
  bob: ['https://bsky.app/profile/bobsample.test', 'https://mastodon.social/@bobsample'],
  dave: [
    'https://bsky.app/profile/davesample.test',
    'https://mastodon.social/@davesample',
    'https://github.com/davesample',
  ],
};
