import type { LinkDecision, Note, Source, SourcedContact } from './contact.ts';

/** Everything stored about people. */
export interface PeopleRecords {
  sources: Source[];
  contacts: SourcedContact[];
  notes: Note[];
  decisions: LinkDecision[];
}

/** Why two accounts, given by their keys, count as one person. */
export interface Link {
  a: string;
  b: string;
  kind: 'user' | 'same_account' | 'move' | 'bridge' | 'mutual' | 'address_book';
}

/** One human being, behind one or more accounts. The policy engine takes it as it is. */
export interface Person {
  /** The smallest of their account keys. */
  id: string;
  name: string;
  /** The facts and attributes of all their contacts, and the user's groups. */
  facts: string[];
  trust: number;
  contacts: SourcedContact[];
  /** What holds their accounts together. */
  links?: Link[];
  /** The user's notes that are in force on their accounts. */
  notes?: Note[];
}

export interface Directory {
  people: Person[];
  sources: Source[];
  /** The person behind an account key. */
  personOf(account: string): Person | undefined;
  /** Whether a normalized fact comes from a list that was never read, or only in part. */
  isUnread(fact: string): boolean;
}
