/** What two people may have in common. Only those who share a trait are ever compared. */
import type { Account } from '../account.ts';
import { addressOf } from '../linking/finder.ts';
import { fold, isFull, nameKey } from '../names.ts';

export type TraitKind = 'email' | 'phone' | 'page' | 'handle' | 'name' | 'name_part' | 'attribute';

export interface Trait {
  kind: TraitKind;
  /** Equal for two that match. */
  key: string;
  /** As it was written. */
  text: string;
  /**
   * - `verified`: a site checked that the account controls the page.
   * - `unchecked`: an address or number from a document that somebody else wrote.
   * - `from_name`: no real handle, only the name run together.
   */
  mark?: 'verified' | 'unchecked' | 'from_name';
}

/** Country codes and trunk prefixes differ, so numbers compare by their last digits. */
const PHONE_DIGITS = 9;
const MIN_PHONE_DIGITS = 7;
const MIN_STEM = 4;

export function traitsOf(account: Account): Trait[] {
  const traits: Trait[] = [...nameTraits(account), ...pageTraits(account)];
  const mark = account.isForeignEntry ? 'unchecked' : undefined;
  for (const { emails = [], phones = [], attributes = [] } of account.contacts) {
    for (const text of emails) traits.push({ kind: 'email', key: text.toLowerCase(), text, mark });
    for (const text of phones) {
      const key = text.replace(/\D/g, '').slice(-PHONE_DIGITS);
      if (key.length >= MIN_PHONE_DIGITS) traits.push({ kind: 'phone', key, text, mark });
    }
    for (const fact of attributes) {
      traits.push({ kind: 'attribute', key: fold(fact), text: fact.slice(fact.indexOf(':') + 1) });
    }
  }
  return traits;
}

function* nameTraits({ words, name, stem, handle = '' }: Account): Generator<Trait> {
  if (stem.length >= MIN_STEM) yield { kind: 'handle', key: stem, text: handle };
  if (!isFull(words)) return;
  yield { kind: 'name', key: nameKey(words), text: name };
  if (words.length === 1) return;
  yield { kind: 'handle', key: words.join(''), text: name, mark: 'from_name' };
  // A name that is misspelt or shortened at one end still meets the other on one of these.
  const [first, last] = [words[0]!, words.at(-1)!];
  yield { kind: 'name_part', key: `${first.slice(0, 2)}* ${last}`, text: name };
  yield { kind: 'name_part', key: `${first} ${last.slice(0, 2)}*`, text: name };
}

function* pageTraits({ claims, handle, hasDomainHandle }: Account): Generator<Trait> {
  // Only whoever controls a domain can have it as a handle.
  if (handle && hasDomainHandle)
    yield { kind: 'page', key: handle, text: handle, mark: 'verified' };
  for (const { kind, account, url } of claims) {
    const text = account ? (account.handle ?? account.id) : url && pageOf(url);
    if (!text) continue;
    const key = account ? addressOf(account.site, text.toLowerCase()) : text.toLowerCase();
    yield { kind: 'page', key, text, ...(kind === 'verified_page' && { mark: 'verified' }) };
  }
}

function pageOf(url: string): string {
  return url.replace(/^https?:\/\/(?:www\.)?/i, '').replace(/\/?(?:#.*)?$/, '');
}
