import { SAMPLE_TIES, SAMPLE_USER } from '../sample-people.ts';

export type TieKind = 'follow' | 'request' | 'block' | 'mute' | `list:${string}`;

/** Sites page by the id of the row, which is never that of an account. */
export interface TieRow {
  id: number;
  kind: TieKind;
  from: string;
  to: string;
}

/** Who follows, blocks and lists whom on one stand-in. It starts with the sample ties. */
export class Ties {
  #rows: TieRow[] = [];
  #nextId = 5000;

  constructor() {
    for (const name of SAMPLE_TIES.followers) this.add('follow', name, SAMPLE_USER);
    for (const name of SAMPLE_TIES.following) this.add('follow', SAMPLE_USER, name);
    for (const name of SAMPLE_TIES.blocked) this.add('block', SAMPLE_USER, name);
  }

  has(kind: TieKind, from: string, to: string): boolean {
    return this.#rows.some((row) => row.kind === kind && row.from === from && row.to === to);
  }

  add(kind: TieKind, from: string, to: string): void {
    if (!this.has(kind, from, to)) this.#rows.unshift({ id: this.#nextId++, kind, from, to });
  }

  remove(kind: TieKind, from: string, to: string): void {
    this.#rows = this.#rows.filter(
      (row) => row.kind !== kind || row.from !== from || row.to !== to,
    );
  }

  /** Newest first. */
  from(kind: TieKind, name: string): TieRow[] {
    return this.#rows.filter((row) => row.kind === kind && row.from === name);
  }

  to(kind: TieKind, name: string): TieRow[] {
    return this.#rows.filter((row) => row.kind === kind && row.to === name);
  }

  accept(follower: string, name: string): void {
    this.remove('request', follower, name);
    this.add('follow', follower, name);
  }

  acceptAll(name: string): void {
    for (const { from } of this.to('request', name)) this.accept(from, name);
  }

  /** A block cuts every tie between the two. */
  block(name: string, other: string): void {
    for (const kind of ['follow', 'request'] as const) {
      this.remove(kind, name, other);
      this.remove(kind, other, name);
    }
    this.add('block', name, other);
  }
}
