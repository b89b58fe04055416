/** Facebook's settings. Those that Footprint has a recipe for are assisted. */
import type { Option } from '../../plan/setting.ts';
import { onOrOff } from '../assisted/control.ts';
import type { PageSetting } from '../assisted/control.ts';
import { leftover } from '../assisted/leftover.ts';
import { adUse } from '../meta/accounts-center.ts';
import { settingsUnder } from '../meta/settings.ts';
import { OTHER_BUSINESSES, row, tiers, toggle } from './controls.ts';

export const ACCOUNTS_CENTER = 'https://accountscenter.facebook.com';

const MENU = '/settings/';
const POSTS = '/settings/?tab=posts';
const CONTACT = '/settings/?tab=how_people_find_and_contact_you';
const TAGGING = '/settings/?tab=profile_and_tagging';
const FOLLOWERS = '/settings/?tab=followers_and_public_content';

/** It takes an account to act, whatever "Public" says. */
const MEMBERS = 'here:signed_in';
const USUAL = tiers(['public', 'friends', 'only_me']);
const MEMBERS_OR_FRIENDS = tiers(['public', 'friends'], MEMBERS);
const CONTENT = ['post', 'picture', 'video'];

const { guided, partlyKnown, assisted } = settingsUnder(MENU);

/** With review on, nobody does it without the user's yes. */
function review(unreviewed: string): Option[] {
  return [
    { id: 'off', admits: unreviewed },
    { id: 'on', admits: 'nobody' },
  ];
}

function suggestions(id: string, thing: string, question: string): PageSetting {
  const options = tiers(['only_me'], MEMBERS);
  const control = row(question);
  control.labels = { ...control.labels, public: ['Everyone', 'Possible Connections'] };
  return { ...assisted(id, [thing], options, CONTACT, control), optionsKnown: false };
}

export const settings: PageSetting[] = [
  {
    ...assisted(
      'future_posts',
      CONTENT,
      [
        ...USUAL,
        {
          id: 'friends_except',
          admits: 'here:friend',
          list: { effect: 'remove', among: 'here:friend' },
          guided: true,
        },
        {
          id: 'specific_friends',
          admits: 'nobody',
          list: { effect: 'add', among: 'here:friend' },
          guided: true,
        },
      ],
      POSTS,
      row('Who can see your future posts?'),
    ),
    strength: 'default',
  },
  guided(
    'past_posts',
    CONTENT,
    [
      { id: 'kept', admits: 'everyone', offered: false },
      { id: 'limited', admits: 'here:friend', irreversible: true },
    ],
    POSTS,
  ),
  { ...partlyKnown('stories', ['story'], tiers(['public', 'friends'])), strength: 'default' },
  { ...partlyKnown('reels', ['video'], tiers(['public', 'friends'])), strength: 'default' },
  guided(
    'share_posts',
    ['reshare'],
    onOrOff(MEMBERS),
    TAGGING,
    toggle(
      'Allow others to share your posts to their story?',
      'Allow others to share your posts to their stories?',
    ),
  ),
  guided('share_stories', ['reshare'], onOrOff(MEMBERS)),
  guided('share_reels', ['reshare'], onOrOff(MEMBERS)),

  assisted(
    'friend_requests',
    ['friend_request'],
    tiers(['public', 'friends_of_friends'], MEMBERS),
    CONTACT,
    row('Who can send you friend requests?'),
  ),
  assisted('friends_list', ['contacts'], USUAL, CONTACT, row('Who can see your friends list?')),
  suggestions('suggest_by_email', 'find_by_email', 'People with your email address'),
  suggestions('suggest_by_phone', 'find_by_phone', 'People with your phone number'),
  {
    ...assisted(
      'search_engines',
      ['search_indexing'],
      onOrOff('everyone'),
      CONTACT,
      toggle(
        'Do you want search engines outside of Facebook to link to your profile?',
        'Do you want search engines outside Facebook to link to your profile?',
      ),
    ),
    strength: 'advisory',
  },

  assisted(
    'review_tagged',
    ['post_on_profile'],
    review(MEMBERS),
    TAGGING,
    toggle(
      'Review posts you’re tagged in before the post appears on your profile?',
      'Review posts that you’re tagged in before the post appears on your profile?',
    ),
  ),
  partlyKnown(
    'post_on_profile',
    ['post_on_profile'],
    tiers(['friends', 'only_me'], MEMBERS),
    TAGGING,
    row('Who can post on your profile?'),
  ),
  partlyKnown(
    'others_posts',
    ['tagged_post'],
    tiers(['public', 'friends_of_friends', 'friends', 'only_me']),
    TAGGING,
    row('Who can see what others post on your profile?'),
  ),
  partlyKnown(
    'tagged_posts',
    ['tagged_post'],
    tiers(['public', 'friends_of_friends', 'friends', 'only_me']),
    TAGGING,
    row(
      'Who can see posts you’re tagged in on your profile?',
      'Who can see posts that you’re tagged in on your profile?',
    ),
  ),
  partlyKnown(
    'tag_audience',
    ['tagged_post'],
    tiers(['friends', 'only_me']),
    TAGGING,
    row(
      'When you’re tagged in a post, who do you want to add to the audience of the post if they can’t already see it?',
    ),
  ),
  guided(
    'review_tags',
    ['tagging'],
    review('here:friend'),
    TAGGING,
    toggle('Review tags that friends add to your posts before the tags appear on Facebook?'),
  ),

  partlyKnown('followers', ['follow'], MEMBERS_OR_FRIENDS, FOLLOWERS, row('Who can follow me')),
  partlyKnown(
    'public_comments',
    ['reply'],
    MEMBERS_OR_FRIENDS,
    FOLLOWERS,
    row('Who can comment on your public posts?'),
  ),
  partlyKnown(
    'profile_comments',
    ['reply'],
    MEMBERS_OR_FRIENDS,
    FOLLOWERS,
    row('Public profile info'),
  ),
  partlyKnown(
    'followers_list',
    ['contacts'],
    USUAL,
    FOLLOWERS,
    row('Who can see your followers on your timeline?'),
  ),
  partlyKnown(
    'following_list',
    ['contacts'],
    USUAL,
    FOLLOWERS,
    row('Who can see the people, Pages and lists you follow?'),
  ),

  partlyKnown('birthday', ['age'], USUAL),
  partlyKnown('birth_year', ['age'], USUAL),
  partlyKnown('work', ['organization'], USUAL),
  partlyKnown('places', ['location'], USUAL),
  partlyKnown('relationships', ['relationship'], USUAL),
  partlyKnown('contact_info', ['email', 'phone', 'address'], USUAL),

  {
    ...adUse('other_businesses', ACCOUNTS_CENTER),
    mode: 'assisted',
    page: `${ACCOUNTS_CENTER}/info_and_permissions`,
    control: OTHER_BUSINESSES,
  },
  adUse('ad_categories', ACCOUNTS_CENTER),
  adUse('ads_outside', ACCOUNTS_CENTER),
  partlyKnown('social_ads', ['activity'], tiers(['friends', 'only_me']), `${ACCOUNTS_CENTER}/`),
  leftover('apps', 'data_sharing', '/settings/?tab=applications'),

  {
    id: 'tags',
    guards: [['tagging']],
    options: [{ id: 'members', admits: MEMBERS }],
    strength: 'enforced',
    mode: 'fixed',
    blockable: true,
  },
  {
    id: 'profile',
    guards: [['name'], ['profile']],
    options: [{ id: 'everyone', admits: 'everyone' }],
    strength: 'enforced',
    mode: 'fixed',
  },
];
