import type { Account } from '../../people/account.ts';
import { gatherAccounts } from '../../people/account.ts';
import type { Category } from '../../people/categories.ts';
import type { Source } from '../../people/contact.ts';
import type { Person } from '../../people/directory.ts';
import { capitalize, has, language, t } from '../i18n.ts';
import { factLabel, siteName } from '../labels.ts';

export function accountsOf({ contacts }: Person): Account[] {
  return [...gatherAccounts(contacts).values()];
}

/** A site, or the kind of file that an entry is from. */
export function placeName(site: string): string {
  return has(`people_place_${site}`) ? t(`people_place_${site}`) : siteName(site);
}

/** What tells an account from its namesakes. */
export function accountDetail({ handle, contacts, name, id }: Account): string {
  const { emails = [], phones = [] } = contacts[0]!;
  return handle ?? emails[0] ?? phones[0] ?? (name || id);
}

/** "Bluesky: bob.example, GitHub: bob". */
export function accountsLine(person: Person): string {
  return accountsOf(person)
    .map((account) => `${placeName(account.site)}: ${accountDetail(account)}`)
    .join(' · ');
}

export function sourceName({ kind, origin, label }: Source): string {
  const name = kind === 'site' ? siteName(origin) : t(`format_${origin}`);
  return label && label !== name ? `${name} (${label})` : name;
}

export function categoryLabel({ id, kind }: Category): string {
  return capitalize(kind === 'named' ? id.replaceAll('_', ' ') : factLabel(id));
}

export function trustLabel(level: number): string {
  return level.toLocaleString(language, { style: 'percent' });
}
