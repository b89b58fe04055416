/** LinkedIn's settings pages, and the switch that most of them hold. */
import type { Toggle } from '../assisted/control.ts';

export function preferences(path: string): string {
  return `/mypreferences/d/${path}`;
}

/** Where a setting's own address is not known, the guide starts here and names the menu. */
export const MENU = preferences('categories/account');

const SWITCH = 'input[role="switch"]';

/** Found by an attribute that is the same in every language. */
export function keyedSwitch(attribute: 'aria-labelledby' | 'id', key: string): Toggle {
  return {
    kind: 'toggle',
    at: { selector: `${SWITCH}[${attribute}="${key}"]` },
    on: 'on',
    off: 'off',
  };
}

export function labelledSwitch(label: string): Toggle {
  return { kind: 'toggle', at: { selector: SWITCH, labels: [label] }, on: 'on', off: 'off' };
}
