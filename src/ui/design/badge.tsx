import type { ComponentChildren } from 'preact';
import type { Verdict } from '../../plan/exposure.ts';
import { t } from '../i18n.ts';
import { Icon, type IconName } from './icon.tsx';

export type Tone = 'neutral' | 'good' | 'warn' | 'bad' | 'info';

export const TONE_ICONS: Record<Tone, IconName> = {
  neutral: 'info',
  good: 'check_circle',
  warn: 'alert',
  bad: 'alert',
  info: 'info',
};

/** Each verdict has a shape of its own, so that colour is never the only sign. */
export const VERDICT_LOOKS: Record<Verdict, { tone: Tone; icon: IconName }> = {
  exposed: { tone: 'bad', icon: 'alert' },
  unknown: { tone: 'info', icon: 'question' },
  not_covered: { tone: 'neutral', icon: 'minus_circle' },
  qualified: { tone: 'warn', icon: 'info' },
  safe: { tone: 'good', icon: 'check' },
};

interface BadgeProps {
  tone?: Tone;
  icon?: IconName;
  children: ComponentChildren;
}

export function Badge({ tone = 'neutral', icon, children }: BadgeProps) {
  return (
    <span class={`badge tone-${tone}`}>
      {icon && <Icon name={icon} />}
      {children}
    </span>
  );
}

export function VerdictMark({ verdict }: { verdict: Verdict }) {
  return <Badge {...VERDICT_LOOKS[verdict]}>{t(`verdict_${verdict}`)}</Badge>;
}
