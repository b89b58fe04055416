/** Shapes of setting that several sites have. */
import type { Option, Setting } from '../../plan/setting.ts';

export const SIGNED_IN = 'here:signed_in';

/** For a setting that covers all posts, whatever is in them. */
export const ALL_POSTS = [['post'], ['picture'], ['video']];

export function onOff(on: string, off: string): Option[] {
  return [
    { id: 'on', admits: on },
    { id: 'off', admits: off },
  ];
}

/** Something that the site lets nobody restrict. It is listed so that the audit can say so. */
export function alwaysOpen(id: string, things: string[], to: 'everyone' | 'signed_in'): Setting {
  return {
    id,
    guards: things.map((thing) => [thing]),
    options: [{ id: to, admits: to === 'everyone' ? to : SIGNED_IN }],
    strength: 'enforced',
    mode: 'fixed',
  };
}

/** Emptying deletes the user's words, so it is marked to wait for a click. */
export function publicText(id: string, thing: string, page: string): Setting {
  return {
    id,
    guards: [[thing]],
    options: [
      { id: 'shown', admits: 'everyone', offered: false },
      { id: 'empty', admits: 'nobody', irreversible: true },
    ],
    strength: 'enforced',
    mode: 'automatic',
    page,
  };
}

export const PUBLIC_PROFILE = alwaysOpen('profile', ['name', 'profile'], 'everyone');

/** Only a block stops these. */
export function openToAccounts(id: string, thing: string): Setting {
  return { ...alwaysOpen(id, [thing], 'signed_in'), blockable: true };
}

export function idsOf(options: Option[]): string[] {
  return options.map(({ id }) => id);
}
