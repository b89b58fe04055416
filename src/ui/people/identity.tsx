/** How a person and an account are shown wherever the user must tell them from a namesake. */
import type { ComponentChildren } from 'preact';
import type { Account } from '../../people/account.ts';
import type { Person } from '../../people/directory.ts';
import { Avatar, Icon } from '../design/index.ts';
import { t } from '../i18n.ts';
import { accountDetail, accountsLine, placeName } from './labels.ts';

export function PersonLine({ person, children }: { person: Person; children?: ComponentChildren }) {
  return (
    <span class="person-line">
      <Avatar name={person.name} />
      <span class="person-line-text">
        <strong class="truncate" dir="auto">
          {person.name}
        </strong>
        <span class="small muted truncate">{children ?? accountsLine(person)}</span>
      </span>
    </span>
  );
}

/** The handle is never cut short: its end is where a look-alike differs. */
export function AccountLine({ account }: { account: Account }) {
  const url = account.contacts.find((contact) => contact.url?.startsWith('https://'))?.url;
  const detail = <bdi>{accountDetail(account)}</bdi>;
  return (
    <span class="account-line">
      <span class="muted">{placeName(account.site)}</span>{' '}
      {url ? (
        <a href={url} target="_blank" rel="noreferrer" title={t('people_open_profile')}>
          {detail}
          <Icon name="external" />
        </a>
      ) : (
        detail
      )}
    </span>
  );
}
