/** Settings as Facebook's data download states them. The labels are those that Footprint lists. */
import { parseJson } from '../../people/files/json.ts';
import { valuesIn, yesOrNo } from '../meta/export-labels.ts';
import type { ExportFields } from '../meta/export-labels.ts';
import type { Site } from '../site.ts';
import { WORDINGS } from './controls.ts';

const AUDIENCES = Object.fromEntries(
  Object.entries(WORDINGS).flatMap(([option, words]) =>
    words.map((word) => [word.toLowerCase(), option]),
  ),
);

function audience(...labels: string[]): ExportFields[string] {
  return { labels, options: AUDIENCES };
}

const FIELDS: ExportFields = {
  future_posts: audience('Who can see your future posts?'),
  friend_requests: audience('Who can send you friend requests?'),
  friends_list: audience('Who can see your friends list?'),
  suggest_by_email: audience(
    'Who can Facebook suggest your profile to based on your email address?',
  ),
  suggest_by_phone: audience(
    'Who can Facebook suggest your profile to based on your phone number?',
  ),
  others_posts: audience('Who can see what others post on your profile?'),
  tagged_posts: audience("Who can see posts you're tagged in on your profile?"),
  followers_list: audience(
    'Who can see your followers on your timeline?',
    'Who can see your followers on your profile?',
  ),
  following_list: audience(
    'Who can see the people and Pages you follow?',
    'Who can see the people, Pages and lists you follow?',
  ),
  birthday: audience('Who can see your birthday?'),
  birth_year: audience('Who can see your birth year?'),
  share_posts: {
    labels: ['Allow others to share your posts to their stories?'],
    options: yesOrNo(),
  },
  share_stories: {
    labels: ['Allow others to share your public stories to their own story?'],
    options: yesOrNo(),
  },
  ads_outside: { labels: ['Is opted out from seeing ads off Meta'], options: yesOrNo('off', 'on') },
};

export const exportFile: Site['exportFile'] = {
  path: /(^|\/)(privacy_settings|settings_for_ads_shown_outside_of_meta)(_\d+)?\.json$/,
  read: (text, path) => valuesIn(parseJson(text, path), FIELDS),
};
