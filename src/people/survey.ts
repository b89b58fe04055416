import { gatherAccounts } from './account.ts';
import type { Account } from './account.ts';
import type { PeopleRecords } from './directory.ts';
import { Finder } from './linking/finder.ts';
import { findProofs } from './linking/proofs.ts';
import type { Findings } from './linking/proofs.ts';
import { unreadTest } from './unread.ts';

/** All that follows from the sources alone. It is most of the work, and outlasts the user's edits. */
export interface Survey extends Findings {
  accounts: Map<string, Account>;
  isUnread(fact: string): boolean;
}

export function survey({ sources, contacts }: Pick<PeopleRecords, 'sources' | 'contacts'>): Survey {
  const readAt = new Map(sources.map((source) => [source.id, source.readAt]));
  const accounts = gatherAccounts(contacts, (source) => readAt.get(source) ?? 0);
  return {
    accounts,
    ...findProofs(accounts, new Finder(accounts, sources)),
    isUnread: unreadTest(sources, contacts),
  };
}
