/** Pure code speaks in codes and parameters, so that the interface can say it in any language. */

export type Params = Record<string, string | number>;

export type Message = { code: string; params?: Params };

/** One locale file: flat keys, with `key_one` and `key_other` for plurals on `{count}`. */
export type Catalog = Readonly<Record<string, string>>;

/** Replaces each `{name}` in one pass, so braces in a user's text stay as they are. */
export function fill(template: string, params: Params = {}): string {
  return template.replace(/\{(\w+)\}/g, (placeholder, name: string) =>
    Object.hasOwn(params, name) ? String(params[name]) : placeholder,
  );
}

/** The message in the catalog's language, or its code when the catalog lacks it. */
export function formatMessage(catalog: Catalog, { code, params }: Message): string {
  const plural = `${code}_${params?.count === 1 ? 'one' : 'other'}`;
  const key = [plural, code].find((candidate) => Object.hasOwn(catalog, candidate));
  return key === undefined ? code : fill(catalog[key]!, params);
}
