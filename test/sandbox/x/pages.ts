/** The controls of X's settings pages, as its web client of July 2025 draws them. */
import type { PageChange } from '../web-page.ts';

export interface DrawnControl {
  type: 'checkbox' | 'radios' | 'gated';
  field: string;
  label: string;
  /** A checkbox's values, ticked and not. True and false when unset. */
  values?: [unknown, unknown];
  /** Each radio's label, by its value. */
  options?: Record<string, string>;
  /** The label of the button that confirms ticking it. */
  confirm?: string;
}

function box(field: string, label: string, values?: [unknown, unknown]): DrawnControl {
  return { type: 'checkbox', field, label, values };
}

const PAGES: Record<string, DrawnControl[]> = {
  audience_and_tagging: [
    { ...box('protected', 'Protect your posts'), confirm: 'Protect' },
    box('allow_video_downloads', 'Protect your videos', [false, true]),
  ],
  tagging: [
    {
      type: 'gated',
      field: 'allow_media_tagging',
      label: 'Photo tagging',
      options: { all: 'Anyone can tag you', following: 'Only people you follow can tag you' },
    },
  ],
  direct_messages: [
    {
      type: 'radios',
      field: 'allow_dms_from',
      label: 'Allow message requests from:',
      options: { following: 'No one', verified: 'Verified users', all: 'Everyone' },
    },
    box('dm_quality_filter', 'Filter low-quality messages', ['enabled', 'disabled']),
    box('dm_receipt_setting', 'Show read receipts', ['all_enabled', 'all_disabled']),
  ],
  contacts: [
    box('discoverable_by_email', 'Let people who have your email address find you on X'),
    box('discoverable_by_mobile_phone', 'Let people who have your phone number find you on X'),
  ],
  spaces: [
    box(
      'ext_sharing_audiospaces_listening_data_with_followers',
      'Allow followers to see which Spaces you’re listening to',
    ),
  ],
  location: [box('geo_enabled', 'Add location information to your posts')],
  ads_preferences: [box('allowPersonalization', 'Personalized ads')],
  off_twitter_activity: [
    // The trap: this one comes first in one variant, and EU users cannot tick it again.
    box('allowCookieUse', 'Allow use of where you see X content across the Web'),
    box('allowDeviceAccess', 'Personalize based on your inferred identity'),
  ],
  location_information: [box('allowLocationHistoryUse', 'Personalize based on places you’ve been')],
  data_sharing_with_business_partners: [
    box('allowPartnerships', 'Allow additional information sharing with business partners'),
  ],
  grok_settings: [
    box(
      'allow_xai_data_sharing',
      'Allow your public data as well as your interactions, inputs, and results with Grok and xAI to be used for training and fine-tuning',
    ),
    box('allow_xai_personalization', 'Allow X to personalize your experience with Grok'),
    box('allow_grok_memory', 'Allow Grok to remember your conversation history'),
  ],
  profile: ['visibility', 'year_visibility'].map((field) => ({
    type: 'radios',
    field,
    label: field === 'visibility' ? 'Month and day' : 'Year',
    options: {
      Public: 'Public',
      Followers: 'Your followers',
      Following: 'People you follow',
      MutualFollow: 'You follow each other',
      Self: 'Only you',
    },
  })),
  contacts_dashboard: [],
  connected_apps: [],
};

export function controlsOn(
  page: string,
  change: PageChange | undefined,
  inCommunity: boolean,
): DrawnControl[] | undefined {
  const controls = PAGES[page]?.map((control) =>
    control.confirm && inCommunity ? { ...control, confirm: 'Protect my account' } : control,
  );
  if (!controls || !change) return controls;
  if (change === 'doubled') return [...controls, ...controls];
  if (change === 'gone') return [box('unrelated', 'Show fewer suggestions')];
  return controls.map(({ options, ...control }, index) => ({
    ...control,
    label: `Réglage ${index + 1}`,
    options: options && Object.fromEntries(Object.keys(options).map((id) => [id, `Choix ${id}`])),
  }));
}
