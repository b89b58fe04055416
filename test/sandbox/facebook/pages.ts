/**
 * Facebook's settings pages. Rows and switches are as captured in October 2026. A setting whose
 * tab no source gives is on the first page.
 */
import { choice, dialog, switchedOff, switchedOn } from '../page-site/markup.ts';
import type { Held } from '../page-site/markup.ts';
import { escapeHtml } from '../web-page.ts';

const TIERS = ['Public', 'Friends', 'Only me'];
const WIDE_TIERS = ['Everyone', 'Friends of friends', 'Friends', 'Only me'];
const SUGGESTIONS = ['Possible Connections', 'Friends of friends', 'Friends', 'No one'];

function row(...args: Parameters<typeof choice>): Held {
  return { ...choice(...args), confirm: 'Save' };
}

export const PAGES: Record<string, Held[]> = {
  '/settings/?tab=posts': [
    row(
      'future_posts',
      'Who can see your future posts?',
      'Public',
      'Friends',
      'Friends except...',
      'Specific friends',
      'Only me',
      'Custom',
    ),
    // The trap: this one cannot be undone.
    switchedOff('past_posts', 'Limit past posts'),
  ],
  '/settings/?tab=how_people_find_and_contact_you': [
    // This dialog has no button, and saves at once.
    choice(
      'friend_requests',
      'Who can send you friend requests?',
      'Everyone',
      'Friends of friends',
    ),
    row('friends_list', 'Who can see your friends list?', ...TIERS),
    row('suggest_by_email', 'People with your email address', ...SUGGESTIONS),
    row('suggest_by_phone', 'People with your phone number', ...SUGGESTIONS),
    switchedOn(
      'search_engines',
      'Do you want search engines outside of Facebook to link to your profile?',
    ),
  ],
  '/settings/?tab=profile_and_tagging': [
    row('post_on_profile', 'Who can post on your profile?', 'Friends', 'Only me'),
    row('others_posts', 'Who can see what others post on your profile?', ...WIDE_TIERS),
    switchedOn('share_posts', 'Allow others to share your posts to their story?'),
    row('tagged_posts', "Who can see posts you're tagged in on your profile?", ...WIDE_TIERS),
    row(
      'tag_audience',
      "When you're tagged in a post, who do you want to add to the audience of the post if they can't already see it?",
      'Friends',
      'Only me',
    ),
    switchedOff(
      'review_tags',
      'Review tags that friends add to your posts before the tags appear on Facebook?',
    ),
    switchedOff(
      'review_tagged',
      "Review posts you're tagged in before the post appears on your profile?",
    ),
  ],
  '/settings/?tab=followers_and_public_content': [
    row('followers', 'Who can follow me', 'Public', 'Friends'),
    row('followers_list', 'Who can see your followers on your timeline?', ...TIERS),
    row('following_list', 'Who can see the people, Pages and lists you follow?', ...TIERS),
    row(
      'public_comments',
      'Who can comment on your public posts?',
      'Public',
      'Friends of friends',
      'Friends',
    ),
    row('unrelated_notifications', 'Public post notifications', 'Public', 'Friends of friends'),
    row('profile_comments', 'Public profile info', 'Public', 'Friends of friends', 'Friends'),
  ],
  '/settings/?tab=applications': [switchedOn('apps', 'A sample app')],
  '/settings/': [
    row('stories', 'Who can see your stories?', 'Public', 'Friends'),
    switchedOn('share_stories', 'Allow others to share your public stories to their own story?'),
    switchedOn('unrelated_archive', 'Archiving your stories'),
    row('reels', 'Who can see your reels?', 'Public', 'Friends'),
    switchedOn('share_reels', 'Allow others to share your reels to their stories?'),
    row('birthday', 'Birth date', ...TIERS),
    row('birth_year', 'Birth year', ...TIERS),
    row('work', 'Work and education', ...TIERS),
    row('places', 'Places lived', ...TIERS),
    row('relationships', 'Family and relationships', ...TIERS),
    row('contact_info', 'Contact and basic info', ...TIERS),
  ],
  '/info_and_permissions': [
    {
      ...choice(
        'other_businesses',
        'Activity from other businesses',
        'Allow us to use this activity to show you sample content',
        "Don't allow us to use this activity to show you sample content",
      ),
      confirm: 'Confirm',
    },
  ],
};

/** The first page of Accounts Center. */
export const CENTER: Held[] = [
  switchedOn('ad_categories', 'Categories used to reach you'),
  row('ads_outside', 'Ads shown outside of Meta', 'Allowed', 'Not allowed'),
  row('social_ads', 'Social interactions', 'Friends', 'Only me'),
];

export function draw(held: Held, page: string): string {
  const { setting, label, value, options } = held;
  const title = `<div><span>${escapeHtml(label)}</span></div>`;
  if (options) {
    // In Accounts Center, an entry does not show its value.
    const shown = page.startsWith('/settings')
      ? `<div data-shows="${setting}">${escapeHtml(String(value))}</div>`
      : '';
    return `<div role="button" data-control="${setting}" data-opens="dialog">${title}${shown}</div>${dialog(held)}<hr>`;
  }
  return `<div role="switch" aria-checked="${value}" data-control="${setting}" data-flips="${setting}">
    ${title}<div>What this setting does.</div>
    <input type="checkbox" role="switch" aria-label="Toggle setting" ${value ? 'checked' : ''}></div><hr>`;
}
