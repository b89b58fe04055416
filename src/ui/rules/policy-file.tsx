import { useState } from 'preact/hooks';
import { compile, decodeText, fromTurtle, isTurtle } from '../../policy/index.ts';
import { PolicyError, toTurtle, type Policy } from '../../policy/index.ts';
import { Button, Dialog, download, FileButton, Notice, toast } from '../design/index.ts';
import { useAction } from '../hooks.ts';
import { t } from '../i18n.ts';
import { errorText } from '../labels.ts';
import type { Draft } from './draft.ts';
import { faultText } from './text/text-view.tsx';

/** Above what either form may hold, so that a film is refused before it is read into memory. */
const MAX_FILE_BYTES = 64 * 2 ** 20;

async function readPolicy(file: File): Promise<Policy> {
  if (file.size > MAX_FILE_BYTES) throw new Error(t('policy_too_large'));
  const text = decodeText(await file.arrayBuffer());
  const policy = isTurtle(text) ? await fromTurtle(text) : compile(text);
  if (!policy.lines.some((line) => line.statement)) throw new Error(t('rules_file_empty'));
  return policy;
}

/** Import and export. An imported file becomes the draft, so its effects show before it counts. */
export function PolicyFile({ draft }: { draft: Draft }) {
  const [isOpen, setOpen] = useState(false);
  const [fault, setFault] = useState<string>();
  const checked = draft.checked.value;

  const load = useAction(async ([file]: File[]) => {
    try {
      draft.set(String(await readPolicy(file!)));
      close();
      toast(t('rules_imported', { file: file!.name }), 'info');
    } catch (error) {
      const reason = error instanceof PolicyError ? faultText(error) : errorText(error);
      setFault(t('rules_import_failed', { file: file!.name, reason }));
    }
  });
  const exchange = useAction(async () =>
    download('hedgerow-rules.ttl', await toTurtle(compile(draft.text.peek())), 'text/turtle'),
  );

  function close(): void {
    setOpen(false);
    setFault(undefined);
  }

  return (
    <>
      <Button icon="file" onClick={() => setOpen(true)} data-testid="policy-file">
        {t('rules_file')}
      </Button>
      {isOpen && (
        <Dialog title={t('rules_file')} onClose={close} data-testid="file-dialog">
          <h3>{t('rules_export')}</h3>
          <p class="muted">
            {t(draft.isChanged.value ? 'rules_export_draft' : 'rules_export_text')}
          </p>
          <div class="row tight">
            <Button
              icon="download"
              onClick={() =>
                download('hedgerow-rules.hedge', draft.text.peek(), 'application/octet-stream')
              }
              data-testid="export-hedge"
            >
              {t('rules_export_hedge')}
            </Button>
            <Button
              icon="download"
              disabled={checked instanceof PolicyError}
              busy={exchange.busy}
              onClick={exchange.run}
              data-testid="export-turtle"
            >
              {t('rules_export_turtle')}
            </Button>
          </div>
          <h3>{t('rules_import')}</h3>
          <p class="muted">{t('rules_import_text')}</p>
          <div class="row">
            <FileButton
              accept=".hedge,.ttl,.txt"
              busy={load.busy}
              onFiles={load.run}
              data-testid="import-policy"
            >
              {t('rules_import_choose')}
            </FileButton>
          </div>
          {fault && (
            <Notice tone="bad" role="alert" data-testid="import-error">
              {fault}
            </Notice>
          )}
        </Dialog>
      )}
    </>
  );
}
