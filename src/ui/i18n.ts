/** Words, numbers and dates in the user's language. */
import browser from 'webextension-polyfill';
import { fill, type Params } from '../policy/message.ts';

function lookUp(key: string): string {
  return browser.i18n.getMessage(key);
}

/** The language of the messages in use: English where the browser's own is not shipped. */
export const language = lookUp('ui_language');

const preferred = browser.i18n.getUILanguage();
const locale = preferred.startsWith(language) ? preferred : language;
const plurals = new Intl.PluralRules(locale);
const numbers = new Intl.NumberFormat(locale);
const lists = {
  and: new Intl.ListFormat(locale),
  or: new Intl.ListFormat(locale, { type: 'disjunction' }),
};

export function has(key: string): boolean {
  return lookUp(key) !== '' || lookUp(`${key}_other`) !== '';
}

/** A message, or its key if there is none. A numeric `count` picks the plural and is formatted. */
export function t(key: string, params: Params = {}): string {
  const { count } = params;
  if (typeof count !== 'number') return fill(lookUp(key) || key, params);
  const template =
    lookUp(`${key}_${plurals.select(count)}`) || lookUp(`${key}_other`) || lookUp(key);
  return fill(template || key, { ...params, count: formatNumber(count) });
}

export function formatNumber(value: number): string {
  return numbers.format(value);
}

/** "12 kB", "3.4 MB". */
export function formatBytes(bytes: number): string {
  const [unit, size] =
    bytes < 1e6 ? ['kilobyte', Math.max(bytes, 100) / 1e3] : ['megabyte', bytes / 1e6];
  return size.toLocaleString(locale, { style: 'unit', unit, maximumFractionDigits: 1 });
}

export function formatDate(at: number | Date): string {
  return new Date(at).toLocaleDateString(locale, { dateStyle: 'medium' });
}

export function formatDateTime(at: number | Date): string {
  return new Date(at).toLocaleString(locale, { dateStyle: 'medium', timeStyle: 'short' });
}

const UNITS = [
  ['day', 86_400_000],
  ['hour', 3_600_000],
  ['minute', 60_000],
] as const;

/** "3 hours ago", "in 5 minutes". */
export function formatAgo(at: number, now = Date.now()): string {
  const unit = UNITS.find(([, length]) => Math.abs(at - now) >= length);
  if (!unit) return t(at > now ? 'ui_in_a_moment' : 'ui_just_now');
  return new Intl.RelativeTimeFormat(locale).format(Math.trunc((at - now) / unit[1]), unit[0]);
}

export function formatList(items: string[], type: 'and' | 'or' = 'and'): string {
  return lists[type].format(items);
}

/** For a phrase that starts a line. */
export function capitalize(text: string): string {
  return text.charAt(0).toLocaleUpperCase(locale) + text.slice(1);
}
