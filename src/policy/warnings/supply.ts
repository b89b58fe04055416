/** Facts and categories that the user's sites and contacts do not bear out. */

import { shorten } from '../english.ts';
import { after, normalize, siteIn } from '../facts.ts';
import type { Model } from '../meaning/model.ts';
import { indexPeople, type PeopleIndex } from '../people/people-index.ts';
import { Selector } from '../people/selector.ts';
import type { Expr } from '../syntax.ts';
import { THING_NAMES } from '../vocabulary.ts';
import { isWorthChecking, labelOf, writtenCategories } from './idle.ts';
import { warning, type Warning } from './warning.ts';

export interface WarningOptions {
  /** With these, a category that none of them is in counts as empty. */
  people?: PeopleIndex;
  /**
   * Whether a connected site or a contact can give this normalized fact. It is asked for facts
   * about people, with `any:REL` in place of `here:REL`, and for `on:SITE`.
   */
  isSupplied?: (fact: string) => boolean;
}

const KINDS = new Set<string>(THING_NAMES);

export function unsuppliedFacts(model: Model, options: WarningOptions): Iterable<Warning> {
  const found = new Map<string, Warning>();
  for (const { line, sort, expr } of writtenCategories(model)) {
    for (const written of factsIn(expr)) {
      const fact = normalize(written);
      const isSupplied =
        sort === 'people' ? isPeopleFact(fact, options) : isThingFact(fact, options);
      if (isSupplied) continue;
      const known = found.get(fact);
      if (!known) {
        found.set(fact, warning('policy_warn_unsupplied', [line], { fact: shorten(written) }));
      } else if (known.lines.at(-1) !== line) known.lines.push(line);
    }
  }
  return found.values();
}

function isPeopleFact(written: string, { people, isSupplied }: WarningOptions): boolean {
  const fact = written.replace(/^here:/, 'any:');
  if (people && !people.having(fact).sure.isEmpty) return true;
  return isSupplied?.(fact) ?? (!people || !people.having(fact).maybe.isEmpty);
}

function isThingFact(fact: string, { isSupplied }: WarningOptions): boolean {
  // `under:` takes a fact of the thing aimed at, so a typo or a defined name there matches nothing.
  const target = after('under:', fact);
  if (target !== undefined) return target.includes(':') || KINDS.has(target);
  return siteIn(fact) === undefined || (isSupplied?.(fact) ?? true);
}

function factsIn(expr: Expr): string[] {
  if (expr.kind === 'fact') return [expr.fact];
  if (expr.kind === 'not') return factsIn(expr.operand);
  return 'operands' in expr ? expr.operands.flatMap(factsIn) : [];
}

export function* emptyOfPeople(model: Model, people: PeopleIndex): Iterable<Warning> {
  const { circuit } = model.scope;
  // The owner and strangers exist whether or not the index lists them.
  const unlisted = indexPeople([
    { id: 'owner', facts: ['me'] },
    { id: 'stranger', facts: [] },
  ]);
  const selectors = [people, unlisted].map((index) => new Selector(circuit, index));
  for (const category of writtenCategories(model)) {
    if (category.sort !== 'people' || !isWorthChecking(category)) continue;
    if (selectors.every((selector) => selector.select(category.literal, undefined).maybe.isEmpty)) {
      yield warning('policy_warn_empty', [category.line], { category: labelOf(category) });
    }
  }
}
