import type { Default, Rule } from '../../policy/index.ts';
import { Icon, type IconName, type Tone } from '../design/index.ts';
import type { Outline } from './model/outline.ts';
import { sentenceOf } from './wording/sentence.ts';

type Kind = (Rule | Default)['kind'];

export const KIND_LOOKS: Record<Kind, { tone: Tone; icon: IconName }> = {
  allow: { tone: 'good', icon: 'check' },
  preview: { tone: 'info', icon: 'eye' },
  deny: { tone: 'bad', icon: 'close' },
  default: { tone: 'neutral', icon: 'shield' },
};

export function Mark({ tone, icon }: { tone: Tone; icon: IconName }) {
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
