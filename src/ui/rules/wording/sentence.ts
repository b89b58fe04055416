/** Statements as sentences. */
import type { Default, Expr, Rule, Statement } from '../../../policy/index.ts';
import { capitalize, formatDate, has, t } from '../../i18n.ts';
import type { Atom, Side } from '../model/expression-edits.ts';
import type { Outline } from '../model/outline.ts';
import { builtInName, categoryLabel, unclosed } from './names.ts';
import { peopleLeaf, peoplePhrase } from './people.ts';
import { abilityPhrase, thingsHeading, thingsLeaf } from './things.ts';

/** A stretch of a sentence. Those that name the people or the things stand out. */
export interface Stretch {
  text: string;
  side?: Side;
}

/** With a capital, also behind an opening bracket. */
function opening(phrase: string): string {
  return phrase.replace(/[^(]/, capitalize);
}

function dayLabel(day: string): string {
  return formatDate(new Date(`${day}T00:00`));
}

function timePhrase({ from, until, during }: Rule): string {
  const days = [from && 'from', until && 'until'].filter(Boolean).join('_');
  const phrases = [
    days &&
      t(`rules_time_${days}`, { from: dayLabel(from ?? until!), until: dayLabel(until ?? from!) }),
    during && t('rules_time_during', during),
  ];
  return phrases.flatMap((phrase) => (phrase ? `, ${phrase}` : [])).join('');
}

export function sentenceOf(rule: Rule | Default, outline: Outline): Stretch[] {
  const kind = rule.kind === 'default' ? 'allow' : rule.kind;
  // Nobody, everyone and the user may need a verb of their own.
  const subject = builtInName(rule.people, outline);
  const key = [`rules_says_${kind}_${subject}`, `rules_says_${kind}`].find(has)!;
  const mood = kind === 'deny' || subject === 'nobody' ? 'any' : 'all';
  const values: Record<string, Stretch> = {
    people: { side: 'people', text: peoplePhrase(rule.people, outline) },
    things: {
      side: 'things',
      text:
        rule.kind === 'default'
          ? t(`rules_rest_${mood}`)
          : abilityPhrase(rule.things, mood, outline),
    },
    time: { text: rule.kind === 'default' ? '' : timePhrase(rule) },
  };
  // A message may word the people itself, in square brackets.
  const stretches = t(key)
    .split(/(\{\w+\}|\[.*?\])/)
    .map((piece): Stretch => {
      if (piece.startsWith('[')) return { side: 'people', text: piece.slice(1, -1) };
      return piece.startsWith('{') ? values[piece.slice(1, -1)]! : { text: piece };
    })
    .filter(({ text }) => text !== '');
  return stretches.with(0, { ...stretches[0], text: opening(stretches[0]!.text) });
}

/** An expression on its own line: "Your followers on Bluesky", "Pictures tagged #eswc". */
export function headingOf(expr: Expr, side: Side, outline: Outline): string {
  return opening(
    side === 'people' ? unclosed(peoplePhrase(expr, outline)) : thingsHeading(expr, outline),
  );
}

/** The shortest label of an atom, for a chip or a node. */
export function atomLabel(atom: Atom, side: Side, outline: Outline): string {
  const category = outline.categoryOf(atom);
  if (category) return categoryLabel(category.statement.name);
  return capitalize(side === 'people' ? peopleLeaf(atom) : thingsLeaf(atom));
}

/** A statement as plain text, to refer to it from elsewhere. */
export function statementText(statement: Statement, outline: Outline): string {
  if ('name' in statement) return t('rules_the_category', { name: categoryLabel(statement.name) });
  return sentenceOf(statement, outline)
    .map(({ text }) => text)
    .join('');
}
