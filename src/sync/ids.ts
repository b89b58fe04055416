let sequence = 0;

/** Unique, and sorting in the order of making, so that jobs and journal need no index for that. */
export function newId(): string {
  const ordinal = [Date.now(), sequence++].map((part) => part.toString(36).padStart(9, '0'));
  return [...ordinal, crypto.randomUUID().slice(0, 8)].join('-');
}
