/** The user's own facts about people: groups, communities and trust. */
import { normalize } from '../policy/facts.ts';
import { gatherAccounts } from './account.ts';
import type { Note } from './contact.ts';
import type { Person } from './directory.ts';

export type CircleKind = 'group' | 'community';

export type NoteEdit =
  | { kind: 'join' | 'leave'; circle: CircleKind; name: string }
  /** With no level, trust is unset. */
  | { kind: 'trust'; level: number | undefined };

export const MAX_CIRCLE_NAME = 80;

const FIELDS = { group: 'groups', community: 'communities' } as const;

export function factsOfNote({ groups, communities = [] }: Note): string[] {
  return [
    ...groups.map((name) => `group:${name}`),
    ...communities.map((name) => `community:${name}`),
  ];
}

/** The name as it is stored. Empty when nothing visible is left of it. */
export function circleName(typed: string): string {
  const name = typed.replace(/[\s\p{Cc}]+/gu, ' ').trim();
  return normalize(name).trim() ? name : '';
}

/** The notes to save. Each of a person's accounts gets one, so that removing a source loses none. */
export function editNotes(people: Person[], edit: NoteEdit, at: number): Note[] {
  if (edit.kind === 'trust' && edit.level !== undefined && !(edit.level >= 0 && edit.level <= 1)) {
    throw new RangeError(`Trust runs from 0 to 1, so it cannot be ${edit.level}.`);
  }
  if (edit.kind === 'join' && !circleName(edit.name)) {
    throw new RangeError(`A ${edit.circle} needs a name.`);
  }
  return people.flatMap(({ contacts, notes = [] }) =>
    [...gatherAccounts(contacts).values()].map(({ key, holder }) => {
      const note = notes.find(({ account }) => account === key) ?? { account: key, groups: [] };
      return { ...applied(note, edit), at, ...(holder && { holder }) };
    }),
  );
}

function applied(note: Note, edit: NoteEdit): Note {
  if (edit.kind === 'trust') {
    const { trust: _, ...rest } = note;
    return edit.level === undefined ? rest : { ...rest, trust: edit.level };
  }
  const [field, name] = [FIELDS[edit.circle], circleName(edit.name)];
  const others = (note[field] ?? []).filter((one) => normalize(one) !== normalize(name));
  return { ...note, [field]: edit.kind === 'join' ? [...others, name] : others };
}

/** What is left of a note without all that the other notes say too. */
export function withoutShared(note: Note, others: Note[]): Note {
  const shared = new Set(others.flatMap(factsOfNote));
  const { trust, ...rest } = note;
  return {
    ...rest,
    groups: note.groups.filter((name) => !shared.has(`group:${name}`)),
    communities: (note.communities ?? []).filter((name) => !shared.has(`community:${name}`)),
    ...(trust !== undefined && !others.some((other) => other.trust === trust) && { trust }),
  };
}
