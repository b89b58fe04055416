import { useState } from 'preact/hooks';
import type { JournalEntry } from '../../store/records.ts';
import { undoValue } from '../../sync/journal.ts';
import { Button, Dialog, Notice, VirtualList } from '../design/index.ts';
import { t } from '../i18n.ts';
import { errorText, settingLabel, settingText, siteName } from '../labels.ts';
import { ask } from '../state.ts';
import { FromTo } from './entry-row.tsx';
import { siteOf } from './syncs.ts';
import { subjectOf } from './wording.ts';

interface Props {
  /** All of one account. */
  entries: JournalEntry[];
  onStarted(job: string | undefined): void;
  onClose(): void;
}

export function UndoDialog({ entries, onStarted, onClose }: Props) {
  const [busy, setBusy] = useState(false);
  const [failure, setFailure] = useState<unknown>();
  const site = siteOf(entries[0]!);
  const title = t('history_undo_title', { count: entries.length, site: siteName(site) });
  const lasting = new Set(
    entries.flatMap((entry) => (entry.irreversible ? entry.target.setting : [])),
  );

  function undo(): void {
    setBusy(true);
    ask('undo', { entries: entries.map(({ id }) => id) })
      .then(({ jobs }) => onStarted(jobs[0]), setFailure)
      .finally(() => setBusy(false));
  }

  const actions = (
    <>
      <Button onClick={onClose}>{t('ui_cancel')}</Button>
      <Button variant="primary" icon="undo" busy={busy} onClick={undo} data-testid="confirm-undo">
        {t('history_undo')}
      </Button>
    </>
  );
  return (
    <Dialog title={title} onClose={onClose} actions={actions} data-testid="undo-dialog">
      <VirtualList label={title} items={entries} itemKey={({ id }) => id} maxHeight="15rem">
        {(entry) => (
          <div class="list-row">
            <strong>{subjectOf(entry)}</strong>
            <FromTo entry={entry} from={entry.after} to={undoValue(entry)} />
          </div>
        )}
      </VirtualList>
      {lasting.size > 0 && (
        <Notice tone="warn" title={t('review_irreversible')} data-testid="irreversible">
          {[...lasting].map((setting) => (
            <p key={setting}>
              {settingLabel(site, setting)}:{' '}
              {settingText(site, setting, 'undo') ?? t('history_lasting')}
            </p>
          ))}
        </Notice>
      )}
      <p class="muted">{t('history_undo_text')}</p>
      {failure !== undefined && (
        <Notice tone="bad" role="alert" data-testid="undo-failure">
          {errorText(failure, site)}
        </Notice>
      )}
    </Dialog>
  );
}
