/** Things expressions, as a heading ("Pictures tagged #eswc") or as what people may do. */
import { normalize, printExpr, type Expr } from '../../../policy/index.ts';
import { CARD_SITE } from '../../../profile/card/things.ts';
import { has, t } from '../../i18n.ts';
import { siteName, thingLabel } from '../../labels.ts';
import { LIST_OF_ACCOUNTS } from '../../welcome/starters.ts';
import { atomsOf, isAtom, keyOf, partsOf, type Atom } from '../model/expression-edits.ts';
import type { Outline } from '../model/outline.ts';
import { bracketed, builtInName, categoryLabel, listOf, namesOfFacts } from './names.ts';

function fileName(id: string): string {
  const title = namesOfFacts.value.get(normalize(`file:${id}`));
  return title ? t('rules_the_file', { title }) : t('rules_file_gone', { id });
}

/** One of the profile's files, named as its picker does: by its kind, its id and its site. */
function profileFile(expr: Expr): string | undefined {
  const keys = (expr.kind === 'and' ? expr.operands : [expr]).map((part) =>
    isAtom(part) ? keyOf(part) : '',
  );
  const [only = '', ...others] = keys.filter(
    (key) => !['picture', 'video', `on:${CARD_SITE}`].includes(key),
  );
  return only.startsWith('file:') && others.length === 0
    ? fileName(only.slice('file:'.length))
    : undefined;
}

/** A fact only narrows things down: "on Bluesky", "tagged #eswc". */
function qualifier(fact: string): string {
  const [first = '', ...rest] = fact.split(':');
  const [head, name] = [normalize(first), rest.join(':')];
  if (head === 'on') return t('ui_fact_on', { name: siteName(normalize(name)) });
  if (head === 'tag') return t('ui_fact_tag', { name });
  if (head === 'file') return `(${fileName(name)})`;
  if (head === 'card' && has(`card_field_${name}`)) {
    return t('rules_the_field', { name: t(`card_field_${name}`) });
  }
  if (head !== 'under') return t('rules_marked', { name: [first, ...rest].join(' ') });
  if (rest.length > 1) return t('rules_under_posts', { details: qualifier(name) });
  const own = `rules_under_a_${normalize(name)}`;
  return has(own) ? t(own) : t('rules_under', { name: thingLabel(normalize(name)) });
}

function isQualifier(expr: Expr): boolean {
  return atomsOf(expr).every((atom) => atom.kind === 'fact');
}

function qualifierPhrase(expr: Expr): string {
  if (expr.kind === 'fact') return qualifier(expr.fact);
  const parts = partsOf(expr).map((part) => bracketed(part, qualifierPhrase(part)));
  if (expr.kind === 'not') return t('rules_not', { what: parts[0]! });
  return listOf(parts, expr.kind === 'or' ? 'or' : 'and');
}

/** Splits an expression into the things that it is about, and the words that narrow them down. */
function narrowed(expr: Expr, outline: Outline): { head: Expr | undefined; details: string } {
  const operands = expr.kind === 'and' ? expr.operands : [expr];
  const main = operands.findIndex((operand) => operand.kind !== 'not' && !isQualifier(operand));
  const others = operands.filter((_, index) => index !== main);
  const details = others.map((operand) => {
    if (operand.kind === 'not') {
      return isQualifier(operand)
        ? t('rules_but_not', { what: qualifierPhrase(operand.operand) })
        : t('rules_things_except', { what: thingsHeading(operand.operand, outline) });
    }
    return isQualifier(operand)
      ? bracketed(operand, qualifierPhrase(operand))
      : t('rules_things_only', { what: thingsHeading(operand, outline) });
  });
  return { head: operands[main], details: details.map((detail) => ` ${detail}`).join('') };
}

/** One fact or built-in name, as on a button. */
export function thingsLeaf(atom: Atom): string {
  return atom.kind === 'fact' ? qualifier(atom.fact) : thingLabel(keyOf(atom));
}

/** Two built-in things that have a name together: a profile and a picture are a profile picture. */
function pairOf(expr: Expr, outline: Outline): string | undefined {
  if (expr.kind !== 'and') return undefined;
  if (printExpr(expr) === LIST_OF_ACCOUNTS) return 'accounts';
  const names = expr.operands.map((operand) => builtInName(operand, outline));
  const pair = names.toSorted().join('_');
  return has(`rules_pair_${pair}`) ? pair : undefined;
}

