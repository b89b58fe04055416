import { useState } from 'preact/hooks';
import type { Account } from '../../../people/account.ts';
import type { Person } from '../../../people/directory.ts';
import { split } from '../../../people/linking/decisions.ts';
import { withoutShared } from '../../../people/notes.ts';
import { provenanceOf, type Origin } from '../../../people/provenance.ts';
import { ConfirmDialog } from '../../confirm-dialog.tsx';
import { Badge, Button, Checkbox, Dialog, Notice } from '../../design/index.ts';
import { useAction } from '../../hooks.ts';
import { capitalize, formatDate, t } from '../../i18n.ts';
import { factLabel } from '../../labels.ts';
import { directory, peopleRecords } from '../../state.ts';
import { AccountLine } from '../identity.tsx';
import { accountDetail, accountsOf, sourceName } from '../labels.ts';
import { changeView, commit } from '../state.ts';
import { TheirCards } from '../web/their-card.tsx';
import { NotesEditor } from './notes-editor.tsx';

interface AccountProps {
  person: Person;
  account: Account;
}

function SplitDialog({ person, account, onClose }: AccountProps & { onClose(): void }) {
  const [keepsNotes, setKeepsNotes] = useState(false);
  const { notes = [] } = person;
  const own = notes.find((note) => note.account === account.key);
  const name = accountDetail(account);
  const confirm = async () => {
    const others = notes.filter((note) => note !== own);
    changeView({ person: accountsOf(person).find(({ key }) => key !== account.key)?.key });
    await commit(() => ({
      text: t('people_did_split', { name }),
      decisions: split(person, account.key, Date.now()),
      notes: own && !keepsNotes ? [withoutShared(own, others)] : [],
    }));
    onClose();
  };
  return (
    <ConfirmDialog
      title={t('people_split_title')}
      onClose={onClose}
      confirm={t('people_split')}
      confirmId="confirm-split"
      onConfirm={confirm}
    >
      <p>{t('people_split_text', { account: name, name: person.name })}</p>
      {own && (
        <Checkbox
          label={t('people_split_keep', { account: name })}
          checked={keepsNotes}
          onChange={setKeepsNotes}
        />
      )}
    </ConfirmDialog>
  );
}

/** The user's notes on a handle whose owner seems to have changed. They count again on a click. */
function LapsedNote({ account }: { account: Account }) {
  const note = peopleRecords.value.notes.find((one) => one.account === account.key);
  const restore = useAction(() =>
    commit(() => ({
      text: t('people_did_restore', { name: account.name }),
      notes: [{ ...note!, holder: account.holder }],
    })),
  );
  if (!note?.holder || !account.hasLeft(note.holder)) return null;
  return (
    <Notice
      tone="warn"
      actions={
        <Button small onClick={restore.run}>
          {t('people_same')}
        </Button>
      }
    >
      {t('people_lapsed_note', { name: note.holder })}
    </Notice>
  );
}

function AccountRow({ person, account, onSplit }: AccountProps & { onSplit(): void }) {
  const links = (person.links ?? []).filter(({ a, b }) => a === account.key || b === account.key);
  const reasons = [...new Set(links.map(({ kind }) => t(`people_link_${kind}`)))];
  const details = new Set(
    account.contacts.flatMap(({ emails = [], phones = [] }) => [...emails, ...phones]),
  );
  if (account.name !== person.name) details.add(account.name);
  const extras = [...details].filter((detail) => detail && detail !== accountDetail(account));
  return (
    <li class="stack tight" data-testid="account-row">
      <div class="row spread">
        <div class="grow">
          <AccountLine account={account} />
          <p class="small muted">{[...extras, ...reasons].join(' · ')}</p>
        </div>
        {links.length > 0 && (
          <Button
            small
            aria-label={`${t('people_split')}: ${accountDetail(account)}`}
            onClick={onSplit}
            data-testid="split"
          >
            {t('people_split')}
          </Button>
        )}
      </div>
      <LapsedNote account={account} />
    </li>
  );
}

function originLabel({ source, at }: Origin): string {
  const name = source ? sourceName(source) : t('people_set_by_you');
  return at === undefined ? name : `${name}, ${formatDate(at)}`;
}

export function PersonDialog({ person, onClose }: { person: Person; onClose(): void }) {
  const [leaving, setLeaving] = useState<Account>();
  const facts = provenanceOf(person, directory.value.sources);
  return (
    <>
      <Dialog wide title={person.name} onClose={onClose} data-testid="person-dialog">
        <section class="people-section">
          <h3>{t('people_accounts')}</h3>
          <ul class="people-lines">
            {accountsOf(person).map((account) => (
              <AccountRow
                key={account.key}
                person={person}
                account={account}
                onSplit={() => setLeaving(account)}
              />
            ))}
          </ul>
        </section>
        <TheirCards person={person} />
        {facts.length > 0 && (
          <section class="people-section">
            <h3>{t('people_facts')}</h3>
            <ul class="people-lines">
              {facts.map(({ fact, origins, selfDeclared }) => (
                <li key={fact} class="row spread people-fact" data-testid="fact">
                  <span>
                    {capitalize(factLabel(fact))}{' '}
                    {selfDeclared && <Badge tone="warn">{t('people_self_declared')}</Badge>}
                  </span>
                  <span class="small muted">{origins.map(originLabel).join(' · ')}</span>
                </li>
              ))}
            </ul>
          </section>
        )}
        <NotesEditor ids={[person.id]} />
      </Dialog>
      {leaving && (
        <SplitDialog person={person} account={leaving} onClose={() => setLeaving(undefined)} />
      )}
    </>
  );
}
