/** Controls that look alike on several sites. `client.js` works them. */
import { escapeHtml } from '../web-page.ts';

/** One value that a site holds, with the control that shows it. */
export interface Held {
  /** The product's id for it, or `unrelated_…` for what the product must leave alone. */
  setting: string;
  label: string;
  /** A switch's state, or the label of the chosen option. */
  value: boolean | string;
  options?: string[];
  /** The button that a dialog asks for before it saves. */
  confirm?: string;
  /** The attribute that names the control in every language, where it has one. */
  key?: string;
}

export function switchedOn(setting: string, label: string, rest: Partial<Held> = {}): Held {
  return { setting, label, value: true, ...rest };
}

export function switchedOff(setting: string, label: string, rest: Partial<Held> = {}): Held {
  return { setting, label, value: false, ...rest };
}

/** It starts on its first option. */
export function choice(setting: string, label: string, ...options: string[]): Held {
  return { setting, label, value: options[0]!, options };
}

export function checkbox({ setting, value, confirm }: Held, attributes: string): string {
  return `<input type="checkbox" role="switch" ${attributes} aria-checked="${value}"
    ${value ? 'checked' : ''} data-control="${setting}" data-flips="${setting}"
    ${confirm ? 'data-opens="dialog"' : ''}>`;
}

/** Without `confirm`, a radio saves at once. */
export function radios({ setting, value, options = [], confirm }: Held): string {
  const drawn = options.map((option) => {
    const text = escapeHtml(option);
    return `<label><div>${text}</div><input type="radio" name="${setting}" value="${text}"
      ${option === value ? 'checked' : ''} data-control="${setting}=${text}"
      ${confirm ? '' : `data-picks="${setting}"`}></label>`;
  });
  return drawn.join('');
}

export function radioGroup(held: Held): string {
  return `<fieldset><legend>${escapeHtml(held.label)}</legend>${radios(held)}</fieldset>`;
}

/** The element just before it opens it. */
export function dialog(held: Held): string {
  return `<div role="dialog" hidden>${radios(held)}
    <div role="button" data-saves="${held.setting}">${held.confirm ?? ''}</div></div>`;
}
