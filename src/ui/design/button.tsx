import type { ComponentChildren } from 'preact';
import { useRef } from 'preact/hooks';
import { Icon, type IconName } from './icon.tsx';

interface Look {
  /** One `primary` to a screen: the obvious next step. */
  variant?: 'primary' | 'secondary' | 'quiet' | 'danger';
  icon?: IconName;
  small?: boolean;
  children?: ComponentChildren;
  'aria-label'?: string;
  'data-testid'?: string;
}

interface ButtonProps extends Look {
  type?: 'button' | 'submit';
  disabled?: boolean;
  /** Shows a spinner and ignores clicks, but keeps the keyboard's focus. */
  busy?: boolean;
  onClick?(event: MouseEvent): unknown;
  'aria-expanded'?: boolean;
  'aria-pressed'?: boolean;
}

function classOf(variant: Look['variant'] = 'secondary', small = false): string {
  return `button button-${variant}${small ? ' small' : ''}`;
}

export function Button({ variant, icon, small, busy, onClick, children, ...rest }: ButtonProps) {
  return (
    <button
      type="button"
      class={classOf(variant, small)}
      aria-disabled={busy || undefined}
      onClick={(event) => (busy ? event.preventDefault() : onClick?.(event))}
      {...rest}
    >
      {busy ? <span class="spinner" /> : icon && <Icon name={icon} />}
      {children}
    </button>
  );
}

export function IconButton({
  icon,
  label,
  ...rest
}: Omit<ButtonProps, 'variant' | 'small' | 'busy' | 'children'> & {
  icon: IconName;
  label: string;
}) {
  return (
    <button
      type="button"
      class="button button-quiet icon-only"
      aria-label={label}
      title={label}
      {...rest}
    >
      <Icon name={icon} />
    </button>
  );
}

/** A link that looks like a button. Anything but a route opens in a new tab. */
export function LinkButton({
  variant,
  icon,
  small,
  href,
  children,
  ...rest
}: Look & { href: string; onClick?(): unknown }) {
  const target = href.startsWith('#') ? undefined : '_blank';
  return (
    <a class={classOf(variant, small)} href={href} target={target} rel="noreferrer" {...rest}>
      {icon && <Icon name={icon} />}
      {children}
    </a>
  );
}

interface FileButtonProps extends Look {
  accept?: string;
  multiple?: boolean;
  busy?: boolean;
  onFiles(files: File[]): unknown;
}

/** Its test id goes on the hidden input, which is what a test uploads to. */
export function FileButton({
  accept,
  multiple,
  onFiles,
  'data-testid': testId,
  ...look
}: FileButtonProps) {
  const input = useRef<HTMLInputElement>(null);
  return (
    <>
      <Button icon="upload" {...look} onClick={() => input.current?.click()} />
      <input
        ref={input}
        type="file"
        hidden
        accept={accept}
        multiple={multiple}
        data-testid={testId}
        onChange={({ currentTarget }) => {
          const files = [...(currentTarget.files ?? [])];
          currentTarget.value = ''; // So that the same file can be chosen again.
          if (files.length > 0) onFiles(files);
        }}
      />
    </>
  );
}
