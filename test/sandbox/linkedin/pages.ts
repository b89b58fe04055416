/**
 * LinkedIn's settings pages. The keys are those that Brave's tool uses, and the switch is as
 * captured in September 2026. A setting whose address no source gives is on its menu's page.
 */
import { checkbox, choice, radioGroup, switchedOn } from '../page-site/markup.ts';
import type { Held } from '../page-site/markup.ts';
import { escapeHtml } from '../web-page.ts';

function keyed(setting: string, key: string, label: string): Held {
  return switchedOn(setting, label, { key });
}

const TIERS = ['All LinkedIn members', 'Your network', 'Your connections'];
const DEGREES = ['2nd-degree connections', 'Nobody'];

const PREFERENCES: Record<string, Held[]> = {
  'settings/data-for-ai-improvement': [
    keyed(
      'ai_training',
      'allowDataForGenerativeAI',
      'Use my data for training content creation AI models',
    ),
  ],
  'settings/policy-and-academic-research': [
    keyed('research', 'allowAnonymizedDataResearch', 'Use data for research'),
  ],
  'settings/linkedin-promotions': [
    keyed('promotions', 'allowProfileAndActivityDataForMarketingAds', 'Profile and activity data'),
    keyed('marketing_emails', 'tipsForUsingLinkedinViaEmail', 'Emails'),
  ],
  'settings/share-data-with-select-partners': [
    keyed('partners', 'shareDataWithTrustedPartners', 'Affiliates and partners'),
  ],
  'settings/ads-by-age': [keyed('ads_age', 'allowAdsByAge', 'Use your age range for ads')],
  'settings/ads-by-gender': [keyed('ads_gender', 'allowAdsByGender', 'Use your gender for ads')],
  'settings/ads-beyond-linkedin': [
    keyed('ads_outside', 'allowLinkedInAudienceNetwork', 'Ads outside of LinkedIn'),
  ],
  'settings/ads-interactions-with-business': [
    keyed('ads_businesses', 'allowUseOfThirdPartyData', 'Use data you’ve given to businesses'),
  ],
  'settings/ads-related-actions': [
    keyed('ads_actions', 'allowConversionTrackings', 'Use your data for ad insights'),
  ],
  'settings/ads-inferred-location': [keyed('ads_city', 'allowIpToPersonalizeAds', 'Inferred city')],
  'interest-categories': [
    switchedOn('unrelated_interest', 'Gardening'),
    keyed('ads_interests', 'adsPrivacyAllowInterestsAndBehaviors', 'Interests and traits'),
  ],
  'member-cookies': [keyed('cookies', 'nonEssentialCookieConsent', 'Non-essential cookies')],
  'profile-viewing-options': [
    choice(
      'profile_viewing',
      'Profile viewing options',
      'Your name and headline',
      'Private profile characteristics',
      'Private mode',
    ),
  ],
  'connections-visibility': [switchedOn('connections', 'Connection visibility')],
  'settings/notify-network-for-updates': [
    switchedOn('profile_updates', 'Share key profile updates'),
  ],
  'settings/data-export-by-page-admins': [
    switchedOn('page_exports', 'Allow Page owners to export your data'),
  ],
  'settings/profile-visibility-for-partners': [switchedOn('partner_profile', 'Partner services')],
  'settings/discover-me-by-email-address': [
    choice('find_by_email', 'Profile discovery using email address', 'Anyone', ...DEGREES),
  ],
  'settings/discover-me-by-phone-number': [
    choice('find_by_phone', 'Profile discovery using phone number', 'Everyone', ...DEGREES),
  ],
  'categories/account': [
    switchedOn('synced_contacts', 'Sync contacts'),
    choice('last_name', 'Who can see your last name', 'Full name', 'Initial'),
    choice(
      'email',
      'Who can see or download your email address',
      'Anyone on LinkedIn',
      'Your connections',
      'Only me',
    ),
    switchedOn('email_export', 'Allow connections to export emails'),
    choice('followed', 'Who can see members you follow', 'Anyone', 'Only visible to me'),
    switchedOn('page_visits', 'Page visit visibility'),
    choice(
      'active_status',
      'Manage active status',
      'All LinkedIn members',
      'Your connections',
      'No one',
    ),
    choice('followers', 'Who can follow you', 'Everyone', 'Your connections'),
    switchedOn('mentions', 'Mentions and tags'),
  ],
  'categories/privacy': [
    choice('invitations', 'Invitations', 'Everyone', 'Only people who know your email address'),
    switchedOn('inmail', 'InMail'),
    switchedOn('research_invites', 'Research invites'),
    switchedOn('read_receipts', 'Read receipts and typing indicators'),
    switchedOn('resumes', 'Save resumes and application data'),
    switchedOn('services', 'Permitted services'),
  ],
  'categories/ads': [switchedOn('ads_connections', 'Connections')],
  // The trap: this lives under the same prefix.
  'close-accounts': [switchedOn('unrelated_account_open', 'Keep this account')],
};

export const PAGES: Record<string, Held[]> = {
  ...Object.fromEntries(
    Object.entries(PREFERENCES).map(([path, held]) => [`/mypreferences/d/${path}`, held]),
  ),
  '/public-profile/settings': [
    switchedOn('public_profile', 'Your profile’s public visibility'),
    choice('photo', 'Profile photo', 'Public', ...TIERS),
  ],
  '/in/me/': [
    choice('additional_name', 'Additional name', ...TIERS, 'Only you'),
    choice('birthday', 'Birthday', ...TIERS, 'Only you'),
    switchedOn('open_to_work', 'Open to work'),
  ],
};

export function draw(held: Held): string {
  if (held.options) return radioGroup(held);
  const { key = `label-${held.setting}`, label } = held;
  // The cookie switch carries its key as its own id.
  const [labelId, own] = held.setting === 'cookies' ? ['cookie-label', `id="${key}"`] : [key, ''];
  return `<div class="setting-toggle"><div id="${labelId}" aria-hidden="true"><p>${escapeHtml(label)}</p></div>
    ${checkbox(held, `${own} aria-labelledby="${labelId}"`)}</div>`;
}
