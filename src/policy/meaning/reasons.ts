import { shorten, word, type Code, type Worded } from '../english.ts';
import type { Params } from '../message.ts';
import { nameOf, type Category, type Governance } from './categories.ts';
import type { Resolution } from './resolver.ts';
import type { CompiledRule } from './rules.ts';

/** One step of a decision. Reasons are shared between decisions, and so are frozen. */
export interface Reason extends Worded {
  line?: number;
}

export function reasonAbout(rule: CompiledRule, code: Code, details: Params = {}): Reason {
  const params = Object.freeze({ line: rule.line, rule: shorten(rule.text), ...details });
  return Object.freeze({ ...word(code, params), line: rule.line });
}

const NOT_COVERED: Reason = Object.freeze(word('policy_not_covered', Object.freeze({})));

/** Which rules govern a thing and why, then which others hold of it and give way. */
export function whyGoverned({ governance, grants }: Resolution): Reason[] {
  const { governing, holding } = governance;
  if (governing.length === 0) {
    return [grants[0] ? reasonAbout(grants[0], 'policy_governs_default') : NOT_COVERED];
  }
  const governs = new Set(governing);
  return [
    ...governing.flatMap((category) => whyGoverning(category, governance)),
    ...holding
      .filter((category) => !governs.has(category))
      .flatMap(({ rules }) => rules.map((rule) => reasonAbout(rule, 'policy_gives_way'))),
  ];
}

function whyGoverning(category: Category, { reached }: Governance): Reason[] {
  const start = reached.get(category);
  return category.rules.map((rule) => {
    if (!start) return reasonAbout(rule, 'policy_governs_exception');
    if (start === category) return reasonAbout(rule, 'policy_governs_specific');
    return reasonAbout(rule, 'policy_governs_inherited', { category: nameOf(start) });
  });
}
