/** The spelling rules that reading and printing share. */

export const STATEMENT_KEYWORDS = [
  'things',
  'people',
  'allow',
  'preview',
  'deny',
  'default',
] as const;

export const CLAUSE_KEYWORDS = ['priority', 'from', 'until', 'during'] as const;

export const KEYWORDS: ReadonlySet<string> = new Set([
  ...STATEMENT_KEYWORDS,
  ...CLAUSE_KEYWORDS,
  'to',
  'and',
  'or',
  'not',
  'trust',
]);

/** Word processors swap these for one another, so any of them opens or closes a quote. */
export const QUOTES = '"“”„‟＂';

/** Inside quotes these take a backslash. Without one, U+FFFD shows that the text is damaged. */
export const ESCAPED = `\\${QUOTES}\uFFFD`;

/** A character that needs no quotes. Commas and bars do, or `a:x,b:y` would pass as one fact. */
export const BARE = `[^\\s\\p{Cc}\\uFFFD()#=<>≥,;|${QUOTES}]`;

const NAME = /^[\p{ID_Continue}\p{L}\p{N}\p{M}\p{Default_Ignorable_Code_Point}-]+$/u;

export function isSpelledAsName(text: string): boolean {
  return NAME.test(text);
}

/** Single quotes are no syntax. Read as letters, they would silently name another fact. */
export const SINGLE_QUOTED = /(?:^|:)['‘’‚‛`]/;
