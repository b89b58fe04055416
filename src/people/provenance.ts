/** Where each of a person's facts came from, and when. */
import { normalize } from '../policy/facts.ts';
import { gatherAccounts } from './account.ts';
import type { Source } from './contact.ts';
import type { Person } from './directory.ts';
import { factsOfNote } from './notes.ts';

export interface Origin {
  /** Undefined for what the user set here. */
  source?: Source;
  at?: number;
}

export interface Provenance {
  fact: string;
  origins: Origin[];
  /** Only their own profile says so. */
  selfDeclared: boolean;
}

export function provenanceOf(person: Person, sources: Source[]): Provenance[] {
  const facts = new Map<string, Provenance>();
  function add(fact: string, origin: Origin, selfDeclared = false): void {
    const entry = facts.get(normalize(fact)) ?? { fact, origins: [], selfDeclared };
    entry.selfDeclared &&= selfDeclared;
    if (!entry.origins.some(({ source }) => source === origin.source)) entry.origins.push(origin);
    facts.set(normalize(fact), entry);
  }

  for (const note of person.notes ?? []) {
    for (const fact of factsOfNote(note)) add(fact, { at: note.at });
  }
  for (const account of gatherAccounts(person.contacts).values()) {
    for (const contact of account.contacts) {
      const source = sources.find(({ id }) => id === contact.source);
      if (!source) continue;
      const origin = { source, at: source.readAt };
      // A fact that only names them says nothing of them.
      for (const fact of contact.facts) if (!fact.startsWith('person:')) add(fact, origin);
      if (account.isMutual) add(`${account.site}:mutual`, origin);
      for (const fact of contact.attributes ?? []) add(fact, origin, !account.isOwnEntry);
    }
  }
  return [...facts.values()];
}
