import type { Option, Setting, SiteModel } from '../../plan/setting.ts';
import { alwaysOpen, onOff, openToAccounts, publicText, SIGNED_IN } from '../api/options.ts';

export const ORIGIN = 'https://github.com';

const page = (name: string) => `${ORIGIN}/settings/${name}`;

/** The texts of the profile, by their name in the API, and the thing that each gives away. */
export const PROFILE_TEXTS = {
  name: 'name',
  email: 'email',
  company: 'organization',
  location: 'location',
  bio: 'profile',
  blog: 'profile',
  twitter_username: 'profile',
};

export const LIMITS: Option[] = [
  { id: 'none', admits: SIGNED_IN },
  // It bars only accounts that are less than a day old.
  { id: 'existing_users', admits: SIGNED_IN, offered: false, irreversible: true },
  // Any limit overwrites those of single repositories.
  { id: 'contributors_only', admits: 'here:contributor or here:collaborator', irreversible: true },
  { id: 'collaborators_only', admits: 'here:collaborator', irreversible: true },
];

const SHOWS = onOff('everyone', 'nobody');
const HIDES = onOff('nobody', 'everyone');

function automatic(id: string, thing: string, where: string, options: Option[]): Setting {
  return {
    id,
    guards: [[thing]],
    options,
    strength: 'enforced',
    mode: 'automatic',
    page: page(where),
  };
}

function guided(id: string, thing: string, where: string, options: Option[]): Setting {
  return { ...automatic(id, thing, where, options), mode: 'guided' };
}

/** A box that can be read only while its page is open. */
function box(id: string, thing: string, where: string, options: Option[]): Setting {
  return { ...guided(id, thing, where, options), seenInPassing: true };
}

export const model: SiteModel = {
  id: 'github',
  relations: [
    { name: 'follower', entry: 'open' },
    { name: 'following', entry: 'chosen' },
    // Listing these would take a token that can see the user's repositories.
    { name: 'collaborator', entry: 'unlisted' },
    { name: 'contributor', entry: 'unlisted' },
    { name: 'fellow_member', entry: 'unlisted' },
  ],
  actions: { block: 'automatic' },
  settings: [
    ...Object.entries(PROFILE_TEXTS).map(([id, thing]) => publicText(id, thing, page('profile'))),
    automatic('hireable', 'profile', 'profile', SHOWS),
    publicText('social_links', 'profile', page('profile')),
    automatic('email_visibility', 'email', 'emails', [
      { id: 'public', admits: 'everyone' },
      // It also takes the address off the profile.
      { id: 'private', admits: 'nobody', irreversible: true },
    ]),
    { ...automatic('interaction_limits', 'reply', 'interaction_limits', LIMITS), blockable: true },
    automatic('organizations', 'organization', 'organizations', [
      { id: 'public', admits: 'everyone', offered: false },
      { id: 'concealed', admits: 'here:fellow_member' },
    ]),
    {
      ...box('private_profile', 'activity', 'profile', HIDES),
      guards: [['activity'], ['contacts']],
    },
    box('private_contributions', 'activity', 'profile', SHOWS),
    box('achievements', 'activity', 'profile', SHOWS),
    box('local_time', 'location', 'profile', SHOWS),
    guided('pronouns', 'profile', 'profile', SHOWS),
    guided('orcid', 'profile', 'profile', SHOWS),
    { ...box('block_email_pushes', 'email', 'emails', HIDES), strength: 'default' },
    guided('review_limits', 'reply', 'code_review_limits', onOff('here:collaborator', SIGNED_IN)),
    guided('ai_training', 'ai_training', 'copilot', SHOWS),
    {
      ...guided('applications', 'data_sharing', 'applications', [
        { id: 'some', admits: 'everyone', offered: false },
        { id: 'none', admits: 'nobody', irreversible: true },
      ]),
      optionsKnown: false,
    },
    alwaysOpen('public_work', ['activity'], 'everyone'),
    openToAccounts('follows', 'follow'),
    openToAccounts('mentions', 'mention'),
  ],
};
