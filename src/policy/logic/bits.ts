/** Sets of small numbers, 32 to a word. */

export function emptyBits(size: number): Int32Array {
  return new Int32Array((size + 31) >> 5);
}

export function addBit(words: Int32Array, position: number): void {
  words[position >> 5]! |= 1 << position;
}

export function hasBit(words: Int32Array, position: number): boolean {
  return ((words[position >> 5] ?? 0) & (1 << position)) !== 0;
}

/** Of a word that is not zero. `word &= word - 1` then clears that bit. */
export function lowestBit(word: number): number {
  return 31 - Math.clz32(word & -word);
}

export function countBits(word: number): number {
  const pairs = word - ((word >>> 1) & 0x55555555);
  const nibbles = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
  return Math.imul((nibbles + (nibbles >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}
