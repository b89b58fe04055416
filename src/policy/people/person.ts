export interface Person {
  id: string;
  /** Unquoted: `bluesky:list:Close friends`. The owner has the fact `me`. */
  facts: readonly string[];
  /** From 0 to 1, and 0 when unset. */
  trust?: number;
  /** Facts that may or may not hold of them. */
  unknown?: readonly string[];
  /** Facts known to be false for them, even where the index is told that the list is unread. */
  absent?: readonly string[];
}

/** A malformed person could slip past a deny, so they are refused rather than guessed at. */
export function checkPerson({ id, facts, trust, unknown, absent }: Person): void {
  if (
    !Array.isArray(facts) ||
    !Array.isArray(unknown ?? facts) ||
    !Array.isArray(absent ?? facts)
  ) {
    throw new TypeError(`The facts of person "${id}" must be given as arrays.`);
  }
  const level = trust ?? 0;
  if (!(level >= 0 && level <= 1)) {
    throw new RangeError(`The trust of person "${id}" must be from 0 to 1, not ${trust}.`);
  }
}
