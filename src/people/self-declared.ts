/** Finds the grants that anyone can earn by writing a few words into their own profile. */
import { indexPeople, printStatement } from '../policy/index.ts';
import type { Expr, Params, Policy } from '../policy/index.ts';

const ATTRIBUTE = /^(?:employer|organization|school|interest|location|language):/;

/** Whether a fact is of a kind that people declare of themselves. */
export function isAttribute(fact: string): boolean {
  return ATTRIBUTE.test(fact);
}

/** What contacts say of whom they know is no better checked. */
export function isUnchecked(fact: string): boolean {
  return isAttribute(fact) || fact === 'solid:friend_of_friend';
}

export interface SelfDeclaredWarning {
  code: 'people_warn_self_declared';
  params: Params;
  lines: number[];
}

export function selfDeclaredWarnings(policy: Policy): SelfDeclaredWarning[] {
  return policy.lines.flatMap(({ number, statement }): SelfDeclaredWarning[] => {
    if (!statement || !('people' in statement) || statement.kind === 'deny') return [];
    const facts = attributesThatAdmit(policy, statement.people);
    if (facts.length === 0) return [];
    const params = { rule: printStatement(statement), facts: facts.join(', ') };
    return [{ code: 'people_warn_self_declared', params, lines: [number] }];
  });
}

/** Tries a stranger who declares one attribute, and then one who declares them all. */
function attributesThatAdmit(policy: Policy, people: Expr): string[] {
  const wanted = policy
    .mentions(people)
    .filter(({ negated }) => !negated)
    .map(({ fact }) => fact);
  const attributes = wanted.filter(isUnchecked);
  if (attributes.length === 0) return [];

  // Anyone can open an account, so that is no second hurdle.
  const free = wanted
    .filter((fact) => fact.endsWith(':signed_in'))
    .map((fact) => fact.replace(/^(?:here|any):/, 'somewhere:'));
  const profiles = [[], attributes, ...attributes.map((fact) => [fact])];
  const strangers = profiles.map((facts, at) => ({ id: String(at), facts: [...free, ...facts] }));
  const { sure } = policy.select(people, indexPeople(strangers), { site: 'somewhere' });

  if (sure.hasAt(0)) return [];
  const alone = attributes.filter((_, at) => sure.hasAt(at + 2));
  return alone.length === 0 && sure.hasAt(1) ? attributes : alone;
}
