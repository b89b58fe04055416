/** Sorts what accounts say of each other into proofs and mere hints. */
import { isHandleOnly } from '../account.ts';
import type { Account } from '../account.ts';
import type { Claim } from '../contact.ts';
import type { Link } from '../directory.ts';
import { blueskyOriginal, mirrorOnBluesky } from './bridges.ts';
import type { Finder, Found } from './finder.ts';

/** Why something that looks like a proof was not taken for one. */
export type Doubt = 'reused_handle' | 'other_name' | 'shared_mirror' | 'joins_others';

/** `from` points to `to`, and that is not enough to link them. */
export interface Hint {
  from: Account;
  to: Account;
  kind: Link['kind'] | 'one_way' | 'links_back' | 'card' | 'same_handle';
  doubt?: Doubt;
}

export interface Findings {
  proofs: Link[];
  hints: Hint[];
}

interface Pointer extends Found {
  kinds: Set<Claim['kind']>;
}

export function findProofs(accounts: Map<string, Account>, finder: Finder): Findings {
  const findings: Findings = { proofs: [], hints: [] };
  const pointers = new Map<Account, Map<Account, Pointer>>();
  for (const account of accounts.values()) {
    const own = readClaims(account, finder, findings);
    if (own) pointers.set(account, own);
    findBridges(account, finder, findings);
    findHandleOwners(account, finder, findings);
  }
  for (const [from, own] of pointers) {
    for (const there of own.values()) {
      weighPointers(from, there, pointers.get(there.account)?.get(from), findings);
    }
  }
  for (const [first, ...others] of finder.sameAccounts()) {
    for (const other of others) record(findings, first!, other, 'same_account');
  }
  return findings;
}

function record(
  { proofs, hints }: Findings,
  from: Account,
  to: Account,
  kind: Link['kind'],
  doubt?: Doubt,
): void {
  if (doubt) hints.push({ from, to, kind, doubt });
  else proofs.push({ a: from.key, b: to.key, kind });
}

/** Settles the claims that need no answer, and returns those that the profile itself makes. */
function readClaims(
  from: Account,
  finder: Finder,
  findings: Findings,
): Map<Account, Pointer> | undefined {
  let pointers: Map<Account, Pointer> | undefined;
  for (const claim of from.claims) {
    for (const found of finder.ofClaim(claim)) {
      const { account: to, by } = found;
      if (to === from) continue;
      if (claim.kind === 'card') findings.hints.push({ from, to, kind: 'card' });
      else if (claim.kind === 'address_book') {
        // An entry can be years old, and its handle somebody else's by now.
        const isStale = by === 'handle' && to.contradicts(from.words);
        record(findings, from, to, claim.kind, isStale ? 'other_name' : reuseIn(found));
      } else {
        pointers ??= new Map();
        const pointer = pointers.get(to) ?? { ...found, kinds: new Set() };
        if (by === 'id') pointer.by = by;
        pointer.kinds.add(claim.kind);
        pointers.set(to, pointer);
      }
    }
  }
  return pointers;
}

function reuseIn(...found: Found[]): Doubt | undefined {
  return found.some(({ by }) => by === 'reused_handle') ? 'reused_handle' : undefined;
}

function weighPointers(
  from: Account,
  there: Pointer,
  back: Pointer | undefined,
  findings: Findings,
): void {
  const to = there.account;
  if (!back) {
    const kind = there.kinds.has('verified_page') ? 'links_back' : 'one_way';
    findings.hints.push({ from, to, kind, doubt: reuseIn(there) });
  } else if (from.key < to.key) {
    const kind = isMove(there, back) || isMove(back, there) ? 'move' : 'mutual';
    record(findings, from, to, kind, reuseIn(there, back));
  }
}

function isMove(old: Pointer, successor: Pointer): boolean {
  return old.kinds.has('moved_to') && successor.kinds.has('moved_from');
}

function findBridges(from: Account, finder: Finder, findings: Findings): void {
  const original = blueskyOriginal(from);
  if (original) {
    for (const { account } of finder.find(original)) record(findings, from, account, 'bridge');
    return;
  }
  const bridged = isHandleOnly(from) ? undefined : mirrorOnBluesky(from);
  if (!bridged) return;
  for (const found of finder.find(bridged.mirror)) {
    const reuse = reuseIn(found, ...finder.find({ site: from.site, handle: from.handle }));
    record(findings, from, found.account, 'bridge', bridged.isUnique ? reuse : 'shared_mirror');
  }
}

/** A file that names only a handle does not say who had that handle when the file was made. */
function findHandleOwners(from: Account, finder: Finder, { hints }: Findings): void {
  if (!isHandleOnly(from)) return;
  for (const found of finder.find(from)) {
    if (found.account === from) continue;
    hints.push({ from, to: found.account, kind: 'same_handle', doubt: reuseIn(found) });
  }
}
