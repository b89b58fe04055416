import type { ComponentChildren } from 'preact';
import { t } from '../i18n.ts';
import type { Tone } from './badge.tsx';
import { Icon, type IconName } from './icon.tsx';

interface EmptyProps {
  title: string;
  icon?: IconName;
  tone?: Tone;
  /** What to do next. */
  actions?: ComponentChildren;
  children?: ComponentChildren;
  'data-testid'?: string;
}

export function Empty({
  title,
  icon = 'info',
  tone = 'neutral',
  actions,
  children,
  ...rest
}: EmptyProps) {
  return (
    <div class={`empty stack tone-${tone}`} {...rest}>
      <Icon name={icon} />
      <h2>{title}</h2>
      {children && <p class="muted">{children}</p>}
      {actions && <div class="row tight">{actions}</div>}
    </div>
  );
}

export function ErrorState(props: EmptyProps) {
  return (
    <div role="alert">
      <Empty icon="alert" tone="bad" {...props} />
    </div>
  );
}

export function Loading() {
  return (
    <div class="empty stack muted" role="status">
      <span class="spinner" />
      {t('ui_loading')}
    </div>
  );
}
