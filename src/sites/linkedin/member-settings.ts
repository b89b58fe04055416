/**
 * What other people see and may do. Audiences are fixed tiers. Where only PlusPrivacy (2018) lists
 * a setting's options, or no source lists them all, they count as not known.
 */
import type { Option } from '../../plan/setting.ts';
import { onOrOff } from '../assisted/control.ts';
import type { PageSetting } from '../assisted/control.ts';
import { labelledSwitch, MENU, preferences } from './switches.ts';

const PUBLIC: Option = { id: 'public', admits: 'everyone' };
const MEMBERS: Option = { id: 'members', admits: 'here:signed_in' };
const NETWORK: Option = { id: 'network', admits: 'here:network' };
const SECOND_DEGREE: Option = { id: 'second_degree', admits: 'here:friend_of_friend' };
const CONNECTIONS: Option = { id: 'connections', admits: 'here:connection' };
const ONLY_ME: Option = { id: 'only_me', admits: 'nobody' };
const NOBODY: Option = { id: 'nobody', admits: 'nobody' };

const PUBLIC_PROFILE = '/public-profile/settings';
const DATA_PRIVACY = preferences('categories/privacy');

function guided(id: string, things: string[], options: Option[], page = MENU): PageSetting {
  const guards = things.map((thing) => [thing]);
  return { id, guards, options, strength: 'enforced', mode: 'guided', page, blockable: true };
}

function partlyKnown(...args: Parameters<typeof guided>): PageSetting {
  return { ...guided(...args), optionsKnown: false };
}

function fixed(id: string, things: string[], option: Option): PageSetting {
  return { ...guided(id, things, [option]), mode: 'fixed', page: undefined };
}

export const memberSettings: PageSetting[] = [
  guided(
    'public_profile',
    ['name', 'profile', 'organization', 'search_indexing'],
    onOrOff('everyone'),
    PUBLIC_PROFILE,
  ),
  guided('photo', ['profile'], [PUBLIC, MEMBERS, NETWORK, CONNECTIONS], PUBLIC_PROFILE),
  guided(
    'last_name',
    ['name'],
    [
      { id: 'full', admits: 'here:signed_in' },
      { id: 'initial', admits: 'here:connection' },
    ],
  ),
  {
    ...guided('additional_name', ['name'], [MEMBERS, NETWORK, CONNECTIONS, ONLY_ME]),
    page: '/in/me/',
  },
  partlyKnown('birthday', ['age'], [ONLY_ME], '/in/me/'),
  partlyKnown('open_to_work', ['activity'], [{ id: 'off', admits: 'nobody' }], '/in/me/'),
  partlyKnown('email', ['email'], [MEMBERS, CONNECTIONS, ONLY_ME]),
  guided('email_export', ['email'], onOrOff('here:connection')),
  {
    ...guided(
      'connections',
      ['contacts'],
      onOrOff('here:connection'),
      preferences('connections-visibility'),
    ),
    control: labelledSwitch('Connection visibility'),
  },
  partlyKnown('followed', ['contacts'], [ONLY_ME]),
  partlyKnown(
    'find_by_email',
    ['find_by_email'],
    [MEMBERS, SECOND_DEGREE, NOBODY],
    preferences('settings/discover-me-by-email-address'),
  ),
  partlyKnown(
    'find_by_phone',
    ['find_by_phone'],
    [MEMBERS, SECOND_DEGREE, NOBODY],
    preferences('settings/discover-me-by-phone-number'),
  ),
  {
    // The page and its labels are from linkedin-buddy, March 2026.
    ...guided(
      'profile_viewing',
      ['activity'],
      [
        { id: 'full', admits: 'here:signed_in' },
        { id: 'characteristics', admits: 'here:signed_in', offered: false },
        { id: 'private', admits: 'nobody', irreversible: true },
      ],
      preferences('profile-viewing-options'),
    ),
    mode: 'assisted',
    control: {
      kind: 'radios',
      at: { selector: 'input[type="radio"]' },
      labels: {
        full: ['Your name and headline'],
        characteristics: ['Private profile characteristics'],
        private: ['Private mode'],
      },
    },
  },
  {
    // The label is from a capture of the page of September 2026, by linkedin-mcp.
    ...guided(
      'profile_updates',
      ['activity_alert'],
      onOrOff('here:network'),
      preferences('settings/notify-network-for-updates'),
    ),
    mode: 'assisted',
    control: labelledSwitch('Share key profile updates'),
  },
  guided('page_visits', ['activity'], onOrOff('here:signed_in')),
  partlyKnown('active_status', ['online_status'], [MEMBERS, CONNECTIONS, NOBODY]),
  guided('read_receipts', ['online_status'], onOrOff('here:connection'), DATA_PRIVACY),
  partlyKnown('followers', ['follow'], [MEMBERS, { ...CONNECTIONS, irreversible: true }]),
  partlyKnown('mentions', ['mention', 'tagging'], onOrOff('here:signed_in')),
  partlyKnown(
    'invitations',
    ['friend_request'],
    [MEMBERS, { id: 'knows_email', admits: 'here:knows_email' }],
    DATA_PRIVACY,
  ),
  partlyKnown(
    'inmail',
    ['message'],
    [
      { id: 'on', admits: 'here:signed_in' },
      { id: 'off', admits: 'here:connection' },
    ],
    DATA_PRIVACY,
  ),
  fixed('profile', ['name', 'profile', 'organization'], MEMBERS),
  fixed('shared_connections', ['contacts'], SECOND_DEGREE),
];
