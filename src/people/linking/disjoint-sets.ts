/** Sets of account keys that can be joined. Each set goes by its smallest key. */
export class DisjointSets {
  readonly #parents = new Map<string, string>();

  find(key: string): string {
    let root = key;
    for (let up = this.#parents.get(root); up !== undefined; up = this.#parents.get(root)) {
      root = up;
    }
    for (let step = key; step !== root;) {
      const next = this.#parents.get(step)!;
      this.#parents.set(step, root);
      step = next;
    }
    return root;
  }

  join(a: string, b: string): void {
    const [one, other] = [this.find(a), this.find(b)];
    if (one < other) this.#parents.set(other, one);
    else if (other < one) this.#parents.set(one, other);
  }
}
