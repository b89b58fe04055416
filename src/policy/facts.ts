/** How names and facts compare, and what their first segment means. */

const PRINTABLE_ASCII = /^[ -~]*$/;

/**
 * The form in which names and facts compare: without regard to letter case, Unicode normal form,
 * invisible characters, or the style of spaces and quotes.
 */
export function normalize(text: string): string {
  if (PRINTABLE_ASCII.test(text)) return text.toLowerCase();
  return (
    text
      .replace(/\p{Default_Ignorable_Code_Point}/gu, '')
      .normalize('NFKD')
      // The way through upper case is what makes ß, ẞ and SS meet.
      .toLowerCase()
      .toUpperCase()
      .toLowerCase()
      .replaceAll('ς', 'σ')
      .normalize('NFKC')
      .replace(/[\s\p{Cc}]/gu, ' ')
      .replace(/[‘’‚‛]/g, "'")
      .replace(/[“”„‟]/g, '"')
  );
}

/** First segments that name no site, so that `group:follower` is nobody's follower. */
const NOT_SITES = new Set([
  'any',
  'here',
  'group',
  'community',
  'person',
  'interest',
  'employer',
  'organization',
  'school',
  'location',
  'language',
  'email',
  'phone',
  'domain',
  'tag',
]);

/** `bluesky:list:family` is the relation `list:family` on the site `bluesky`. */
export function splitRelation(fact: string): { site: string; relation: string } | undefined {
  const colon = fact.indexOf(':');
  const site = fact.slice(0, colon);
  return colon < 1 || NOT_SITES.has(site) ? undefined : { site, relation: fact.slice(colon + 1) };
}

/** What follows the prefix, when the fact starts with it. */
export function after(prefix: `${string}:`, fact: string): string | undefined {
  return fact.startsWith(prefix) ? fact.slice(prefix.length) : undefined;
}

/** The site that a thing's `on:SITE` fact names. */
export function siteIn(fact: string): string | undefined {
  const site = after('on:', fact);
  return site && !site.includes(':') && !NOT_SITES.has(site) ? site : undefined;
}
