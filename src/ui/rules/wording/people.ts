/** People expressions as the subject of a sentence. */
import { normalize, type Expr } from '../../../policy/index.ts';
import { formatNumber, has, t } from '../../i18n.ts';
import { relationLabel, siteName } from '../../labels.ts';
import { groupOf, isAtom, keyOf, partsOf, type Atom } from '../model/expression-edits.ts';
import type { Outline } from '../model/outline.ts';
import type { Stranger } from '../model/strangers.ts';
import { bracketed, categoryLabel, listOf, namesOfFacts, unclosed } from './names.ts';

function percent(level: number): string {
  return formatNumber(level * 100);
}

/** A tie to the user, by what follows the site in its fact: `follower`, `list:Family`. */
function tiePhrase(segments: string[]): string {
  const [first = '', ...title] = segments;
  const kind = normalize(first);
  if (title.length === 0 && has(`relation_${kind}`)) return relationLabel(kind);
  return title.length > 0 && has(`rules_tie_${kind}`)
    ? t(`rules_tie_${kind}`, { name: title.join(':') })
    : t('rules_tie', { name: segments.join(' ') });
}

function factPhrase(fact: string): string {
  const [first = '', ...rest] = fact.split(':');
  const head = normalize(first);
  const contact = namesOfFacts.value.get(normalize(fact));
  if (contact) return t('rules_your_contact', { name: contact });
  if (has(`rules_who_${head}`)) return t(`rules_who_${head}`, { name: rest.join(':') });
  const who = tiePhrase(rest);
  if (head === 'here') return who;
  return head === 'any'
    ? t('rules_on_any_site', { who })
    : t('rules_on_site', { who, site: siteName(head) });
}

/** One fact, built-in name or trust test, as a plural: "your followers on Bluesky". */
export function peopleLeaf(atom: Atom): string {
  if (atom.kind === 'trust') return t('rules_trusted', { percent: percent(atom.atLeast) });
  return atom.kind === 'fact' ? factPhrase(atom.fact) : t(`rules_people_${keyOf(atom)}`);
}

export function peoplePhrase(expr: Expr, outline: Outline): string {
  const part = (operand: Expr): string => bracketed(operand, peoplePhrase(operand, outline));
  if (isAtom(expr)) {
    const category = outline.categoryOf(expr);
    if (category) return t('rules_people_in', { name: categoryLabel(category.statement.name) });
    const phrase = peopleLeaf(expr);
    return phrase.includes(', ') ? `${phrase},` : phrase;
  }
  if (expr.kind === 'or') return listOf(expr.operands.map(part), 'and');

  const operands = expr.kind === 'and' ? expr.operands : [expr];
  const [head, ...conditions] = operands.filter((operand) => operand.kind !== 'not');
  const exceptions = operands.flatMap((each) => (each.kind === 'not' ? partsOf(each) : []));
  // What follows a list holds for all of it, so a list needs no brackets here.
  const subject = head?.kind === 'or' ? peoplePhrase(head, outline) : head && part(head);
  let phrase = subject ?? t('rules_people_everyone');
  if (conditions.length > 0) {
    const tests = conditions.map((condition) => conditionPhrase(condition, outline));
    phrase = t('rules_people_if', { who: unclosed(phrase), tests: unclosed(listOf(tests, 'and')) });
  }
  if (exceptions.length > 0) {
    const others = exceptions.flatMap((each) => (each.kind === 'or' ? each.operands : each));
    phrase = t('rules_people_except', {
      who: unclosed(phrase),
      others: unclosed(listOf(others.map(part), 'and')),
    });
  }
  return phrase;
}

function conditionPhrase(expr: Expr, outline: Outline): string {
  if (expr.kind === 'trust') return t('rules_if_trusted', { percent: percent(expr.atLeast) });
  const category = outline.categoryOf(expr);
  if (category) return t('rules_if_in', { name: categoryLabel(category.statement.name) });
  if (expr.kind !== 'or') {
    return t('rules_if_among', { who: bracketed(expr, peoplePhrase(expr, outline)) });
  }
  const tests = expr.operands.map((operand) => conditionPhrase(operand, outline));
  return bracketed(expr, listOf(tests, 'or'));
}

export function strangerPhrase(stranger: Stranger, outline: Outline): string {
  if (typeof stranger === 'string') return t(`rules_stranger_${stranger}`);
  return unclosed(peoplePhrase(groupOf('and', stranger.joins), outline));
}
