import type { ComponentChildren } from 'preact';
import { useEffect, useRef } from 'preact/hooks';
import { TONE_ICONS, type Tone } from './badge.tsx';
import { Icon, type IconName } from './icon.tsx';

interface Frame {
  title?: string;
  lead?: ComponentChildren;
  actions?: ComponentChildren;
  children?: ComponentChildren;
  'data-testid'?: string;
}

/** A whole screen. It names the tab and takes the focus, as a newly loaded page would. */
export function Page({ title, lead, actions, children, ...rest }: Frame & { title: string }) {
  const heading = useRef<HTMLHeadingElement>(null);
  useEffect(() => {
    document.title = `${title} · Hedgerow`;
    if (document.activeElement?.matches('body, nav a'))
      heading.current?.focus({ preventScroll: true });
  }, [title]);
  return (
    <div class="stack loose" {...rest}>
      <header class="row spread">
        <div class="stack tight grow">
          <h1 ref={heading} tabIndex={-1}>
            {title}
          </h1>
          {lead && <p class="page-lead">{lead}</p>}
        </div>
        {actions && <div class="row tight">{actions}</div>}
      </header>
      {children}
    </div>
  );
}

export function Card({ title, lead, actions, children, ...rest }: Frame) {
  return (
    <section class="card stack" {...rest}>
      {title && (
        <header class="row spread">
          <div class="stack tight grow">
            <h2>{title}</h2>
            {lead && <p class="muted">{lead}</p>}
          </div>
          {actions && <div class="row tight">{actions}</div>}
        </header>
      )}
      {children}
    </section>
  );
}

interface NoticeProps extends Omit<Frame, 'lead'> {
  tone?: Tone;
  icon?: IconName;
  /** For one that appears in answer to something the user did. */
  role?: 'alert' | 'status';
}

export function Notice({ tone = 'info', icon, title, actions, children, ...rest }: NoticeProps) {
  return (
    <div class={`notice tone-${tone}`} {...rest}>
      <Icon name={icon ?? TONE_ICONS[tone]} />
      <div class="row">
        <div class="stack tight grow">
          {title && <strong>{title}</strong>}
          {children && <div>{children}</div>}
        </div>
        {actions && <div class="row tight notice-actions">{actions}</div>}
      </div>
    </div>
  );
}
