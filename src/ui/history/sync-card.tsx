import { useState } from 'preact/hooks';
import { siteById } from '../../sites/index.ts';
import type { JournalEntry } from '../../store/records.ts';
import { hasEnded } from '../../sync/jobs.ts';
import { Avatar, Badge, Button, VirtualList } from '../design/index.ts';
import { formatDateTime, t } from '../i18n.ts';
import { siteName } from '../labels.ts';
import { connections, jobs } from '../state.ts';
import { EntryRow } from './entry-row.tsx';
import { canUndo, isUnasked, siteOf, undoBarrier, type Sync } from './syncs.ts';
import { accountOf } from './wording.ts';

const SHOWN_AT_FIRST = 4;

export function SyncCard({ sync, onUndo }: { sync: Sync; onUndo(entries: JournalEntry[]): void }) {
  const [isOpen, setOpen] = useState(false);
  const [first] = sync;
  const site = siteName(siteOf(first));
  const title = t('history_sync', { count: sync.length, site });
  const connection = connections.value.find(({ id }) => id === first.connection);
  const barrier = undoBarrier(connection, siteById);
  const underWay = new Set(jobs.value.flatMap((job) => (hasEnded(job) ? [] : job.undo)));
  const mayUndo = (entry: JournalEntry) => !barrier && canUndo(entry) && !underWay.has(entry.id);
  const undoable = sync.filter(mayUndo);
  // One sync can hold approved changes beside those that Hedgerow made by itself.
  const reasons = new Set(sync.map(({ why }) => t(`history_why_${why}`)));
  const row = (entry: JournalEntry) => (
    <EntryRow entry={entry} onUndo={mayUndo(entry) ? () => onUndo([entry]) : undefined} />
  );
  return (
    <article class="card stack" data-testid="sync">
      <header class="row">
        <Avatar square name={site} />
        <div class="grow">
          <div class="row tight">
            <h2>{title}</h2>
            {sync.some(isUnasked) && (
              <Badge tone="info" icon="sync">
                {t('history_unasked')}
              </Badge>
            )}
          </div>
          <p class="small muted">
            {[formatDateTime(first.at), accountOf(first), ...reasons].join(' · ')}
          </p>
        </div>
        {undoable.length > 1 && (
          <Button small icon="undo" onClick={() => onUndo(undoable)} data-testid="undo-sync">
            {t('history_undo_all')}
          </Button>
        )}
      </header>
      {isOpen ? (
        <VirtualList
          label={title}
          items={sync}
          itemKey={({ id }) => id}
          rowHeight={88}
          maxHeight="70vh"
        >
          {row}
        </VirtualList>
      ) : (
        <ul class="plain-list">
          {sync.slice(0, SHOWN_AT_FIRST).map((entry) => (
            <li key={entry.id}>{row(entry)}</li>
          ))}
        </ul>
      )}
      {sync.length > SHOWN_AT_FIRST && (
        <p>
          <button
            type="button"
            class="link"
            aria-expanded={isOpen}
            onClick={() => setOpen(!isOpen)}
            data-testid="show-entries"
          >
            {isOpen ? t('exposure_show_fewer') : t('exposure_show_all', { count: sync.length })}
          </button>
        </p>
      )}
      {barrier && sync.some(canUndo) && (
        <p class="small muted">{t(`history_${barrier}`, { site })}</p>
      )}
      {first.why === 'guided' && <p class="small muted">{t('history_guided', { site })}</p>}
    </article>
  );
}
