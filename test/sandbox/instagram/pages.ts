/** Instagram's settings pages. A setting whose address no source gives is on the first page. */
import {
  checkbox,
  choice,
  dialog,
  radioGroup,
  switchedOff,
  switchedOn,
} from '../page-site/markup.ts';
import type { Held } from '../page-site/markup.ts';
import { SAMPLE_LISTS, SAMPLE_PEOPLE, SAMPLE_TIES } from '../sample-people.ts';
import type { SampleName } from '../sample-people.ts';
import { escapeHtml } from '../web-page.ts';

const FOLLOWED_BACK = ['Everyone', 'Followers you follow back'];

/** A tick for each follower. */
function people(setting: string, ticked: SampleName[] = []): Held[] {
  return SAMPLE_TIES.followers.map((person) => ({
    setting: `${setting}/${person}`,
    label: SAMPLE_PEOPLE[person].handle,
    value: ticked.includes(person),
  }));
}

export const PAGES: Record<string, Held[]> = {
  '/accounts/settings/v2/account_privacy/': [
    switchedOff('private', 'Private account', { confirm: 'Switch to private' }),
  ],
  '/accounts/settings/v2/tags_and_mentions/': [
    choice(
      'tags',
      'Who can tag you',
      'Allow tags from everyone',
      'Allow tags from people you follow',
      "Don't allow tags",
    ),
    switchedOff('approve_tags', 'Manually approve tags', { confirm: 'Turn on' }),
    choice(
      'mentions',
      'Who can @mention you',
      'Allow mentions from everyone',
      'Allow mentions from people you follow',
      "Don't allow mentions",
    ),
    switchedOn('unrelated_boost', 'Allow people to boost stories that mention you'),
  ],
  '/accounts/activity_status/': [switchedOn('activity_status', 'Show activity status')],
  '/accounts/close_friends/': people('close_friends', SAMPLE_LISTS['Close friends']),
  '/accounts/hide_story_and_live_from/': people('stories'),
  '/accounts/messages_and_story_replies/': [
    choice('messages', 'Message requests', 'From followers and others', 'From followers', 'None'),
    choice(
      'group_chats',
      'Who can add you to group chats',
      'Everyone',
      'Only people you follow on Instagram',
    ),
    choice(
      'story_replies',
      'Story replies',
      'Everyone',
      'Allow replies from followers you follow back',
    ),
    switchedOn('read_receipts', 'Show read receipts'),
  ],
  '/accounts/comments/': [
    choice('comments', 'Comments', ...FOLLOWED_BACK),
    choice('story_comments', 'Story comments', ...FOLLOWED_BACK),
  ],
  '/accounts/edit/': [
    switchedOn('unrelated_badge', 'Show Threads badge'),
    switchedOn('suggestions', 'Show account suggestions on profiles'),
    switchedOn('share_in_messages', 'Stories in messages'),
    switchedOn('share_mentioned', 'Stories they are mentioned in'),
    switchedOn('share_to_facebook', 'Share story to Facebook'),
    switchedOn('apps', 'Apps and websites'),
  ],
};

export function draw(held: Held): string {
  if (held.options) return radioGroup(held);
  const label = escapeHtml(held.label);
  return `<div>${label} ${checkbox(held, `aria-label="${label}"`)}${held.confirm ? dialog(held) : ''}</div>`;
}
