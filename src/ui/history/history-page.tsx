import { useMemo, useState } from 'preact/hooks';
import type { JournalEntry } from '../../store/records.ts';
import { hasEnded } from '../../sync/jobs.ts';
import {
  Button,
  Card,
  Empty,
  LinkButton,
  Loading,
  Page,
  SelectField,
  download,
} from '../design/index.ts';
import { useAction, useStored } from '../hooks.ts';
import { t } from '../i18n.ts';
import { connectionLabel } from '../labels.ts';
import { href } from '../router.ts';
import { connections, isSample, jobs } from '../state.ts';
import { OpenJobs, UndoOutcome } from './jobs.tsx';
import { SyncCard } from './sync-card.tsx';
import { isUnasked, syncsOf } from './syncs.ts';
import { UndoDialog } from './undo-dialog.tsx';
import './history.css';

const SYNCS_AT_A_TIME = 20;

function Syncs({
  journal,
  onUndo,
}: {
  journal: JournalEntry[];
  onUndo(entries: JournalEntry[]): void;
}) {
  const [filter, setFilter] = useState('all');
  const [limit, setLimit] = useState(SYNCS_AT_A_TIME);
  const all = useMemo(() => syncsOf(journal), [journal]);
  const syncs = all.filter((sync) =>
    filter === 'unasked' ? sync.some(isUnasked) : filter === 'all' || filter === sync[0].connection,
  );
  const filters = [
    { value: 'all', label: t('history_filter_all') },
    { value: 'unasked', label: t('history_filter_unasked') },
    ...connections.value.map((each) => ({ value: each.id, label: connectionLabel(each) })),
  ];
  return (
    <div class="stack">
      <div class="history-filter">
        <SelectField
          hideLabel
          label={t('history_filter')}
          options={filters}
          value={filter}
          onChange={setFilter}
          data-testid="history-filter"
        />
      </div>
      {syncs.length === 0 && <Empty icon="search" title={t('history_no_match')} />}
      {syncs.slice(0, limit).map((sync) => (
        <SyncCard key={sync[0].job} sync={sync} onUndo={onUndo} />
      ))}
      {syncs.length > limit && (
        <Button onClick={() => setLimit(limit + SYNCS_AT_A_TIME)}>{t('history_older')}</Button>
      )}
    </div>
  );
}

function NoHistory() {
  const review = (
    <LinkButton variant="primary" href={href('review')}>
      {t('history_to_review')}
    </LinkButton>
  );
  return (
    <Card>
      <Empty icon="clock" title={t('history_empty')} actions={review} data-testid="no-history">
        {t('history_empty_text')}
      </Empty>
    </Card>
  );
}

export function HistoryPage() {
  const journal = useStored(['journal'], (store) => store.database.getAll('journal'));
  const [toUndo, setToUndo] = useState<JournalEntry[]>();
  const [undoJob, setUndoJob] = useState<string>();
  const ended = jobs.value.find((job) => job.id === undoJob && hasEnded(job));
  const save = useAction(async () => {
    const { historyCsv } = await import('./csv.ts');
    const name = isSample.value ? 'hedgerow-sample-history.csv' : 'hedgerow-history.csv';
    download(name, historyCsv(journal ?? []), 'text/csv');
  });

  function onStarted(job: string | undefined): void {
    setToUndo(undefined);
    setUndoJob(job);
    // Its progress and its outcome show at the top.
    scrollTo(0, 0);
  }

  const saveButton = !!journal?.length && (
    <Button small icon="download" onClick={save.run} data-testid="save-history">
      {t('exposure_save_csv')}
    </Button>
  );
  return (
    <Page
      title={t('nav_history')}
      lead={t('history_lead')}
      actions={saveButton}
      data-testid="history-page"
    >
      <OpenJobs />
      <div class="announcer" role="status">
        {ended && journal && <UndoOutcome job={ended} journal={journal} />}
      </div>
      {!journal && <Loading />}
      {journal &&
        (journal.length > 0 ? <Syncs journal={journal} onUndo={setToUndo} /> : <NoHistory />)}
      {toUndo && (
        <UndoDialog entries={toUndo} onStarted={onStarted} onClose={() => setToUndo(undefined)} />
      )}
    </Page>
  );
}
