/** Gathers the lists of one account into contacts, and notes how much of each was read. */
import type { Contact, ContactRead, Coverage } from '../../people/contact.ts';

export interface Rows<Row> {
  rows: Row[];
  /** The site said that there is no more. */
  whole: boolean;
  pages: number;
}

export type Profile = Omit<Contact, 'facts'>;

export class ContactLists {
  readonly #contacts = new Map<string, Contact>();
  readonly #coverage: Coverage = {};

  constructor(private readonly site: string) {}

  /** `count` is how long the site says the list is. */
  add(relation: string, profiles: Profile[], whole: boolean, count = 0): void {
    const fact = `${this.site}:${relation}`;
    for (const profile of profiles) {
      const known = this.#contacts.get(profile.id);
      const facts = [...new Set([...(known?.facts ?? []), fact])];
      // Some lists show more of a profile than others.
      this.#contacts.set(profile.id, { ...known, ...profile, facts });
    }
    this.cover(relation, whole && new Set(profiles.map(({ id }) => id)).size >= count);
  }

  /** Two lists can have one name. The fact is then whole only if both are. */
  cover(relation: string, whole: boolean): void {
    const fact = `${this.site}:${relation}`;
    this.#coverage[fact] = whole && this.#coverage[fact] !== 'partial' ? 'whole' : 'partial';
  }

  result(): ContactRead {
    return { contacts: [...this.#contacts.values()], coverage: this.#coverage };
  }
}

/** A short text that differs whenever the data does. */
export async function digest(data: unknown): Promise<string> {
  const hash = await crypto.subtle.digest(
    'SHA-256',
    new TextEncoder().encode(JSON.stringify(data)),
  );
  return btoa(String.fromCharCode(...new Uint8Array(hash)));
}

/** Reports a running total, from pages of several lists. */
export function progressCounter(report: (done: number) => void): (rows: unknown[]) => void {
  let done = 0;
  return (rows) => report((done += rows.length));
}
