import type { ComponentChildren } from 'preact';
import { useState } from 'preact/hooks';
import { Button, Dialog, Notice } from '../design/index.ts';
import { t } from '../i18n.ts';
import { errorText } from '../labels.ts';

interface Props {
  title: string;
  confirm: string;
  danger?: boolean;
  onSubmit(): Promise<unknown>;
  onClose(): void;
  children: ComponentChildren;
}

/** A dialog that does one piece of work, and stays open to say why if that fails. */
export function FormDialog({ title, confirm, danger, onSubmit, onClose, children }: Props) {
  const [busy, setBusy] = useState(false);
  const [failure, setFailure] = useState<unknown>();

  function submit(event: Event): void {
    event.preventDefault();
    if (busy) return;
    setBusy(true);
    setFailure(undefined);
    onSubmit()
      .catch(setFailure)
      .finally(() => setBusy(false));
  }

  return (
    <Dialog title={title} onClose={onClose} data-testid="settings-dialog">
      <form class="stack" onSubmit={submit}>
        {children}
        {failure !== undefined && (
          <Notice tone="bad" role="alert" data-testid="failure">
            {errorText(failure)}
          </Notice>
        )}
        <div class="row tight dialog-actions">
          <Button onClick={onClose}>{t('ui_cancel')}</Button>
          <Button
            type="submit"
            variant={danger ? 'danger' : 'primary'}
            busy={busy}
            data-testid="confirm"
          >
            {confirm}
          </Button>
        </div>
      </form>
    </Dialog>
  );
}
