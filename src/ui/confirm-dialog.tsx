import type { ComponentChildren } from 'preact';
import { Button, Dialog } from './design/index.ts';
import { useAction } from './hooks.ts';
import { t } from './i18n.ts';

interface Props {
  title: string;
  /** The button's text. */
  confirm: string;
  /** The button's test id. */
  confirmId: string;
  danger?: boolean;
  wide?: boolean;
  onConfirm(): Promise<unknown>;
  onClose(): void;
  children: ComponentChildren;
}

/** Says what will happen, and does it on a click. */
export function ConfirmDialog({ confirm, confirmId, danger, onConfirm, ...dialog }: Props) {
  const { busy, run } = useAction(onConfirm);
  const variant = danger ? 'danger' : 'primary';
  return (
    <Dialog
      {...dialog}
      actions={
        <>
          <Button onClick={dialog.onClose}>{t('ui_cancel')}</Button>
          <Button variant={variant} busy={busy} onClick={run} data-testid={confirmId}>
            {confirm}
          </Button>
        </>
      }
    />
  );
}
