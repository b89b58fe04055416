import { word, type Code, type Worded } from '../english.ts';
import type { Params } from '../message.ts';
import type { Statement } from '../syntax.ts';

/** An edit that resolves a warning. Line numbers are those before the edit. */
export interface Fix {
  /** Says what the edit does, for a button. */
  label: Worded;
  add: Statement[];
  replace: { line: number; statement: Statement }[];
  remove: number[];
}

export interface Warning extends Worded {
  /** The lines concerned, the main one first. */
  lines: number[];
  /** The cautious resolution, where one is natural. */
  fix?: Fix;
  /** Other resolutions, which depend on what the user meant. */
  alternatives?: Fix[];
}

export function warning(code: Code, lines: number[], params: Params = {}): Warning {
  return { ...word(code, params), lines };
}

export function fix(code: Code, params: Params, edit: Partial<Omit<Fix, 'label'>>): Fix {
  return { label: word(code, params), add: [], replace: [], remove: [], ...edit };
}

export function removal(line: number): Fix {
  return fix('policy_fix_remove', { line }, { remove: [line] });
}
