/** A buffer costs more to allocate than a set to compute, so small sets are cut from a shared one. */
const SLAB_WORDS = 8192;
const MAX_SETS_IN_SLAB = 32;

/** What the sets of one index share: who is at which position, and room for their bits. */
export class Roster {
  private readonly wordCount: number;
  private positions: Map<string, number> | undefined;
  private slab = new ArrayBuffer(0);
  private used = 0;

  constructor(private readonly people: readonly { id: string }[]) {
    this.wordCount = Math.ceil(people.length / 32);
  }

  emptyWords(): Int32Array {
    const bytes = this.wordCount * 4;
    if (this.used + bytes > this.slab.byteLength) {
      const sets = Math.min(MAX_SETS_IN_SLAB, Math.ceil(SLAB_WORDS / this.wordCount));
      this.slab = new ArrayBuffer(sets * bytes);
      this.used = 0;
    }
    const words = new Int32Array(this.slab, this.used, this.wordCount);
    this.used += bytes;
    return words;
  }

  idAt(position: number): string {
    this.byId();
    return this.people[position]!.id;
  }

  positionOf(id: string): number | undefined {
    return this.byId().get(id);
  }

  /** Built, and checked, when ids are first used: it costs as much as the rest of an index. */
  private byId(): Map<string, number> {
    if (this.positions) return this.positions;
    const positions = new Map<string, number>();
    this.people.forEach(({ id }, position) => {
      if (positions.has(id)) throw new RangeError(`Two people have the id "${id}".`);
      positions.set(id, position);
    });
    return (this.positions = positions);
  }
}
