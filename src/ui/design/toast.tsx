import { signal } from '@preact/signals';
import { t } from '../i18n.ts';
import { TONE_ICONS, type Tone } from './badge.tsx';
import { IconButton } from './button.tsx';
import { Icon } from './icon.tsx';

const SHOWN_MS = 7000;

const shown = signal<{ text: string; tone: Tone }[]>([]);

function dismiss(text: string): void {
  shown.value = shown.value.filter((each) => each.text !== text);
}

/** Says something briefly, to screen readers too. Good news gives way, and bad news stays until it is dismissed. */
export function toast(text: string, tone: Tone = 'good'): void {
  const kept = shown.value.filter((each) => each.tone !== 'good' && each.text !== text);
  shown.value = [...kept.slice(-2), { text, tone }];
  if (tone !== 'bad') setTimeout(() => dismiss(text), SHOWN_MS);
}

/** The live region. Each document has one. */
export function Toasts() {
  return (
    <div class="toasts" role="status" aria-atomic="false" data-testid="toasts">
      {shown.value.map(({ text, tone }) => (
        <div key={text} class={`toast tone-${tone}`}>
          <Icon name={TONE_ICONS[tone]} />
          <span>{text}</span>
          <IconButton icon="close" label={t('ui_close')} onClick={() => dismiss(text)} />
        </div>
      ))}
    </div>
  );
}
