/** A contact's card: exactly what they allowed the user at the last read. */
import { Fragment } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { accountKey } from '../../../people/contact.ts';
import type { Person } from '../../../people/directory.ts';
import { FIELDS } from '../../../profile/card/fields.ts';
import { hasCard, shortWebId } from '../../../profile/card/their-card.ts';
import type { TheirFile, WebIdContact } from '../../../profile/card/their-card.ts';
import { CARD_SITE } from '../../../profile/card/things.ts';
import { mayCall } from '../../../sites/web-contacts/address.ts';
import { CardValues } from '../../card-values.tsx';
import { ConfirmDialog } from '../../confirm-dialog.tsx';
import { Badge, Button, Disclosure, download, Notice } from '../../design/index.ts';
import { useAction } from '../../hooks.ts';
import { formatAgo, formatBytes, t } from '../../i18n.ts';
import { directory, isSample } from '../../state.ts';
import { viewHref } from '../state.ts';
import { addWebId, fetchTheirFile, refreshWebIds, removeWebId } from './reading.ts';

/** A card that is opened is read again, unless that has just been done. */
const FRESH_FOR = 60_000;

function FileLine({ webId, file }: { webId: string; file: TheirFile }) {
  const title = file.title ?? t(file.isPortrait ? 'profile_portrait' : 'profile_file');
  const save = useAction(async () => download(title, await fetchTheirFile(webId, file)));
  return (
    <li class="row spread" data-testid="their-file">
      <div class="grow">
        <bdi>{title}</bdi>
        <p class="small muted" dir="auto">
          {[file.description, file.size && formatBytes(file.size)].filter(Boolean).join(' · ')}
        </p>
      </div>
      {file.isOpen === false ? (
        <Badge icon="lock">{t('profile_description_only')}</Badge>
      ) : (
        <Button
          small
          icon="download"
          busy={save.busy}
          aria-label={`${t('ui_save')}: ${title}`}
          onClick={save.run}
          data-testid="save-their-file"
        >
          {t('ui_save')}
        </Button>
      )}
    </li>
  );
}

function KnownLine({ webId }: { webId: string }) {
  const key = accountKey({ site: CARD_SITE, id: webId });
  const person = directory.value.personOf(key);
  const label = <bdi>{shortWebId(webId)}</bdi>;
  return <li>{person ? <a href={viewHref({ person: key })}>{label}</a> : label}</li>;
}

function RemoveDialog({ contact, onClose }: { contact: WebIdContact; onClose(): void }) {
  const remove = () => removeWebId(contact.id);
  return (
    <ConfirmDialog
      danger
      title={t('people_remove_title', { name: contact.name })}
      onClose={onClose}
      confirm={t('people_remove')}
      confirmId="confirm-remove"
      onConfirm={remove}
    >
      <p>{t('people_web_remove_text')}</p>
    </ConfirmDialog>
  );
}

function TheirCard({ contact }: { contact: WebIdContact }) {
  const { values, files, knows, readAt, readAs, problem } = contact.card;
  const [isRemoving, setRemoving] = useState(false);
  const refresh = useAction(() => refreshWebIds([contact.id]));
  useEffect(() => {
    if (!isSample.peek() && Date.now() - (problem?.at ?? readAt) > FRESH_FOR) void refresh.run();
  }, []);
  const fields = FIELDS.filter(({ id }) => values[id]);
  return (
    <section class="people-section" data-testid="their-card">
      <h3>{t('people_web_shared')}</h3>
      <div class="stack">
        {problem && (
          <Notice tone="warn" role="status" data-testid="card-problem">
            {t(problem.code, problem.params)} {problem.at > readAt && t('people_web_kept')}
          </Notice>
        )}
        {fields.length + files.length === 0 && <p>{t('people_web_nothing')}</p>}
        {fields.length > 0 && (
          <dl class="facts" data-testid="their-values">
            {fields.map((field) => (
              <Fragment key={field.id}>
                <dt>{t(`card_field_${field.id}`)}</dt>
                <dd>
                  <CardValues field={field} entries={values[field.id]!} />
                </dd>
              </Fragment>
            ))}
          </dl>
        )}
        {files.length > 0 && (
          <ul class="people-lines">
            {files.map((file) => (
              <FileLine key={file.address} webId={contact.id} file={file} />
            ))}
          </ul>
        )}
        {knows.length > 0 && (
          <Disclosure summary={t('people_web_knows', { count: knows.length })}>
            <ul class="plain-list">
              {knows.map((webId) => (
                <KnownLine key={webId} webId={webId} />
              ))}
            </ul>
          </Disclosure>
        )}
        <div class="row tight">
          <p class="grow small muted" data-testid="card-read">
            {t(readAs ? 'people_web_read_as' : 'people_web_read_anonymously', {
              when: formatAgo(readAt),
            })}
          </p>
          <Button
            small
            icon="sync"
            busy={refresh.busy}
            onClick={refresh.run}
            data-testid="refresh-card"
          >
            {t('people_web_refresh')}
          </Button>
          <Button
            small
            variant="danger"
            onClick={() => setRemoving(true)}
            data-testid="remove-contact"
          >
            {t('people_remove')}
          </Button>
        </div>
      </div>
      {isRemoving && <RemoveDialog contact={contact} onClose={() => setRemoving(false)} />}
    </section>
  );
}

/** For an address that only somebody else has named. It is not called until the user says so. */
function Offer({ webId }: { webId: string }) {
  const add = useAction(() => addWebId(webId));
  return (
    <Notice
      actions={
        <Button small icon="plus" busy={add.busy} onClick={add.run} data-testid="add-known">
          {t('people_web_webid_button')}
        </Button>
      }
    >
      {t('people_web_offer', { webId: shortWebId(webId) })}
    </Notice>
  );
}

export function TheirCards({ person: { contacts } }: { person: Person }) {
  const added = contacts.filter(hasCard);
  const named = contacts.find(({ site, id }) => [CARD_SITE, 'foaf'].includes(site) && mayCall(id));
  return (
    <>
      {added.map((contact) => (
        <TheirCard key={contact.id} contact={contact} />
      ))}
      {added.length === 0 && named && <Offer webId={named.id} />}
    </>
  );
}
