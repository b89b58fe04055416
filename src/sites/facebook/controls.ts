/**
 * The rows and switches of Facebook's settings. Their markup is from a capture of October 2026, by
 * Footprint, which knows them only by their English labels.
 */
import type { Option } from '../../plan/setting.ts';
import type { Radios, Row, Toggle } from '../assisted/control.ts';

const BUTTON = '[role="button"]';
const RADIO = 'input[type="radio"]';
const DIALOG = { selector: '[role="dialog"]' };

/** How rows, dialogs and the data download word each option. */
export const WORDINGS: Record<string, string[]> = {
  public: ['Public', 'Everyone'],
  friends_of_friends: ['Friends of friends', 'Friends of Friends', 'Your friends of friends'],
  friends: ['Friends', 'Your friends'],
  friends_except: ['Friends except...'],
  specific_friends: ['Specific friends'],
  custom: ['Custom'],
  only_me: ['Only me', 'No one'],
};

const TIERS = {
  public: 'everyone',
  friends_of_friends: 'here:friend_of_friend',
  friends: 'here:friend',
  only_me: 'nobody',
};
export type Tier = keyof typeof TIERS;

/** Every tier is recognised, and only those that a source shows for the setting are chosen. */
export function tiers(offered: Tier[], publicAdmits = TIERS.public): Option[] {
  return Object.entries({ ...TIERS, public: publicAdmits }).map(([id, admits]) =>
    offered.includes(id as Tier) ? { id, admits } : { id, admits, offered: false },
  );
}

export function row(...questions: string[]): Row {
  return {
    kind: 'row',
    at: { selector: BUTTON, labels: questions },
    radios: { selector: RADIO, within: DIALOG },
    labels: WORDINGS,
    confirm: {
      at: { selector: `button, ${BUTTON}`, labels: ['Save', 'Done'], within: DIALOG },
      optional: true,
    },
  };
}

/** The whole row is the switch. The checkbox inside it has no label of its own. */
export function toggle(...questions: string[]): Toggle {
  return {
    kind: 'toggle',
    at: { selector: '[role="switch"]', labels: questions },
    on: 'on',
    off: 'off',
  };
}

export const OTHER_BUSINESSES: Radios = {
  kind: 'radios',
  via: [{ selector: `a, [role="link"], ${BUTTON}`, labels: ['Activity from other businesses'] }],
  at: { selector: RADIO, prefix: true },
  labels: {
    on: ['Allow us to use this activity to show you'],
    off: ['Don’t allow us to use this activity to show you'],
  },
  confirm: { at: { selector: `button, ${BUTTON}`, labels: ['Confirm'] }, optional: true },
};
