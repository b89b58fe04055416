import { accountKey } from './contact.ts';
import type { Claim, Contact, SourcedContact } from './contact.ts';
import type { Person } from './directory.ts';
import { groupBy } from './multimap.ts';
import { handleStem, isFull, likeness, parseName } from './names.ts';
import type { Name } from './names.ts';

const HANDLE_ONLY = 'handle:';

export function isHandleOnly({ id }: Pick<Contact, 'id'>): boolean {
  return id.startsWith(HANDLE_ONLY);
}

/** A handle as it compares. Some sites show one that ends in `.invalid` in place of a lost one. */
export function plainHandle(handle: string | undefined): string | undefined {
  const plain = handle?.replace(/^@/, '').toLowerCase();
  return plain && !plain.endsWith('.invalid') ? plain : undefined;
}

/** One account, as all sources together saw it. */
export class Account {
  readonly site: string;
  readonly id: string;
  readonly handle: string | undefined;
  /** Empty where the sources give only a handle or an id in place of a name. */
  readonly name: string;
  /** The person that it is with no link and no note. Most are, and stay one object over edits. */
  alone: Person | undefined;
  #words: Name | undefined;

  /** `contacts` come with the freshest first. */
  constructor(
    readonly key: string,
    readonly contacts: SourcedContact[],
  ) {
    const first = contacts[0]!;
    this.site = first.site;
    this.id = first.id;
    this.handle = plainHandle(
      isHandleOnly(first)
        ? first.id.slice(HANDLE_ONLY.length)
        : contacts.find(({ handle }) => handle)?.handle,
    );
    const named = contacts.find(
      ({ name, handle, id }) =>
        name && name !== id && name !== handle && name !== `@${handle}` && name !== this.handle,
    );
    this.name = named?.name ?? '';
  }

  get claims(): Claim[] {
    const { contacts } = this;
    return contacts.length > 1
      ? contacts.flatMap(({ claims }) => claims ?? [])
      : (contacts[0]!.claims ?? []);
  }

  /** Whether it has this tie to the user, such as `follower`. */
  has(relation: string): boolean {
    const fact = `${this.site}:${relation}`;
    return this.contacts.some(({ facts }) => facts.includes(fact));
  }

  /** Following with one account and being followed on another does not make a mutual. */
  get isMutual(): boolean {
    return this.has('follower') && this.has('following');
  }

  /**
   * The name to keep with what the user says of it, where a handle is all that identifies it.
   * Not for `user@host`: people there change their display name far more often than their handle.
   */
  get holder(): string | undefined {
    const isAtRisk = isHandleOnly(this) && !this.handle?.includes('@');
    return isAtRisk && isFull(this.words) ? this.name : undefined;
  }

  get words(): Name {
    return (this.#words ??= parseName(this.name));
  }

  /** An account with a decentralised id has a domain name for a handle. */
  get hasDomainHandle(): boolean {
    return this.id.startsWith('did:');
  }

  /** An entry that the user wrote into their address book. */
  get isOwnEntry(): boolean {
    return this.site === 'addressbook';
  }

  /** An entry in a document that neither the user nor a site wrote. */
  get isForeignEntry(): boolean {
    return ['card', 'foaf', 'solid'].includes(this.site);
  }

  get stem(): string {
    return this.handle ? handleStem(this.handle, this.hasDomainHandle) : '';
  }

  /** Whether it has a name, and nothing in that name or its handle recalls this one. */
  contradicts(name: Name): boolean {
    if (name.length === 0 || this.words.length === 0) return false;
    if (likeness(name, this.words) !== 'different') return false;
    return !name.some((word) => word.length > 2 && this.stem.includes(word));
  }

  /** Whether a handle, noted under the name `holder`, seems to have passed to somebody else. */
  hasLeft(holder: string | undefined): boolean {
    if (!holder || !isFull(this.words)) return false;
    return likeness(parseName(holder), this.words) === 'different';
  }
}

export function gatherAccounts(
  contacts: SourcedContact[],
  readAt: (source: string) => number = () => 0,
): Map<string, Account> {
  const accounts = new Map<string, Account>();
  for (const [key, seen] of groupBy(contacts, accountKey)) {
    if (seen.length > 1) seen.sort((a, b) => readAt(b.source) - readAt(a.source));
    accounts.set(key, new Account(key, seen));
  }
  return accounts;
}
