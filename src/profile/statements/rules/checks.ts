/** What makes a rule that parses unusable all the same. */
import type { Term } from '@rdfjs/types';
import { StatementError } from '../error.ts';
import { momentIn } from '../evaluate/values.ts';
import { isFree, leavesOf, termsOf } from '../model/conditions.ts';
import type { Condition } from '../model/rule.ts';
import { nameIfLoose, show } from '../rdf/terms.ts';
import { TYPE } from '../rdf/vocabulary.ts';
import { isReal } from './source.ts';

const MAX_CONDITIONS = 200;

/** The papers' own classes and properties, which data may well lack. */
const PAPER_NAMES = new Set(
  `Member Community Resource PrivateResource PublicResource PublicToAllResource
  PublicToCommunityResource Owner Friend hasMember hasFriend notFriendOf hasTrustLevel
  hasPrivateResource hasPublicResource hasCommunityResource hasFullAccess hasLimitedAccess
  hasNoAccess OnlineEcommerceAccount contactDetail privateMail hasContact memberOf`.split(/\s+/),
);

/** Every variable that is compared, or that the conclusion uses, must get its value somewhere. */
export function checkVariables(body: Condition, used: Term[], line: number): void {
  if (leavesOf(body).length > MAX_CONDITIONS)
    throw new StatementError('statements_too_deep', {}, line);

  function demand(terms: Term[], bound: Set<string>): void {
    const unbound = terms.find((term) => isFree(term) && !bound.has(term.value));
    if (unbound)
      throw new StatementError('statements_unbound', { name: `?${unbound.value}` }, line);
  }

  function check(condition: Condition, outer: Set<string>): Set<string> {
    const parts = conjuncts(condition);
    const givers = parts.filter(({ kind }) => kind === 'fact' || kind === 'context');
    const bound = new Set([
      ...outer,
      ...givers
        .flatMap(termsOf)
        .filter(isFree)
        .map(({ value }) => value),
    ]);
    const equalities = parts
      .filter((part) => part.kind === 'compare' && part.operator === 'equal')
      .map(termsOf);
    for (let round = 0; round < equalities.length; round++) {
      for (const sides of equalities) {
        if (sides.every((side) => isFree(side) && !bound.has(side.value))) continue;
        for (const side of sides.filter(isFree)) bound.add(side.value);
      }
    }
    for (const part of parts) {
      const inner = part.kind === 'not' ? part.operand : part;
      if (inner.kind === 'compare') demand(termsOf(inner), bound);
      else if (inner.kind === 'or') for (const operand of inner.operands) check(operand, bound);
      else if (part.kind === 'not') check(inner, bound);
    }
    return bound;
  }

  demand(used, check(body, new Set()));
}

/** A comparison that can never hold would switch its denial off. */
export function checkComparisons(body: Condition, line: number): void {
  const leaves = leavesOf(body);
  const clocks = leaves.flatMap((leaf) =>
    leaf.kind === 'context' && leaf.relation === 'time' ? leaf.value : [],
  );
  for (const leaf of leaves) {
    if (leaf.kind !== 'compare') continue;
    const sides = termsOf(leaf);
    const isOfTime = sides.some((side) => clocks.some((clock) => clock.equals(side)));
    for (const side of sides.filter(({ termType }) => termType !== 'Variable')) {
      const text = side.termType === 'Literal' ? side.value : show(side);
      const kind = momentIn(text);
      if (isOfTime && !(kind && isReal({ kind, text })))
        throw new StatementError('statements_not_a_time', { text }, line);
      if (side.termType !== 'Literal' && ['less', 'atMost'].includes(leaf.operator))
        throw new StatementError('statements_unordered', { name: text }, line);
    }
  }
}

function conjuncts(condition: Condition): Condition[] {
  return condition.kind === 'and' ? condition.operands.flatMap(conjuncts) : [condition];
}

/** The classes and properties that a condition looks for in the data. */
export function vocabularyOf(condition: Condition): Term[] {
  return leavesOf(condition).flatMap((leaf) => {
    if (leaf.kind !== 'fact') return [];
    return leaf.predicate.equals(TYPE) ? leaf.object : leaf.predicate;
  });
}

/** A bare word that is neither the papers' nor the data's is a slip, or a built-in that we lack. */
export function namesToRequire(vocabulary: Term[]): string[] {
  return [...new Set(vocabulary.flatMap((term) => nameIfLoose(term) ?? []))].filter(
    (name) => !PAPER_NAMES.has(name),
  );
}
