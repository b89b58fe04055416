/** The user's statement rules. A text that is not understood never replaces one that was. */
import { useState } from 'preact/hooks';
import type { RuleDocument } from '../../profile/apps/records.ts';
import { useTask } from '../apps/use-task.ts';
import { Badge, Button, Card, Disclosure, Notice } from '../design/index.ts';
import { useStored } from '../hooks.ts';
import { formatDateTime, t } from '../i18n.ts';
import { FormDialog } from '../settings/form-dialog.tsx';
import { store } from '../state.ts';
import { DocumentEditor } from './document-editor.tsx';
import { faultText, Notes } from './notes.tsx';
import { PpoExport } from './ppo-export.tsx';
import './statements.css';

function DocumentCard({ document }: { document: RuleDocument }) {
  const { id, name, text, draft, at } = document;
  const [state, setState] = useState<'editing' | 'deleting'>();
  const { result, error } = useTask('checkDocument', { text });
  const close = () => setState(undefined);
  const remove = () =>
    store.write(['ruleDocuments'], (writing) => writing.objectStore('ruleDocuments').delete(id));
  if (state === 'editing') return <DocumentEditor document={document} onClose={close} />;
  return (
    <Card
      title={name}
      lead={t('documents_since', { time: formatDateTime(at) })}
      actions={
        <>
          <Button small icon="edit" onClick={() => setState('editing')} data-testid="edit-document">
            {t('documents_edit')}
          </Button>
          <Button
            small
            variant="danger"
            onClick={() => setState('deleting')}
            data-testid="delete-document"
          >
            {t('documents_delete')}
          </Button>
        </>
      }
      data-testid="document"
    >
      {result && (
        <div class="row tight">
          <Badge tone="good" icon="check">
            {t('documents_in_force', { count: result.rules })}
          </Badge>
          <Badge>{t(`documents_notation_${result.notation?.replace('-', '_')}`)}</Badge>
        </div>
      )}
      {!!error && (
        <Notice tone="bad" title={t('documents_broken')}>
          {faultText(error)}
        </Notice>
      )}
      {!!result?.warnings.length && (
        <Notice tone="warn">
          <Notes notes={result.warnings} />
        </Notice>
      )}
      {draft !== undefined && <Notice tone="warn">{t('documents_draft')}</Notice>}
      <Disclosure summary={t('documents_show')}>
        <pre class="apps-code">{text}</pre>
      </Disclosure>
      {state === 'deleting' && (
        <FormDialog
          danger
          title={t('documents_delete_title', { name })}
          confirm={t('documents_delete')}
          onSubmit={remove}
          onClose={close}
        >
          <p>{t('documents_delete_text')}</p>
        </FormDialog>
      )}
    </Card>
  );
}

export function DocumentsTab() {
  const documents = useStored(['ruleDocuments'], ({ database }) =>
    database.getAll('ruleDocuments'),
  );
  const [isAdding, setAdding] = useState(false);
  return (
    <>
      <Notice tone="neutral">{t('documents_scope')}</Notice>
      {documents
        ?.toSorted((a, b) => a.name.localeCompare(b.name))
        .map((document) => (
          <DocumentCard key={document.id} document={document} />
        ))}
      {isAdding ? (
        <DocumentEditor onClose={() => setAdding(false)} />
      ) : (
        <Card
          title={t('documents_new')}
          lead={t('documents_new_lead')}
          actions={
            <Button
              variant="primary"
              icon="plus"
              onClick={() => setAdding(true)}
              data-testid="add-document"
            >
              {t('documents_add')}
            </Button>
          }
        />
      )}
      <PpoExport />
    </>
  );
}
