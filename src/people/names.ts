/** Compares the names of people. A name is never proof: it only suggests, or casts doubt. */
import { distance } from 'fastest-levenshtein';
import { normalize } from '../policy/facts.ts';

/** The words of a name in their written order, without accents, titles and decoration. */
export type Name = string[];

/** `same` and `similar` need a full name on both sides. `related` is one word in common. */
export type Likeness = 'same' | 'similar' | 'related' | 'different';

const MAX_LENGTH = 120;
const TITLES = new Set('dr prof phd md mba msc bsc dipl ing mr mrs ms herr frau'.split(' '));
/** Asides in brackets, a tagline after a bar, pronouns and `:emoji:` codes. */
const DECORATION = /\(.*?\)|\[.*?\]|\s[|•·].*|\b(?:she|he|they)\/\w+|:\w+:/g;
const UNSPACED = /^[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}\p{sc=Thai}]{2}/u;
const MIXED_ALPHABETS = /[a-z][\u0370-\u052f]|[\u0370-\u052f][a-z]/i;
const PLAIN_LETTERS: Record<string, string> = { ø: 'o', ł: 'l', đ: 'd', æ: 'ae', œ: 'oe' };

/** Text as people search for it: in lower case and without accents. */
export function fold(text: string): string {
  if (/^[ -~]*$/.test(text)) return text.toLowerCase();
  return normalize(text)
    .normalize('NFD')
    .replace(/[\u0300-\u036f]/g, '')
    .replace(/[øłđæœ]/g, (letter) => PLAIN_LETTERS[letter]!)
    .normalize('NFC');
}

export function parseName(text: string): Name {
  const [before = '', after = ''] = fold(text.slice(0, MAX_LENGTH))
    .replace(DECORATION, ' ')
    .split(',');
  const [first, second] = [wordsOf(before), wordsOf(after)];
  // "Sample, Bob" is turned round. In "Bob Sample, CPA" the rest is no name.
  const words = first.length === 1 ? [...second, ...first] : first;
  return words.every((word) => UNSPACED.test(word + word)) && words.length > 1
    ? [words.join('')]
    : words;
}

function wordsOf(text: string): string[] {
  return plainVowels(text.replaceAll("'", ''))
    .split(/[^\p{L}\p{M}]+/u)
    .filter((word) => word && !TITLES.has(word));
}

/** Müller is also written Mueller. */
function plainVowels(text: string): string {
  return text.replace(/([aou])e/g, '$1');
}

/** A lone first name is too common to suggest anything. */
export function isFull(name: Name): boolean {
  return name.length > 1 || UNSPACED.test(name[0] ?? '');
}

/** The same for a name in any word order. */
export function nameKey(name: Name): string {
  return name.toSorted().join(' ');
}

export function likeness(a: Name, b: Name): Likeness {
  if (isFull(a) && isFull(b)) {
    const haveSameWords =
      a.every((word) => b.includes(word)) && b.every((word) => a.includes(word));
    if (haveSameWords) return 'same';
    if (a.length > 1 && b.length > 1 && areSimilar(a, b)) return 'similar';
  }
  return a.some((one) => one.length > 1 && b.some((other) => areVariants(one, other)))
    ? 'related'
    : 'different';
}

/** One end of the name is the same, and the other is shortened or misspelt. */
function areSimilar(a: Name, b: Name): boolean {
  const [firstA, lastA, firstB, lastB] = [a[0]!, a.at(-1)!, b[0]!, b.at(-1)!];
  if (firstA === firstB) return isMisspelt(lastA, lastB) || a.includes(lastB) || b.includes(lastA);
  return lastA === lastB && areVariants(firstA, firstB);
}

function areVariants(a: string, b: string): boolean {
  const [short, long] = a.length < b.length ? [a, b] : [b, a];
  return a === b || (short.length >= 3 && long.startsWith(short)) || isMisspelt(a, b);
}

function isMisspelt(a: string, b: string): boolean {
  return Math.max(a.length, b.length) >= 5 && distance(a, b) <= 1;
}

/** The part of a handle that its owner chose: `bob_s@example.org` and `bob-s.example.org` agree. */
export function handleStem(handle: string, isDomain: boolean): string {
  const chosen = fold(handle).split(isDomain ? '.' : '@')[0]!;
  // Some sites make a handle unique with a random tail.
  return plainVowels(chosen.replace(/-(?=[a-f]*\d)[\da-f]{6,}$/, '').replace(/[^\p{L}\d]/gu, ''));
}

/** Greek or Cyrillic letters among Latin ones are the usual way to fake a name. */
export function mixesAlphabets(text: string): boolean {
  return MIXED_ALPHABETS.test(text);
}
