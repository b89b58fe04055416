/**
 * X's settings. Labels and markup are those of X's web client of July 2025, in English and German.
 * The hook for the confirmation is from Cyd, September 2026.
 */
import type { Option } from '../../plan/setting.ts';
import { onOrOff } from '../assisted/control.ts';
import type { PageSetting, Toggle } from '../assisted/control.ts';
import { leftover } from '../assisted/leftover.ts';

function box(...labels: string[]): Toggle {
  return {
    kind: 'toggle',
    at: { selector: 'input[type="checkbox"]', labels },
    on: 'on',
    off: 'off',
  };
}

/** Anyone can follow an account that is not protected, and read its posts. */
function whileProtected(otherwise: string): Option['needs'] {
  return { setting: 'protected', option: 'on', otherwise };
}

/** A box that lets X or its partners use the user's data. */
function dataUse(id: string, thing: string, page: string, control: Toggle): PageSetting {
  return {
    id,
    guards: [[thing]],
    options: onOrOff('everyone'),
    strength: 'enforced',
    mode: 'assisted',
    page: `/settings/${page}`,
    control,
  };
}

const TAGGING = ['Photo tagging', 'Foto-Markierungen'];

const BIRTH_DATE: Omit<PageSetting, 'id'> = {
  guards: [['age']],
  options: [
    { id: 'everyone', admits: 'everyone' },
    { id: 'followers', admits: 'here:follower', needs: whileProtected('here:signed_in') },
    { id: 'following', admits: 'here:following' },
    { id: 'mutuals', admits: 'here:mutual', needs: whileProtected('here:following') },
    { id: 'only_me', admits: 'nobody' },
  ],
  strength: 'enforced',
  mode: 'guided',
  page: '/settings/profile',
};

