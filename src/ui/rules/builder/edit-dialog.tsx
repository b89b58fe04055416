import type { ComponentChildren } from 'preact';
import { useLayoutEffect, useMemo, useRef, useState } from 'preact/hooks';
import { PolicyError } from '../../../policy/index.ts';
import { Button, Dialog, Notice } from '../../design/index.ts';
import { t } from '../../i18n.ts';
import { errorText } from '../../labels.ts';
import { Effects } from '../changes/effects.tsx';
import { check, type Compiled } from '../draft.ts';

export interface EditorProps {
  compiled: Compiled;
  /** Takes the whole policy's new text. */
  onDone(text: string): void;
  onClose(): void;
}

interface EditDialogProps extends EditorProps {
  title: string;
  /** The policy with this edit. Absent while the form is not complete. */
  text: string | undefined;
  onIncomplete(): void;
  children: ComponentChildren;
}

const AT_FAULT = '[aria-invalid="true"], .rules-field:has(.field-error) .rules-adders button';

/** The frame of an edit: its form, what it would change, and the way to take it or leave it. */
export function EditDialog(props: EditDialogProps) {
  const { compiled, text, onClose } = props;
  const result = useMemo(() => (text === undefined ? undefined : check(text)), [text]);

  const form = useRef<HTMLFormElement>(null);
  const [refusals, setRefusals] = useState(0);
  useLayoutEffect(() => form.current?.querySelector<HTMLElement>(AT_FAULT)?.focus(), [refusals]);

  function submit(event: Event): void {
    event.preventDefault();
    if (text === undefined) {
      props.onIncomplete();
      setRefusals(refusals + 1);
    } else if (!(result instanceof PolicyError)) props.onDone(text);
  }

  return (
    <Dialog title={props.title} onClose={onClose} wide data-testid="edit-dialog">
      <form ref={form} class="stack rules-form" onSubmit={submit}>
        {props.children}
        {result instanceof PolicyError ? (
          <Notice tone="bad" role="alert">
            {errorText(result)}
          </Notice>
        ) : (
          result &&
          text !== String(compiled.policy) && (
            <section class="stack rules-dialog-effects" aria-label={t('rules_edit_effects')}>
              <h3>{t('rules_edit_effects')}</h3>
              <Effects before={compiled.policy} after={result} />
            </section>
          )
        )}
        <div class="row tight dialog-actions rules-form-actions">
          <Button onClick={onClose}>{t('ui_cancel')}</Button>
          <Button type="submit" variant="primary" data-testid="edit-done">
            {t('rules_done')}
          </Button>
        </div>
      </form>
    </Dialog>
  );
}
