import { useMemo, useState } from 'preact/hooks';
import type { Person } from '../../../people/directory.ts';
import { MAX_MERGED } from '../../../people/linking/decisions.ts';
import { searchFor } from '../../../people/search.ts';
import {
  Badge,
  Button,
  Card,
  Dialog,
  Empty,
  Notice,
  SelectField,
  TextField,
  VirtualList,
} from '../../design/index.ts';
import { t } from '../../i18n.ts';
import { directory } from '../../state.ts';
import { PersonLine } from '../identity.tsx';
import { categoryLabel, placeName, sourceName, trustLabel } from '../labels.ts';
import { SelectAll, SelectRow, useSelection, type Selection } from '../selection.tsx';
import { alphabetical, categories, changeView, view, viewHref, type View } from '../state.ts';
import { MergeDialog } from './merge-dialog.tsx';
import { NotesEditor } from './notes-editor.tsx';

const SHOWN_CIRCLES = 2;

function peopleIn({ category: id, source, missing }: View, query: string): Person[] {
  const { people } = directory.value;
  const category = categories.value.all.find((one) => one.id === id);
  const members =
    category &&
    (missing ? categories.value.missingOn(category, missing) : categories.value.members(category));
  return alphabetical.value
    .filter((position) => (members ? members.hasAt(position) : !id))
    .map((position) => people[position]!)
    .filter(({ contacts }) => !source || contacts.some((contact) => contact.source === source))
    .filter(searchFor(query));
}

function Filters({ query, onQuery }: { query: string; onQuery(query: string): void }) {
  const { category = '', source = '' } = view.value;
  return (
    <div class="people-filters" role="search">
      <TextField
        type="search"
        label={t('people_search')}
        hideLabel
        placeholder={t('people_search')}
        value={query}
        onChange={onQuery}
        data-testid="people-search"
      />
      <SelectField
        label={t('people_category')}
        hideLabel
        value={category}
        options={[
          { value: '', label: t('people_all_categories') },
          ...categories.value.all.map((one) => ({ value: one.id, label: categoryLabel(one) })),
        ]}
        onChange={(id) => changeView({ category: id, missing: '' })}
        data-testid="filter-category"
      />
      <SelectField
        label={t('people_source')}
        hideLabel
        value={source}
        options={[
          { value: '', label: t('people_all_sources') },
          ...directory.value.sources.map((one) => ({ value: one.id, label: sourceName(one) })),
        ]}
        onChange={(id) => changeView({ source: id })}
        data-testid="filter-source"
      />
    </div>
  );
}

function Row({ person, selection }: { person: Person; selection: Selection<Person> }) {
  const circles = person.facts.flatMap((fact) => /^(?:group|community):(.*)/.exec(fact)?.[1] ?? []);
  return (
    <div class="people-row" data-testid="person-row">
      <SelectRow item={person} name={person.name} selection={selection} />
      <a class="people-row-main" href={viewHref({ ...view.value, person: person.id })}>
        <PersonLine person={person} />
        <span class="people-row-badges">
          {circles.slice(0, SHOWN_CIRCLES).map((name, index) => (
            <Badge key={index}>{name}</Badge>
          ))}
          {circles.length > SHOWN_CIRCLES && <Badge>+{circles.length - SHOWN_CIRCLES}</Badge>}
          {person.trust > 0 && (
            <Badge tone="good">
              {t('people_trust_level', { level: trustLabel(person.trust) })}
            </Badge>
          )}
        </span>
      </a>
    </div>
  );
}

export function PeopleTab() {
  const [query, setQuery] = useState('');
  const [task, setTask] = useState<{ kind: 'notes' | 'merge'; ids: string[] }>();
  const { category, source, missing } = view.value;
  const shown = useMemo(
    () => peopleIn({ category, source, missing }, query),
    [categories.value, category, source, missing, query],
  );
  const selection = useSelection(shown);
  const count = selection.items.length;
  const start = (kind: 'notes' | 'merge') => () =>
    setTask({ kind, ids: selection.items.map(({ id }) => id) });
  const close = (): void => setTask(undefined);

  function clearFilters(): void {
    setQuery('');
    changeView({ category: '', source: '', missing: '' });
  }

  return (
    <Card>
      <Filters query={query} onQuery={setQuery} />
      {category && missing && (
        <Notice
          actions={
            <Button small onClick={() => changeView({ missing: '' })}>
              {t('people_show_whole_category')}
            </Button>
          }
        >
          {t('people_missing_notice', { site: placeName(missing) })}
        </Notice>
      )}
      {shown.length === 0 ? (
        <Empty
          icon="search"
          title={t('people_nobody_found')}
          actions={<Button onClick={clearFilters}>{t('people_clear_filters')}</Button>}
        />
      ) : (
        <div>
          <div class="people-toolbar row spread">
            <SelectAll
              shown={shown}
              selection={selection}
              total={t('people_count', { count: shown.length })}
            />
            <div class="row tight">
              <Button
                small
                icon="edit"
                disabled={count === 0}
                onClick={start('notes')}
                data-testid="edit-selected"
              >
                {t('people_notes')}
              </Button>
              <Button
                small
                icon="link"
                disabled={count < 2 || count > MAX_MERGED}
                onClick={start('merge')}
                data-testid="merge-selected"
              >
                {t('people_merge')}
              </Button>
            </div>
          </div>
          <VirtualList
            key={[category, source, missing, query].join('\n')}
            label={t('nav_people')}
            items={shown}
            itemKey={({ id }) => id}
            rowHeight={56}
            maxHeight="max(20rem, 100vh - 26rem)"
            data-testid="people-list"
          >
            {(person) => <Row person={person} selection={selection} />}
          </VirtualList>
        </div>
      )}
      {task?.kind === 'notes' && (
        <Dialog
          title={t('people_notes_for', { count: task.ids.length })}
          onClose={close}
          actions={<Button onClick={close}>{t('people_done')}</Button>}
        >
          <NotesEditor ids={task.ids} />
        </Dialog>
      )}
      {task?.kind === 'merge' && <MergeDialog ids={task.ids} onClose={close} />}
    </Card>
  );
}