export const settings: PageSetting[] = [
  {
    id: 'protected',
    guards: [['post'], ['picture'], ['video']],
    options: [
      { id: 'off', admits: 'everyone' },
      { id: 'on', admits: 'here:follower' },
    ],
    strength: 'enforced',
    mode: 'assisted',
    page: '/settings/audience_and_tagging',
    control: {
      ...box('Protect your posts', 'Deine Posts schützen'),
      // Members of a Community are warned in other words, and should read that for themselves.
      confirm: {
        at: {
          selector: 'button[data-testid="confirmationSheetConfirm"]',
          labels: ['Protect', 'Schützen'],
        },
        after: ['on'],
      },
    },
  },
  {
    id: 'protect_videos',
    guards: [['download']],
    options: [
      { id: 'off', admits: 'here:follower', needs: whileProtected('here:signed_in') },
      { id: 'on', admits: 'nobody' },
    ],
    strength: 'default',
    mode: 'assisted',
    page: '/settings/audience_and_tagging',
    control: box('Protect your videos', 'Schütze deine Videos'),
  },
  {
    id: 'tagging',
    guards: [['tagging']],
    options: [
      { id: 'all', admits: 'here:signed_in' },
      { id: 'following', admits: 'here:following' },
      { id: 'off', admits: 'nobody' },
    ],
    strength: 'enforced',
    mode: 'assisted',
    page: '/settings/tagging',
    blockable: true,
    control: {
      kind: 'radios',
      at: {
        selector: 'input[type="radio"]',
        within: { selector: '[role="group"]', labels: TAGGING },
      },
      labels: {
        all: ['Anyone can tag you', 'Jeder kann dich markieren'],
        following: [
          'Only people you follow can tag you',
          'Nur Personen, denen du folgst, können dich markieren',
        ],
      },
      gate: { at: { selector: 'input[role="switch"]', labels: TAGGING }, off: 'off' },
    },
  },
  {
    id: 'messages',
    guards: [['message']],
    options: [
      { id: 'all', admits: 'here:signed_in' },
      { id: 'verified', admits: 'here:following or here:verified' },
      // X calls this one "No one".
      { id: 'following', admits: 'here:following' },
    ],
    strength: 'enforced',
    mode: 'assisted',
    page: '/settings/direct_messages',
    blockable: true,
    control: {
      kind: 'radios',
      at: { selector: 'input[type="radio"][name="allow_dms_from"]' },
      labels: {
        all: ['Everyone', 'Alle'],
        verified: ['Verified users', 'Verifizierten Nutzer*innen'],
        following: ['No one', 'Niemandem'],
      },
    },
  },
  {
    // Only creators see this box, so it is read from the settings that the page loads.
    id: 'subscriber_messages',
    guards: [['message']],
    options: onOrOff('here:subscriber'),
    strength: 'enforced',
    mode: 'guided',
    page: '/settings/direct_messages',
    blockable: true,
  },
  {
    id: 'read_receipts',
    guards: [['online_status']],
    options: onOrOff('here:signed_in'),
    strength: 'enforced',
    mode: 'assisted',
    page: '/settings/direct_messages',
    control: box('Show read receipts', 'Lesebestätigungen anzeigen'),
  },
  {
    id: 'calls',
    guards: [['message']],
    options: [{ id: 'following', admits: 'here:following' }],
    optionsKnown: false,
    strength: 'enforced',
    mode: 'guided',
    blockable: true,
  },
  {
    id: 'find_by_email',
    guards: [['find_by_email']],
    options: onOrOff('here:signed_in'),
    strength: 'enforced',
    mode: 'assisted',
    page: '/settings/contacts',
    control: box(
      'Let people who have your email address find you on X',
      'Personen, die deine E-Mail-Adresse haben, erlauben, dich auf X zu finden',
    ),
  },
  {
    id: 'find_by_phone',
    guards: [['find_by_phone']],
    options: onOrOff('here:signed_in'),
    strength: 'enforced',
    mode: 'assisted',
    page: '/settings/contacts',
    control: box(
      'Let people who have your phone number find you on X',
      'Personen, die deine Telefonnummer haben, erlauben, dich auf X zu finden',
    ),
  },
  {
    id: 'spaces',
    guards: [['activity']],
    options: onOrOff('here:follower', whileProtected('here:signed_in')),
    strength: 'enforced',
    mode: 'assisted',
    page: '/settings/spaces',
    control: box(
      'Allow followers to see which Spaces you’re listening to',
      'Lass deine Follower sehen, welchen Spaces du zuhörst',
    ),
  },
  {
    id: 'post_location',
    guards: [['location']],
    options: onOrOff('here:follower', whileProtected('everyone')),
    strength: 'default',
    mode: 'assisted',
    page: '/settings/location',
    control: box(
      'Add location information to your posts',
      'Deinen Posts einen Standort hinzufügen',
    ),
  },
  { id: 'birthday', ...BIRTH_DATE },
  { id: 'birth_year', ...BIRTH_DATE },
  dataUse(
    'ads',
    'ad_targeting',
    'ads_preferences',
    box('Personalized ads', 'Personalisierte Anzeigen'),
  ),
  dataUse(
    'inferred_identity',
    'personalization',
    'off_twitter_activity',
    box(
      'Personalize based on your inferred identity',
      'Basierend auf deiner abgeleiteten Identität personalisieren',
    ),
  ),
  dataUse(
    'places',
    'personalization',
    'location_information',
    box(
      'Personalize based on places you’ve been',
      'Anhand der Orte personalisieren, an denen du gewesen bist',
    ),
  ),
  dataUse(
    'partners',
    'data_sharing',
    'data_sharing_with_business_partners',
    box(
      'Allow additional information sharing with business partners',
      'Zusätzlichen Informationsaustausch mit Geschäftspartnern erlauben',
    ),
  ),
  dataUse(
    'grok_training',
    'ai_training',
    'grok_settings',
    box(
      'Allow your public data as well as your interactions, inputs, and results with Grok and xAI to be used for training and fine-tuning',
      'Erlauben, dass deine öffentlichen Daten sowie deine Interaktionen, Eingaben und Ergebnisse bei Grok und xAI für Training und Feinabstimmung herangezogen werden',
    ),
  ),
  dataUse(
    'grok_personalization',
    'personalization',
    'grok_settings',
    box(
      'Allow X to personalize your experience with Grok',
      'X erlauben, deine Nutzung von Grok zu personalisieren',
    ),
  ),
  dataUse(
    'grok_memory',
    'personalization',
    'grok_settings',
    box(
      'Allow Grok to remember your conversation history',
      'Grok erlauben, sich an deinen Konversationsverlauf zu erinnern',
    ),
  ),
  leftover('past_locations', 'location', '/settings/location'),
  leftover('imported_contacts', 'data_sharing', '/settings/contacts_dashboard'),
  leftover('connected_apps', 'data_sharing', '/settings/connected_apps'),
  {
    id: 'replies',
    guards: [['reply']],
    options: [{ id: 'readers', admits: 'here:follower', needs: whileProtected('here:signed_in') }],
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
