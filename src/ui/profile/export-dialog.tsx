import { useMemo, useState } from 'preact/hooks';
import { searchFor } from '../../people/search.ts';
import type { Access, Thing } from '../../policy/index.ts';
import type { Card } from '../../profile/card/card.ts';
import { FIELDS } from '../../profile/card/fields.ts';
import { itemsOf, viewOf } from '../../profile/card/things.ts';
import type { CardView } from '../../profile/card/things.ts';
import { fileContent } from '../../store/profile.ts';
import { CardValues } from '../card-values.tsx';
import { Button, Dialog, download, SelectField, TextField } from '../design/index.ts';
import { useAction } from '../hooks.ts';
import { t } from '../i18n.ts';
import { accountsLine } from '../people/labels.ts';
import { alphabetical } from '../people/state.ts';
import { directory, policy, store } from '../state.ts';
import { accessAt, STRANGERS } from './reach.ts';
import { everybody, itemLabel, pods } from './state.ts';

/** More people than this are found by searching. */
const LISTED = 100;

/** `reader` is a kind of stranger, `me`, or a person's id. One who has gone gets nothing. */
function accessFor(reader: string): (thing: Thing) => Access {
  if (reader === 'me') return () => 'full';
  const { contacts, strangers } = everybody.value;
  const stranger = STRANGERS.findIndex((kind) => kind === reader);
  if (stranger >= 0) return (thing) => accessAt(policy.value, thing, strangers, stranger);
  const at = directory.value.people.findIndex(({ id }) => id === reader);
  return (thing) => (at < 0 ? 'none' : accessAt(policy.value, thing, contacts, at));
}

function dataUrlOf(content: Blob): Promise<string> {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.addEventListener('load', () => resolve(reader.result as string));
    reader.addEventListener('error', () => reject(reader.error));
    reader.readAsDataURL(content);
  });
}

async function save(view: CardView, format: 'vcard' | 'turtle'): Promise<void> {
  const { toTurtle, toVcard } = await import('../../profile/card/export.ts');
  const contents = new Map<string, string>();
  for (const id of view.opened) contents.set(id, await dataUrlOf((await fileContent(store, id))!));
  const webId = pods.value[0]?.account.id;
  if (format === 'vcard') download('card.vcf', toVcard(view, contents, webId), 'text/vcard');
  else download('card.ttl', toTurtle(view, contents, webId), 'text/turtle');
}

function ReaderField({ reader, onChange }: { reader: string; onChange(reader: string): void }) {
  const [query, setQuery] = useState('');
  const { people } = directory.value;
  const found = useMemo(() => {
    const all = alphabetical.value.map((position) => people[position]!);
    return query.trim() ? all.filter(searchFor(query)) : all;
  }, [people, query]);
  const listed = new Set([directory.value.personOf(reader) ?? [], found.slice(0, LISTED)].flat());
  return (
    <>
      {people.length > LISTED && (
        <TextField type="search" label={t('view_as_search')} value={query} onChange={setQuery} />
      )}
      <SelectField
        label={t('profile_export_for')}
        hint={found.length > LISTED && t('profile_export_search', { count: found.length - LISTED })}
        value={reader}
        options={[
          ...[...STRANGERS, 'me'].map((value) => ({ value, label: t(`profile_reader_${value}`) })),
          ...[...listed].map((person) => ({
            value: person.id,
            label: `${person.name} (${accountsLine(person)})`,
          })),
        ]}
        onChange={onChange}
        data-testid="export-reader"
      />
    </>
  );
}

export function ExportDialog({ card, onClose }: { card: Card; onClose(): void }) {
  const [reader, setReader] = useState<string>(STRANGERS[0]);
  const view = viewOf(card, accessFor(reader));
  const saving = useAction((format: 'vcard' | 'turtle') => save(view, format));
  const isEmpty = itemsOf(view).length === 0;
  const common = { busy: saving.busy, disabled: isEmpty, icon: 'download' } as const;
  return (
    <Dialog
      title={t('profile_export_title')}
      onClose={onClose}
      data-testid="export-dialog"
      actions={
        <>
          <Button {...common} onClick={() => saving.run('turtle')} data-testid="export-turtle">
            {t('profile_export_turtle')}
          </Button>
          <Button
            {...common}
            variant="primary"
            onClick={() => saving.run('vcard')}
            data-testid="export-vcard"
          >
            {t('profile_export_vcard')}
          </Button>
        </>
      }
    >
      <ReaderField reader={reader} onChange={setReader} />
      <div class="profile-outcome" role="status" data-testid="export-view">
        {isEmpty ? (
          t('profile_export_nothing')
        ) : (
          <dl class="facts">
            {FIELDS.filter(({ id }) => view.values[id]).map((field) => [
              <dt key={field.id}>{itemLabel(field)}</dt>,
              <dd key={`${field.id} values`}>
                <CardValues field={field} entries={view.values[field.id]!} />
              </dd>,
            ])}
            {view.files.map(({ id, title }) => [
              <dt key={id}>
                {t(view.opened.includes(id) ? 'profile_file' : 'profile_description_only')}
              </dt>,
              <dd key={`${id} title`} dir="auto">
                {title}
              </dd>,
            ])}
          </dl>
        )}
      </div>
      <p class="small muted">{t('profile_export_note')}</p>
    </Dialog>
  );
}
