import { useEffect, useState } from 'preact/hooks';
import { peopleCsv } from '../../people/people-csv.ts';
import {
  Badge,
  Button,
  Card,
  download,
  Empty,
  FileButton,
  IconButton,
  LinkButton,
  Page,
  Tabs,
} from '../design/index.ts';
import { useAction } from '../hooks.ts';
import { formatNumber, t } from '../i18n.ts';
import { href } from '../router.ts';
import { directory } from '../state.ts';
import { PeopleTab } from './list/people-tab.tsx';
import { PersonDialog } from './list/person-dialog.tsx';
import { ReachTab } from './reach-tab.tsx';
import { DropTarget } from './sources/drop-target.tsx';
import { ImportDialog } from './sources/import-dialog.tsx';
import { SourcesTab } from './sources/sources-tab.tsx';
import { alphabetical, changeView, edits, undoLast, view, viewHref } from './state.ts';
import { followSuggestions, openSuggestions } from './suggestions/state.ts';
import { SuggestionsTab } from './suggestions/suggestions-tab.tsx';
import { AddDialog } from './web/add-dialog.tsx';
import './people.css';

const TABS = ['people', 'suggestions', 'reach', 'sources'] as const;

function exportPeople(): void {
  const { people } = directory.value;
  const sorted = alphabetical.value.map((position) => people[position]!);
  download('hedgerow-people.csv', peopleCsv(sorted), 'text/csv');
}

function UndoBar() {
  const undo = useAction(undoLast);
  const last = edits.value.at(-1);
  return (
    <div class="people-undo" role="status" data-testid="last-edit">
      {last && (
        <>
          <span class="small muted truncate">{last.text}</span>
          <Button
            small
            variant="quiet"
            icon="undo"
            busy={undo.busy}
            onClick={undo.run}
            data-testid="undo-edit"
          >
            {t('people_undo')}
          </Button>
          <IconButton icon="close" label={t('ui_close')} onClick={() => (edits.value = [])} />
        </>
      )}
    </div>
  );
}

function TabLabel({ id }: { id: (typeof TABS)[number] }) {
  const count = id === 'suggestions' ? openSuggestions.value?.length : 0;
  return (
    <>
      {t(`people_tab_${id}`)} {count ? <Badge tone="info">{formatNumber(count)}</Badge> : null}
    </>
  );
}

export function PeoplePage() {
  const [files, setFiles] = useState<{ file: File; key: string }[]>([]);
  const addFiles = (added: File[]): void =>
    setFiles((waiting) => [
      ...waiting,
      ...added.map((file) => ({ file, key: crypto.randomUUID() })),
    ]);
  const [isAdding, setAdding] = useState(false);
  useEffect(followSuggestions, []);
  useEffect(() => () => void (edits.value = []), []);

  const isEmpty = directory.value.sources.length === 0;
  const tab = TABS.find((id) => id === view.value.tab) ?? 'people';
  const person = directory.value.personOf(view.value.person ?? '');
  const importButton = (
    <FileButton variant="primary" multiple onFiles={addFiles} data-testid="import-file">
      {t('people_import')}
    </FileButton>
  );
  const addButton = (
    <Button icon="link" onClick={() => setAdding(true)} data-testid="add-address">
      {t('people_web_add')}
    </Button>
  );

  return (
    <Page
      title={t('nav_people')}
      lead={t('people_lead')}
      data-testid="people-page"
      actions={
        !isEmpty && (
          <>
            <Button icon="download" onClick={exportPeople} data-testid="export-people">
              {t('people_export')}
            </Button>
            {addButton}
            {importButton}
          </>
        )
      }
    >
      {isEmpty ? (
        <Card>
          <Empty
            icon="people"
            title={t('people_empty_title')}
            actions={
              <>
                {importButton}
                {addButton}
                <LinkButton href={href('sites')}>{t('people_turn_on_site')}</LinkButton>
              </>
            }
          >
            {t('people_empty_text')} {t('people_formats')}
          </Empty>
        </Card>
      ) : (
        <div class="people-tabs">
          <Tabs
            label={t('nav_people')}
            tabs={TABS.map((id) => ({ id, label: <TabLabel id={id} /> }))}
            selected={tab}
            onSelect={(id) => (location.hash = viewHref({ tab: id }))}
          >
            {tab === 'people' && <PeopleTab />}
            {tab === 'suggestions' && <SuggestionsTab />}
            {tab === 'reach' && <ReachTab />}
            {tab === 'sources' && <SourcesTab />}
          </Tabs>
          <UndoBar />
        </div>
      )}
      {person && <PersonDialog person={person} onClose={() => changeView({ person: '' })} />}
      {files[0] && (
        <ImportDialog
          key={files[0].key}
          file={files[0].file}
          onDone={() => setFiles((waiting) => waiting.slice(1))}
        />
      )}
      {isAdding && <AddDialog onClose={() => setAdding(false)} />}
      <DropTarget onFiles={addFiles} />
    </Page>
  );
}
