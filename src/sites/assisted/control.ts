/** A site's own controls, described as data. */
import type { Option, Setting } from '../../plan/setting.ts';

/** Finds one element. With none or several, nothing is read and nothing is clicked. */
export type Locator = {
  selector: string;
  /**
   * Its label must be one of these: one for each language and wording that a source shows. Leave
   * it out only where the selector itself names the setting.
   */
  labels?: string[];
  /** The label need only begin so, where a source shows no more of it. */
  prefix?: true;
  /** The one group or dialog that holds it. */
  within?: Locator;
};

/** A button that the page asks for after a choice, such as "Save". */
export interface Confirmation {
  at: Locator;
  /** The options that lead to it. All, when unset. */
  after?: string[];
  /** The page does not always show it. */
  optional?: true;
}

interface Placed {
  /** Links or menu entries that lead from the setting's page to the control. They change nothing. */
  via?: Locator[];
  confirm?: Confirmation;
}

/** A checkbox or a switch, with the option that each of its states stands for. */
export interface Toggle extends Placed {
  kind: 'toggle';
  at: Locator;
  on: string;
  off: string;
}

/** Radio buttons. `at` finds all of them, and `labels` tells them apart, by option. */
export interface Radios extends Placed {
  kind: 'radios';
  at: Omit<Locator, 'labels'>;
  labels: Record<string, string[]>;
  /** A switch that hides them when it is off, and the option that it then stands for. */
  gate?: { at: Locator; off: string };
}

/** A row that shows its value beside its label, and opens a dialog of radio buttons. */
export interface Row extends Placed {
  kind: 'row';
  at: Locator;
  radios: Omit<Locator, 'labels'>;
  labels: Record<string, string[]>;
}

export type Control = Toggle | Radios | Row;

/** A guided setting's control is only ever read. */
export interface PageSetting extends Setting {
  control?: Control;
}

/** The options of a switch that lets these people in, or else nobody. */
export function onOrOff(admits: string, needs?: Option['needs']): Option[] {
  return [
    { id: 'on', admits, ...(needs && { needs }) },
    { id: 'off', admits: 'nobody' },
  ];
}
