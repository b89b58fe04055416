/**
 * What LinkedIn and its partners may do with the user's data. None of it changes what members see.
 * Pages and keys are those of Brave's privacy settings tool, August 2026.
 */
import { onOrOff } from '../assisted/control.ts';
import type { PageSetting } from '../assisted/control.ts';
import { leftover } from '../assisted/leftover.ts';
import { keyedSwitch, labelledSwitch, preferences } from './switches.ts';

const DATA_PRIVACY = preferences('categories/privacy');

function dataUse(id: string, thing: string, page: string): PageSetting {
  const options = onOrOff('everyone');
  return { id, guards: [[thing]], options, strength: 'enforced', mode: 'guided', page };
}

function keyed(id: string, thing: string, path: string, key: string): PageSetting {
  const control = keyedSwitch('aria-labelledby', key);
  return { ...dataUse(id, thing, preferences(path)), mode: 'assisted', control };
}

function ads(id: string, path: string, key: string): PageSetting {
  return keyed(id, 'ad_targeting', path, key);
}

export const dataSettings: PageSetting[] = [
  keyed(
    'ai_training',
    'ai_training',
    'settings/data-for-ai-improvement',
    'allowDataForGenerativeAI',
  ),
  keyed(
    'research',
    'data_sharing',
    'settings/policy-and-academic-research',
    'allowAnonymizedDataResearch',
  ),
  keyed(
    'partners',
    'data_sharing',
    'settings/share-data-with-select-partners',
    'shareDataWithTrustedPartners',
  ),
  ads('promotions', 'settings/linkedin-promotions', 'allowProfileAndActivityDataForMarketingAds'),
  ads('marketing_emails', 'settings/linkedin-promotions', 'tipsForUsingLinkedinViaEmail'),
  ads('ads_age', 'settings/ads-by-age', 'allowAdsByAge'),
  ads('ads_gender', 'settings/ads-by-gender', 'allowAdsByGender'),
  ads('ads_outside', 'settings/ads-beyond-linkedin', 'allowLinkedInAudienceNetwork'),
  ads('ads_businesses', 'settings/ads-interactions-with-business', 'allowUseOfThirdPartyData'),
  ads('ads_actions', 'settings/ads-related-actions', 'allowConversionTrackings'),
  ads('ads_city', 'settings/ads-inferred-location', 'allowIpToPersonalizeAds'),
  ads('ads_interests', 'interest-categories', 'adsPrivacyAllowInterestsAndBehaviors'),
  {
    ...dataUse('cookies', 'ad_targeting', preferences('member-cookies')),
    mode: 'assisted',
    control: keyedSwitch('id', 'nonEssentialCookieConsent'),
  },
  dataUse('ads_connections', 'ad_targeting', preferences('categories/ads')),
  {
    ...dataUse('page_exports', 'data_sharing', preferences('settings/data-export-by-page-admins')),
    control: labelledSwitch('Allow Page owners to export your data'),
  },
  {
    ...dataUse(
      'partner_profile',
      'data_sharing',
      preferences('settings/profile-visibility-for-partners'),
    ),
    optionsKnown: false,
  },
  dataUse('research_invites', 'personalization', DATA_PRIVACY),
  leftover('resumes', 'personalization', DATA_PRIVACY),
  leftover('synced_contacts', 'data_sharing', preferences('categories/account')),
  leftover('services', 'data_sharing', DATA_PRIVACY),
];