export function thingsHeading(expr: Expr, outline: Outline): string {
  const file = profileFile(expr);
  if (file) return file;
  const pair = pairOf(expr, outline);
  if (pair) return t(`rules_pair_${pair}`);
  if (expr.kind === 'name') {
    const category = outline.categoryOf(expr);
    return category ? categoryLabel(category.statement.name) : thingsLeaf(expr);
  }
  if (expr.kind === 'or') {
    return expr.operands.map((operand) => thingsHeading(operand, outline)).join(', ');
  }
  const { head, details } = narrowed(expr, outline);
  if (!head) return thingLabel('everything') + details;
  const heading = thingsHeading(head, outline);
  return (isAtom(head) || pairOf(head, outline) ? heading : `(${heading})`) + details;
}

const MAX_SPELLED_OUT = 5;

/** A small category reads better by its content: "see your age" says more than "see Personal". */
export function spelledOutAs(expr: Expr, outline: Outline): Expr | undefined {
  const content = outline.categoryOf(expr)?.statement.expr;
  const atoms = content ? atomsOf(content) : [];
  const isSmall =
    atoms.length <= MAX_SPELLED_OUT && !atoms.some((atom) => outline.categoryOf(atom));
  return isSmall ? content : undefined;
}

/** What is seen shares one verb: "see your name and your age". What is done brings its own. */
type Clause = { seen: string } | { done: string };

/** In a refusal, "everything" becomes "anything" and "and" becomes "or". */
type Mood = 'all' | 'any';

function clausesOf(expr: Expr, outer: string, mood: Mood, outline: Outline): Clause[] {
  if (expr.kind === 'or') {
    return expr.operands.flatMap((operand) => clausesOf(operand, outer, mood, outline));
  }
  const file = profileFile(expr);
  if (file) return [{ seen: file + outer }];
  const pair = pairOf(expr, outline);
  if (pair) return [{ seen: t(`rules_see_${pair}`) + outer }];
  const spelledOut = spelledOutAs(expr, outline);
  if (spelledOut) return clausesOf(spelledOut, outer, mood, outline);
  if (expr.kind === 'name') return [nameClause(expr, outer, mood, outline)];
  const { head, details } = narrowed(expr, outline);
  return head
    ? clausesOf(head, details + outer, mood, outline)
    : [{ done: t(`rules_everything_${mood}`, { details: details + outer }) }];
}

function nameClause(atom: Atom, details: string, mood: Mood, outline: Outline): Clause {
  const category = outline.categoryOf(atom);
  if (category) {
    const params = { name: categoryLabel(category.statement.name), details };
    const names = outline.leavesOf(atom).filter((leaf) => leaf.kind === 'name');
    const isSeen = names.length > 0 && names.every((leaf) => has(`rules_see_${keyOf(leaf)}`));
    const isDone = names.length > 0 && names.every((leaf) => has(`rules_do_${keyOf(leaf)}`));
    if (isSeen) return { seen: t(`rules_category_seen_${mood}`, params) };
    return { done: t(`rules_category_${isDone ? 'done' : 'mixed'}_${mood}`, params) };
  }
  const name = keyOf(atom);
  if (name === 'everything') return { done: t(`rules_everything_${mood}`, { details }) };
  if (has(`rules_see_${name}`)) return { seen: t(`rules_see_${name}`) + details };
  const key = has(`rules_do_${name}`) ? `rules_do_${name}` : 'rules_use';
  return { done: t(key, { name: thingLabel(name), details }).trim() };
}

/** "see your pictures tagged #eswc and reply to you". */
export function abilityPhrase(expr: Expr, mood: Mood, outline: Outline): string {
  const type = mood === 'all' ? 'and' : 'or';
  const clauses = clausesOf(expr, '', mood, outline);
  const seen = clauses.flatMap((clause) => ('seen' in clause ? clause.seen : []));
  const done = clauses.flatMap((clause) => ('done' in clause ? clause.done : []));
  const seeing = seen.length > 0 ? [t('rules_seeing', { what: listOf(seen, type) })] : [];
  return listOf([...seeing, ...done], type);
}
