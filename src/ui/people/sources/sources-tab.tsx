import { useMemo, useState } from 'preact/hooks';
import type { Source } from '../../../people/contact.ts';
import { groupBy } from '../../../people/multimap.ts';
import { removeSource } from '../../../store/people.ts';
import { ConfirmDialog } from '../../confirm-dialog.tsx';
import { Avatar, Badge, Card, IconButton, toast } from '../../design/index.ts';
import { formatDateTime, t } from '../../i18n.ts';
import { ask, connections, peopleRecords, store } from '../../state.ts';
import { sourceName } from '../labels.ts';
import { viewHref } from '../state.ts';
import { RefreshButton, SourceProblem } from '../web/source-refresh.tsx';

function RemoveDialog({ source, onClose }: { source: Source; onClose(): void }) {
  const name = sourceName(source);
  // A site that stayed on would bring its contacts back at the next visit.
  const isConnected = connections.value.some(({ id }) => id === source.id);
  const remove = async () => {
    await (isConnected
      ? ask('disconnect', { connection: source.id })
      : removeSource(store, source.id));
    toast(t('people_source_removed', { name }));
    onClose();
  };
  return (
    <ConfirmDialog
      danger
      title={t('people_remove_title', { name })}
      onClose={onClose}
      confirm={t('people_remove')}
      confirmId="confirm-remove"
      onConfirm={remove}
    >
      <p>{t('people_remove_text')}</p>
      {isConnected && <p>{t('people_remove_site')}</p>}
    </ConfirmDialog>
  );
}

export function SourcesTab() {
  const { sources, contacts } = peopleRecords.value;
  const contactsBySource = useMemo(() => groupBy(contacts, ({ source }) => source), [contacts]);
  const [removing, setRemoving] = useState<Source>();
  return (
    <Card title={t('people_sources_title')} lead={t('people_sources_lead')}>
      <ul class="divided">
        {sources.map((source) => (
          <li key={source.id} class="row people-source" data-testid="source-row">
            <Avatar square name={sourceName(source).replace(/ \(.*/, '')} />
            <div class="grow">
              <div class="row tight">
                <strong>{sourceName(source)}</strong>
                {Object.values(source.coverage).includes('partial') && (
                  <Badge tone="warn" icon="info">
                    {t('people_partial')}
                  </Badge>
                )}
              </div>
              <p class="small muted">
                <a href={viewHref({ source: source.id })}>
                  {t('people_contact_count', {
                    count: contactsBySource.get(source.id)?.length ?? 0,
                  })}
                </a>
                {' · '}
                {t(`people_read_${source.kind}`, { when: formatDateTime(source.readAt) })}
              </p>
              <SourceProblem source={source} />
            </div>
            {source.kind === 'web' && (
              <RefreshButton source={source} contacts={contactsBySource.get(source.id) ?? []} />
            )}
            <IconButton
              icon="trash"
              label={`${t('people_remove')}: ${sourceName(source)}`}
              onClick={() => setRemoving(source)}
              data-testid="remove-source"
            />
          </li>
        ))}
      </ul>
      <p class="small muted">{t('people_formats')}</p>
      {removing && <RemoveDialog source={removing} onClose={() => setRemoving(undefined)} />}
    </Card>
  );
}
