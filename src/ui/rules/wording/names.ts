/** What the wording of people and of things share. */
import { signal } from '@preact/signals';
import type { Expr } from '../../../policy/index.ts';
import { capitalize, formatList } from '../../i18n.ts';
import { isAtom, keyOf } from '../model/expression-edits.ts';
import type { Outline } from '../model/outline.ts';

/** By normalized fact: the name of the one person or file that it stands for. */
export const namesOfFacts = signal(new Map<string, string>());

/** `close_friends` is "Close friends". */
export function categoryLabel(name: string): string {
  return capitalize(name.replaceAll('_', ' ').trim() || name);
}

/** The built-in name that an expression is, unless the policy defines that name itself. */
export function builtInName(expr: Expr, outline: Outline): string | undefined {
  return expr.kind === 'name' && !outline.categoryOf(expr) ? keyOf(expr) : undefined;
}

/** Whether a people expression is plainly nobody but the user. */
export function isClosed(people: Expr, outline: Outline): boolean {
  return ['nobody', 'me'].includes(builtInName(people, outline) ?? '');
}

/** A phrase that ends in a clause ends in a comma. This drops it, where nothing follows. */
export function unclosed(phrase: string): string {
  return phrase.replace(/,$/, '');
}

export function listOf(phrases: string[], type: 'and' | 'or'): string {
  return formatList(phrases, type).replaceAll(',,', ',');
}

/** Brackets show where a part of several phrases ends. */
export function bracketed(expr: Expr, phrase: string): string {
  return isAtom(expr) ? phrase : `(${unclosed(phrase)})`;
}
