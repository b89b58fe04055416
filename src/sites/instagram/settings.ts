/**
 * Instagram's settings. The assisted ones follow Footprint's recipes of October 2026, which know
 * the controls only by their English labels.
 */
import type { Option } from '../../plan/setting.ts';
import { onOrOff } from '../assisted/control.ts';
import type { Control, PageSetting, Toggle } from '../assisted/control.ts';
import { leftover } from '../assisted/leftover.ts';
import { adUse } from '../meta/accounts-center.ts';
import { settingsUnder } from '../meta/settings.ts';

const ACCOUNTS_CENTER = 'https://accountscenter.instagram.com';

const MENU = '/accounts/edit/';
const TAGS = '/accounts/settings/v2/tags_and_mentions/';
const MESSAGES = '/accounts/messages_and_story_replies/';
const COMMENTS = '/accounts/comments/';

const MEMBERS = 'here:signed_in';

/** Instagram blocked an account for hours after some 1,500 changes to this list in one go. */
const MOST_HIDDEN = 1000;

/** Anyone can follow a public account. */
function whilePrivate(otherwise: string): Option['needs'] {
  return { setting: 'private', option: 'on', otherwise };
}

const EVERYONE: Option = { id: 'everyone', admits: MEMBERS };
const FOLLOWING: Option = { id: 'following', admits: 'here:following' };
const MUTUALS: Option = {
  id: 'mutuals',
  admits: 'here:mutual',
  needs: whilePrivate('here:following'),
};
const NOBODY: Option = { id: 'nobody', admits: 'nobody' };
const VIEWERS = { admits: 'here:follower', needs: whilePrivate('everyone') };

const { guided, partlyKnown, assisted } = settingsUnder(MENU);

/** `confirmation` is the button that Instagram may ask for on switching it on. */
function toggle(label: string, confirmation?: string): Toggle {
  const at = { selector: '[role="switch"]', labels: [label] };
  const control: Toggle = { kind: 'toggle', at, on: 'on', off: 'off' };
  if (!confirmation) return control;
  const button = { selector: 'button, [role="button"]', labels: [confirmation] };
  return { ...control, confirm: { at: button, after: ['on'], optional: true } };
}

function allowedFrom(id: 'tags' | 'mentions', thing: string): PageSetting {
  const control: Control = {
    kind: 'radios',
    at: { selector: 'input[type="radio"]' },
    labels: {
      everyone: [`Allow ${id} from everyone`],
      following: [`Allow ${id} from people you follow`],
      nobody: [`Don’t allow ${id}`],
    },
  };
  return assisted(id, [thing], [EVERYONE, FOLLOWING, NOBODY], TAGS, control);
}

export const settings: PageSetting[] = [
  assisted(
    'private',
    ['post', 'picture', 'video', 'contacts'],
    [
      { id: 'off', admits: 'everyone', guided: true },
      { id: 'on', admits: 'here:follower' },
    ],
    '/accounts/settings/v2/account_privacy/',
    toggle('Private account', 'Switch to private'),
  ),
  guided(
    'stories',
    ['story'],
    [
      { id: 'unhidden', ...VIEWERS },
      {
        id: 'hidden',
        ...VIEWERS,
        list: { effect: 'remove', among: 'here:follower', max: MOST_HIDDEN },
      },
    ],
    '/accounts/hide_story_and_live_from/',
  ),
  // The first option spares a user who admits all followers from listing every one of them.
  guided(
    'close_friends',
    ['story'],
    [
      { id: 'followers', admits: 'here:follower' },
      { id: 'list', admits: 'nobody', list: { effect: 'add' } },
    ],
    '/accounts/close_friends/',
  ),

  allowedFrom('tags', 'tagging'),
  allowedFrom('mentions', 'mention'),
  assisted(
    'approve_tags',
    ['post_on_profile'],
    [
      { id: 'off', admits: MEMBERS },
      { id: 'on', admits: 'nobody' },
    ],
    TAGS,
    toggle('Manually approve tags', 'Turn on'),
  ),
  assisted(
    'activity_status',
    ['online_status'],
    onOrOff(MEMBERS),
    '/accounts/activity_status/',
    toggle('Show activity status'),
  ),
  // Only read: its button submits the whole profile, with whatever else the form then holds.
  guided(
    'suggestions',
    ['discovery'],
    onOrOff(MEMBERS),
    MENU,
    toggle('Show account suggestions on profiles'),
  ),

  partlyKnown(
    'messages',
    ['message'],
    [
      EVERYONE,
      { id: 'followers', admits: 'here:follower or here:following', needs: whilePrivate(MEMBERS) },
      FOLLOWING,
    ],
    MESSAGES,
  ),
  partlyKnown('group_chats', ['group_invite'], [FOLLOWING], MESSAGES),
  guided('read_receipts', ['online_status'], onOrOff(MEMBERS), MESSAGES),
  partlyKnown('story_replies', ['reply'], [MUTUALS], MESSAGES),
  partlyKnown('comments', ['reply'], [MUTUALS], COMMENTS),
  partlyKnown('story_comments', ['reply'], [MUTUALS], COMMENTS),

  guided('share_in_messages', ['reshare'], onOrOff('here:follower', whilePrivate(MEMBERS))),
  guided('share_mentioned', ['reshare'], onOrOff(MEMBERS)),
  // Its audience is on Facebook, so here it can be anybody.
  guided('share_to_facebook', ['story'], onOrOff('everyone')),

  partlyKnown('birthday', ['age'], [NOBODY], `${ACCOUNTS_CENTER}/`),
  partlyKnown(
    'social_ads',
    ['activity'],
    [{ id: 'only_me', admits: 'nobody' }],
    `${ACCOUNTS_CENTER}/`,
  ),
  guided('contact_upload', ['data_sharing'], onOrOff('everyone'), `${ACCOUNTS_CENTER}/`),
  adUse('off_meta', ACCOUNTS_CENTER),
  adUse('ad_partners', ACCOUNTS_CENTER),
  adUse('ad_categories', ACCOUNTS_CENTER),
  leftover('apps', 'data_sharing', MENU),

  {
    id: 'profile',
    guards: [['name'], ['profile']],
    options: [{ id: 'everyone', admits: 'everyone' }],
    strength: 'enforced',
    mode: 'fixed',
  },
];
