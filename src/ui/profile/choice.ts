/** The picker's choices, to and from the rules that govern an item. */
import { normalize } from '../../policy/index.ts';
import type { Expr, Policy } from '../../policy/index.ts';
import { CONTACT_FACT, thingOf } from '../../profile/card/things.ts';
import type { Item } from '../../profile/card/things.ts';
import { isAtom, keyOf } from '../rules/model/expression-edits.ts';
import { grantOf, rivalsOf } from './own-rules.ts';
import type { Grant } from './own-rules.ts';

export const LEVELS = ['public', 'contacts', 'category', 'person', 'hidden'] as const;
export type Level = (typeof LEVELS)[number];

export interface Choice {
  level: Level;
  /** For `category` and `person`, once it is picked. */
  people?: Expr;
}

export interface Choices {
  full: Choice;
  preview: Choice;
}

export const HIDDEN: Choice = { level: 'hidden' };

const FIXED: Partial<Record<Level, Expr>> = {
  public: { kind: 'name', name: 'everyone' },
  contacts: { kind: 'fact', fact: CONTACT_FACT },
  hidden: { kind: 'name', name: 'me' },
};

function choiceOf(people: Expr | undefined): Choice {
  if (!people) return HIDDEN;
  const key = isAtom(people) ? keyOf(people) : '';
  if (key === 'everyone') return { level: 'public' };
  if (key === normalize(CONTACT_FACT)) return { level: 'contacts' };
  if (key === 'me' || key === 'nobody') return HIDDEN;
  return { level: key.startsWith('person:') ? 'person' : 'category', people };
}

/**
 * What the item's own rules say. `rules`: it has none. `mixed`: they are more than the picker can
 * show, or others add to them.
 */
export function choicesFor(item: Item, policy: Policy): Choices | 'rules' | 'mixed' {
  const grants = policy.rulesFor(thingOf(item)).grants.map(({ statement }) => grantOf(statement));
  const rivals = rivalsOf(item, policy).length;
  if (rivals === grants.length) return 'rules';
  const hasClause = grants.some((each) => each.from ?? each.until ?? each.during ?? each.priority);
  const kinds = new Set(grants.map(({ kind }) => kind));
  if (rivals > 0 || hasClause || kinds.size < grants.length) return 'mixed';
  const of = (kind: Grant['kind']) => choiceOf(grants.find((each) => each.kind === kind)?.people);
  return { full: of('allow'), preview: of('preview') };
}

/** Undefined while somebody is still to be picked. */
export function grantsFor({ full, preview }: Choices): Grant[] | undefined {
  const [readers, previewers] = [full, preview].map(({ level, people }) => FIXED[level] ?? people);
  if (!readers) return undefined;
  const allow: Grant = { kind: 'allow', people: readers };
  if (preview.level === 'hidden' || full.level === 'public') return [allow];
  return previewers && [allow, { kind: 'preview', people: previewers }];
}
