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

/** Likewise, an id that is a web address means the same everywhere. */
function identityOf({ site, id }: { site: string; id: string }): string {
  return id.startsWith('https://') ? id : accountKey({ site, id });
}

export class Finder {
  readonly #byIdentity = new Map<string, Account[]>();
  /** By address: the identities that have, or once had, that handle. */
  readonly #owners = new Map<string, string[]>();
  readonly #handleOnly = new Map<string, Account[]>();

  constructor(accounts: Iterable<Account>, sources: Source[]) {
    for (const account of accounts) {
      const { site, handle } = account;
      if (isHandleOnly(account)) {
        if (handle) append(this.#handleOnly, addressOf(site, handle), account);
        continue;
      }
      append(this.#byIdentity, identityOf(account), account);
      for (const contact of account.contacts) this.#noteOwner(account, contact.handle);
      this.#noteOwner(account, handleOnPage(account));
    }
    for (const { formerHandles = [] } of sources) {
      for (const former of formerHandles) this.#noteOwner(former, former.handle);
    }
  }

  /** Each set of accounts that several sites show under one web address. */
  sameAccounts(): Account[][] {
    return [...this.#byIdentity.values()].filter((accounts) => accounts.length > 1);
  }

  ofClaim({ account, url }: Claim): Found[] {
    if (url && this.#byIdentity.has(url)) return this.find({ site: '', id: url });
    const named = account ?? (url ? accountFromUrl(url) : undefined);
    return named ? this.find(named) : [];
  }

  /** An id settles it: the handle beside it is not looked at. */
  find({ site, id, handle: written }: AccountRef): Found[] {
    if (id && !isHandleOnly({ id })) return this.#withIdentity(identityOf({ site, id }), 'id');
    const handle = plainHandle(written ?? id?.slice(id.indexOf(':') + 1));
    if (!handle) return [];
    const address = addressOf(site, handle);
    const owners = this.#owners.get(address) ?? [];
    const by = owners.length > 1 ? 'reused_handle' : 'handle';
    return [
      ...owners.flatMap((owner) => this.#withIdentity(owner, by)),
      ...(this.#handleOnly.get(address) ?? []).map((account): Found => ({ account, by })),
    ];
  }

  #withIdentity(identity: string, by: Found['by']): Found[] {
    return (this.#byIdentity.get(identity) ?? []).map((account) => ({ account, by }));
  }

  #noteOwner(owner: { site: string; id: string }, written: string | undefined): void {
    const handle = plainHandle(written);
    if (!handle) return;
    const [address, identity] = [addressOf(owner.site, handle), identityOf(owner)];
    if (!this.#owners.get(address)?.includes(identity)) append(this.#owners, address, identity);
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
