import type { Default, Rule } from '../../policy/index.ts';
import { Icon, type IconName, type Tone } from '../design/index.ts';
import { t } from '../i18n.ts';
import { atomsOf, distinct } from './model/expression-edits.ts';
import type { Outline } from './model/outline.ts';
import { categoryLabel, isClosed } from './wording/names.ts';
import { headingOf, sentenceOf } from './wording/sentence.ts';
import { spelledOutAs } from './wording/things.ts';

type Kind = (Rule | Default)['kind'];

interface Looks {
  tone: Tone;
  icon: IconName;
}

export const KIND_LOOKS: Record<Kind, Looks> = {
  allow: { tone: 'good', icon: 'check' },
  preview: { tone: 'info', icon: 'eye' },
  deny: { tone: 'bad', icon: 'close' },
  default: { tone: 'good', icon: 'check' },
};

/** A tick beside "Nobody may…" would say the opposite of the sentence. */
export function looksOf(rule: Rule | Default, outline: Outline): Looks {
  const isLocked = rule.kind !== 'deny' && isClosed(rule.people, outline);
  return isLocked ? { tone: 'neutral', icon: 'lock' } : KIND_LOOKS[rule.kind];
}

export function Mark({ tone, icon }: Looks) {
  return (
    <span class={`rules-mark tone-${tone}`}>
      <Icon name={icon} />
    </span>
  );
}

interface SentenceProps {
  rule: Rule | Default;
  outline: Outline;
}

/** For each category of things: its name where the sentence spells it out, else its content. */
function Contents({ rule, outline }: SentenceProps) {
  if (rule.kind === 'default') return null;
  const lines = distinct(atomsOf(rule.things)).flatMap((atom) => {
    const category = outline.categoryOf(atom)?.statement;
    if (!category) return [];
    const name = t('rules_category_named', { name: categoryLabel(category.name) });
    return spelledOutAs(atom, outline)
      ? name
      : `${name}: ${headingOf(category.expr, 'things', outline)}`;
  });
  return lines.length > 0 ? <p class="small muted">{lines.join(' · ')}</p> : null;
}

export function Sentence({ rule, outline }: SentenceProps) {
  return (
    <div>
      <p class="rules-sentence" data-testid="sentence">
        {sentenceOf(rule, outline).map(({ text, side }, index) =>
          side ? (
            <strong key={index} class={`rules-${side}`}>
              {text}
            </strong>
          ) : (
            text
          ),
        )}
      </p>
      <Contents rule={rule} outline={outline} />
    </div>
  );
}
