import type { Default, Rule } from '../../policy/index.ts';
import { Icon, type IconName, type Tone } from '../design/index.ts';
import type { Outline } from './model/outline.ts';
import { builtInName } from './wording/names.ts';
import { sentenceOf } from './wording/sentence.ts';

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
  const isClosed = ['nobody', 'me'].includes(builtInName(rule.people, outline) ?? '');
  return isClosed && rule.kind !== 'deny'
    ? { tone: 'neutral', icon: 'lock' }
    : KIND_LOOKS[rule.kind];
}

export function Mark({ tone, icon }: Looks) {
  return (
    <span class={`rules-mark tone-${tone}`}>
      <Icon name={icon} />
    </span>
  );
}

export function Sentence({ rule, outline }: { rule: Rule | Default; outline: Outline }) {
  return (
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
  );
}
