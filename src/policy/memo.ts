/** Keys come from the caller's things and people, so a long-running server needs a bound. */
export const MAX_REMEMBERED = 20_000;

/** Remembers what a function returns, and starts afresh when it has seen too many keys. */
export function memoize<Key, Value extends object | number>(
  compute: (key: Key) => Value,
): (key: Key) => Value {
  const known = new Map<Key, Value>();
  return (key) => {
    let value = known.get(key);
    if (value === undefined) {
      if (known.size >= MAX_REMEMBERED) known.clear();
      value = compute(key);
      known.set(key, value);
    }
    return value;
  };
}
