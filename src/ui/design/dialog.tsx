import type { ComponentChildren } from 'preact';
import { useId, useLayoutEffect, useRef } from 'preact/hooks';
import { t } from '../i18n.ts';
import { IconButton } from './button.tsx';

interface DialogProps {
  title: string;
  onClose(): unknown;
  actions?: ComponentChildren;
  wide?: boolean;
  children: ComponentChildren;
  'data-testid'?: string;
}

/** Open for as long as it is rendered. The browser traps the focus, and gives it back after. */
export function Dialog({ title, onClose, actions, wide, children, ...rest }: DialogProps) {
  const ref = useRef<HTMLDialogElement>(null);
  const id = useId();
  useLayoutEffect(() => {
    const dialog = ref.current;
    dialog?.showModal();
    return () => dialog?.close();
  }, []);
  return (
    <dialog
      ref={ref}
      class={wide ? 'dialog wide' : 'dialog'}
      aria-labelledby={id}
      onCancel={(event) => event.target === ref.current && onClose()}
      {...rest}
    >
      <div class="stack">
        <header class="row spread">
          <h2 id={id}>{title}</h2>
          <IconButton
            icon="close"
            label={t('ui_close')}
            onClick={onClose}
            data-testid="dialog-close"
          />
        </header>
        {children}
        {actions && <div class="row tight dialog-actions">{actions}</div>}
      </div>
    </dialog>
  );
}
