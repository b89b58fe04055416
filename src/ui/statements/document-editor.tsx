import { useState } from 'preact/hooks';
import { decodeText } from '../../policy/index.ts';
import type { RuleDocument } from '../../profile/apps/records.ts';
import { perform } from '../apps/use-task.ts';
import { Button, Card, FileButton, Notice, TextField, toast } from '../design/index.ts';
import { useAction } from '../hooks.ts';
import { t } from '../i18n.ts';
import { store } from '../state.ts';
import { CodeField } from './code-field.tsx';
import { faultText } from './notes.tsx';

const MAX_FILE_BYTES = 2 ** 21;

function put(document: RuleDocument): Promise<unknown> {
  return store.write(['ruleDocuments'], (writing) =>
    writing.objectStore('ruleDocuments').put(document),
  );
}

interface Props {
  /** None for a new one. */
  document?: RuleDocument;
  onClose(): void;
}

export function DocumentEditor({ document, onClose }: Props) {
  const [name, setName] = useState(document?.name ?? '');
  const [text, setText] = useState(document?.draft ?? document?.text ?? '');
  const [fault, setFault] = useState<string>();

  const load = useAction(async ([file]: File[]) => {
    if (file!.size > MAX_FILE_BYTES) throw new Error(t('statements_policy_too_large'));
    setText(decodeText(await file!.arrayBuffer()));
    setName(name || file!.name);
    setFault(undefined);
  });

  const save = useAction(async () => {
    setFault(undefined);
    const refusal = await perform('checkDocument', { text }).then(
      ({ rules }) => (rules === 0 ? t('documents_no_rules') : undefined),
      faultText,
    );
    if (refusal) {
      if (document) await put({ ...document, draft: text });
      return setFault(refusal);
    }
    const id = document?.id ?? crypto.randomUUID();
    await put({ id, name: name.trim() || t('documents_unnamed'), text, at: Date.now() });
    toast(t('documents_saved'));
    onClose();
  });

  const discard = useAction(async () => {
    if (document?.draft !== undefined) await put({ ...document, draft: undefined });
    onClose();
  });

  return (
    <Card title={document?.name ?? t('documents_new')} data-testid="document-editor">
      <TextField label={t('documents_name')} value={name} onChange={setName} autofocus />
      <CodeField
        label={t('documents_text')}
        hint={t('documents_hint')}
        value={text}
        isInvalid={!!fault}
        onChange={setText}
        onSubmit={save.run}
        data-testid="document-text"
      />
      {fault && (
        <Notice
          tone="bad"
          role="alert"
          title={t(document ? 'documents_refused_kept' : 'documents_refused')}
          data-testid="document-fault"
        >
          <span class="apps-value">{fault}</span>
        </Notice>
      )}
      <div class="row spread">
        <FileButton onFiles={load.run} busy={load.busy} data-testid="document-file">
          {t('documents_load')}
        </FileButton>
        <div class="row tight">
          <Button onClick={discard.run} data-testid="discard-document">
            {t('documents_discard')}
          </Button>
          <Button variant="primary" busy={save.busy} onClick={save.run} data-testid="save-document">
            {t('documents_save')}
          </Button>
        </div>
      </div>
    </Card>
  );
}
