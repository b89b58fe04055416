/** Finds the accounts that a claim names. */
import { isHandleOnly, plainHandle } from '../account.ts';
import type { Account } from '../account.ts';
import { accountKey } from '../contact.ts';
import type { AccountRef, Claim, Source } from '../contact.ts';
import { append } from '../multimap.ts';
import { accountFromUrl, parseWebAddress } from '../profile-url.ts';

export interface Found {
  account: Account;
  /** `reused_handle`: more than one account has been seen with it, so it could mean either. */
  by: 'id' | 'handle' | 'reused_handle';
}

/** `user@host` means the same on every site that federates. Other handles belong to their site. */
export function addressOf(site: string, handle: string): string {
  return handle.includes('@') ? handle : `${site} ${handle}`;
}

type Owner = Pick<Account, 'site' | 'id'>;

/** Likewise, an id that is a web address means the same everywhere. */
function isWebAddress(id: string): boolean {
  return id.startsWith('https://');
}

function identityOf(owner: Owner): string {
  return isWebAddress(owner.id) ? owner.id : accountKey(owner);
}

export class Finder {
  readonly #accounts: Map<string, Account>;
  readonly #byWebAddress = new Map<string, Account[]>();
  /** By handle: those who have it, or once had it, on any site. */
  readonly #owners = new Map<string, Owner[]>();
  readonly #handleOnly = new Map<string, Account[]>();

  constructor(accounts: Map<string, Account>, sources: Source[]) {
    this.#accounts = accounts;
    for (const account of accounts.values()) {
      const { site, id, handle } = account;
      if (isHandleOnly(account)) {
        if (handle) append(this.#handleOnly, addressOf(site, handle), account);
        continue;
      }
      if (isWebAddress(id)) append(this.#byWebAddress, id, account);
      for (const contact of account.contacts) this.#noteOwner(account, contact.handle);
      this.#noteOwner(account, handleOnPage(account));
    }
    for (const { formerHandles = [] } of sources) {
      for (const former of formerHandles) this.#noteOwner(former, former.handle);
    }
  }

  /** Each set of accounts that several sites show under one web address. */
  sameAccounts(): Account[][] {
    return [...this.#byWebAddress.values()].filter((accounts) => accounts.length > 1);
  }

  ofClaim({ account, url }: Claim): Found[] {
    if (url && this.#byWebAddress.has(url)) return this.#withIdentity(url, 'id');
    const named = account ?? (url ? accountFromUrl(url) : undefined);
    return named ? this.find(named) : [];
  }

  /** An id settles it: the handle beside it is not looked at. */
  find({ site, id, handle: written }: AccountRef): Found[] {
    if (id && !isHandleOnly({ id })) return this.#withIdentity(identityOf({ site, id }), 'id');
    const handle = plainHandle(written ?? id?.slice(id.indexOf(':') + 1));
    if (!handle) return [];
    const address = addressOf(site, handle);
    const owners = (this.#owners.get(handle) ?? []).filter(
      (owner) => addressOf(owner.site, handle) === address,
    );
    const identities = [...new Set(owners.map(identityOf))];
    const by = identities.length > 1 ? 'reused_handle' : 'handle';
    return [
      ...identities.flatMap((identity) => this.#withIdentity(identity, by)),
      ...(this.#handleOnly.get(address) ?? []).map((account): Found => ({ account, by })),
    ];
  }

  #withIdentity(identity: string, by: Found['by']): Found[] {
    const keyed = this.#accounts.get(identity);
    const accounts = this.#byWebAddress.get(identity) ?? (keyed ? [keyed] : []);
    return accounts.map((account) => ({ account, by }));
  }

  #noteOwner(owner: Owner, written: string | undefined): void {
    const handle = plainHandle(written);
    if (handle) append(this.#owners, handle, owner);
  }
}

/**
 * A server may give handles at `example.org` and serve profiles at `social.example.org`. Its word
 * on where a profile is counts only for its own host.
 */
function handleOnPage({ id, handle, contacts }: Account): string | undefined {
  const [user, host] = handle?.split('@') ?? [];
  const url = contacts[0]!.url;
  if (!host || !url || url.startsWith(`https://${host}/`)) return undefined;
  const pageHost = parseWebAddress(url)?.host;
  return pageHost && id.startsWith(`https://${pageHost}/`) ? `${user}@${pageHost}` : undefined;
}
