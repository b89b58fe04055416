import { useMemo } from 'preact/hooks';
import { accountKey, type Contact } from '../../../people/contact.ts';
import type { FileImport } from '../../../people/files/index.ts';
import { Avatar, Badge, Notice, VirtualList } from '../../design/index.ts';
import { formatNumber, t } from '../../i18n.ts';
import { peopleRecords } from '../../state.ts';
import { sourceName } from '../labels.ts';

function detailsOf({
  name,
  handle,
  emails = [],
  phones = [],
  facts,
  attributes = [],
}: Contact): string {
  const named = [...attributes, ...facts.filter((fact) => fact.startsWith('group:'))];
  const details = [
    handle,
    ...emails,
    ...phones,
    ...named.map((fact) => fact.slice(fact.indexOf(':') + 1)),
  ];
  return details.filter((detail) => detail && detail !== name).join(' · ');
}

/** Says what importing again would add and take away. */
function Replacement({ result }: { result: FileImport }) {
  // As it was before this import, also while the import is being stored.
  const change = useMemo(() => {
    const { sources, contacts } = peopleRecords.peek();
    const earlier = sources.find(({ id }) => id === result.sourceId);
    const gone = new Set(
      contacts.filter(({ source }) => source === result.sourceId).map(accountKey),
    );
    const added = result.contacts.filter((contact) => !gone.delete(accountKey(contact)));
    return earlier && { name: sourceName(earlier), added: added.length, gone: gone.size };
  }, [result]);
  if (!change) return null;
  const { name, added, gone } = change;
  return (
    <Notice tone={gone > 0 ? 'warn' : 'info'} data-testid="import-replaces">
      {t('people_import_replaces', { name, added: formatNumber(added), gone: formatNumber(gone) })}
    </Notice>
  );
}

export function ImportPreview({ result }: { result: FileImport }) {
  const { format, contacts, skipped, notes } = result;
  const numbered = useMemo(
    () => skipped.map((row, index) => ({ ...row, key: String(index) })),
    [skipped],
  );
  return (
    <>
      <div class="row tight">
        <Badge tone="good" icon="file">
          {t(`format_${format}`)}
        </Badge>
        <span>{t('people_contact_count', { count: contacts.length })}</span>
      </div>
      <div class="people-framed">
        <VirtualList
          label={t('people_import_preview')}
          items={contacts}
          itemKey={(contact) => accountKey(contact)}
          rowHeight={43}
          maxHeight="14rem"
          data-testid="import-preview"
        >
          {(contact) => (
            <div class="people-row people-row-plain">
              <Avatar small name={contact.name} />
              <strong class="truncate" dir="auto">
                {contact.name || contact.id}
              </strong>
              <span class="small muted truncate grow">{detailsOf(contact)}</span>
            </div>
          )}
        </VirtualList>
      </div>
      {skipped.length > 0 && (
        <div class="stack tight" data-testid="import-skipped">
          <h3>{t('people_import_skipped', { count: skipped.length })}</h3>
          <VirtualList
            label={t('people_import_skipped', { count: skipped.length })}
            items={numbered}
            itemKey={({ key }) => key}
            rowHeight={22}
            maxHeight="6.5rem"
          >
            {({ where, reason }) => (
              <p class="small">
                <code>{where}</code> <span class="muted">{t(reason.code, reason.params)}</span>
              </p>
            )}
          </VirtualList>
        </div>
      )}
      <Replacement result={result} />
      {notes.length > 0 && (
        <Notice tone="neutral">
          {notes.map(({ code, params }) => (
            <p key={code}>{t(code, params)}</p>
          ))}
        </Notice>
      )}
    </>
  );
}
