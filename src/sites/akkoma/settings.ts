import type { Option, Setting, SiteModel } from '../../plan/setting.ts';
import { onOff, openToAccounts, PUBLIC_PROFILE, SIGNED_IN } from '../api/options.ts';
import { lockSetting, RELATIONS } from '../fediverse/follow-approval.ts';
import { postSettings, VISIBILITIES } from '../mastodon/common-settings.ts';

/** Its settings are a dialog with no address of its own. */
const PAGE = '/';

/** No source says that `local` keeps logged-out visitors away. */
export const SCOPES: Option[] = [
  ...VISIBILITIES,
  { id: 'local', admits: 'everyone', offered: false },
];

export const SENDERS: Option[] = [
  { id: 'everybody', admits: SIGNED_IN },
  { id: 'people_i_follow', admits: 'here:following' },
  { id: 'nobody', admits: 'nobody' },
];

function automatic(id: string, things: string[], options: Option[]): Setting {
  const guards = things.map((thing) => [thing]);
  return { id, guards, options, strength: 'enforced', mode: 'automatic', page: PAGE };
}

/** A list, and its count, which is hidden only together with the list. */
function listAndCount(id: string): Setting[] {
  const needs = { setting: id, option: 'on', otherwise: 'everyone' };
  const count = automatic(
    `${id}_count`,
    ['contacts'],
    [
      { id: 'on', admits: 'nobody', needs },
      { id: 'off', admits: 'everyone' },
    ],
  );
  return [automatic(id, ['contacts'], onOff('nobody', 'everyone')), { ...count, level: 'preview' }];
}

export const model: SiteModel = {
  id: 'akkoma',
  relations: RELATIONS,
  actions: { block: 'automatic', remove_follower: 'automatic', approve_follower: 'automatic' },
  settings: [
    lockSetting(PAGE, { hasBypass: true }),
    ...postSettings(SCOPES, PAGE),
    ...listAndCount('hide_followers'),
    ...listAndCount('hide_follows'),
    { ...automatic('messages', ['message'], SENDERS), blockable: true },
    {
      ...automatic('discoverable', ['discovery', 'search_indexing'], onOff('everyone', 'nobody')),
      strength: 'advisory',
    },
    PUBLIC_PROFILE,
    openToAccounts('replies', 'reply'),
    openToAccounts('boosts', 'reshare'),
    openToAccounts('mentions', 'mention'),
  ],
};
